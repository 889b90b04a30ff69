import { Mail } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { hasCode } from "../../base/problems.ts";
import { Link, navigate } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { startAsGuest } from "../../session/credentials.ts";
import { canvasPath, type Start, startOf } from "../../session/addresses.ts";
import { type Backend, useBackend } from "../../session/backend.ts";
import { newDocId } from "../../session/new_doc_id.ts";
import { useLoad } from "../../ui/hooks.ts";
import { Empty, Failure, NotFound, Waiting } from "../../ui/states.tsx";
import { AccountNotice, useWaitingAddress } from "../account/account_notice.tsx";
import { SignInButton } from "../account/sign_in_needed.tsx";

async function create(backend: Backend, docId: string, start: Start): Promise<string> {
  if (!backend.identity.state.account) await startAsGuest(backend);
  const request = { doc_id: docId, agent_id: start.type, from_doc_id: start.from };
  return (await backend.client.createDocument(request)).doc_id;
}

/** Makes a canvas, and a guest to own it if nobody is signed in, and then opens it at `view`. */
export function NewCanvas({ view }: { view?: string }): ReactNode {
  const backend = useBackend();
  const [docId] = useState(newDocId);
  const [start] = useState(() => startOf(location.search));
  const { value, error, reload } = useLoad(() => create(backend, docId, start), []);
  const { account, isStalled } = useStore(backend.identity);
  const waiting = useWaitingAddress();
  // A sign-in, or its renewal, may be all that was missing.
  useEffect(() => {
    if (error && account && !isStalled) reload();
  }, [account?.id, isStalled]);
  useEffect(() => {
    if (value) navigate(canvasPath(value, view), { replace: true });
  }, [value]);
  if (hasCode(error, "not_found", "invalid_request")) return <NotFound what="page" />;
  if (error && !account && waiting) {
    const text =
      "Open the link, and you can start your canvas. If you open it on another device, sign in here.";
    return (
      <Empty whole icon={Mail} title="Check your email" text={text}>
        <SignInButton />
        <AccountNotice />
      </Empty>
    );
  }
  if (error) {
    return (
      <Failure whole title="Your canvas couldn't be started" error={error} retry={reload}>
        {account ? <Link className="button plain" href="/">Your canvases</Link> : (
          <>
            <SignInButton />
            <SignInButton purpose="sign_up" />
          </>
        )}
        <AccountNotice />
      </Failure>
    );
  }
  return <Waiting whole text="Setting up your canvas…" />;
}
