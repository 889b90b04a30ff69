import { LockKeyhole } from "lucide-react";
import { type ComponentProps, type ReactNode, useState } from "react";
import { Link } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { Empty, NotFound } from "../../ui/states.tsx";
import { AccountNotice } from "./account_notice.tsx";
import { CredentialsDialog } from "./credentials_dialog.tsx";

/** What to say of a session that has ended by itself, if one has. */
export function useLapse(): string | undefined {
  const { lapsed } = useStore(useBackend().identity);
  if (!lapsed) return undefined;
  return lapsed.email
    ? "Your sign-in has ended. Sign in again, and any unsaved typing is still here."
    : "Your time as a guest has ended. If your canvases went to an account, sign in to open them.";
}

export function SignInButton(props: ComponentProps<typeof Button>): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button {...props} onClick={() => setOpen(true)}>Sign in</Button>
      {open && <CredentialsDialog purpose="sign_in" onClose={() => setOpen(false)} />}
    </>
  );
}

function Offer({ title, text }: { title: string; text: string }): ReactNode {
  return (
    <Empty whole icon={LockKeyhole} title={title} text={text}>
      <SignInButton look="primary" />
      <Link className="button plain" href="/">Go to the start</Link>
      <AccountNotice />
    </Empty>
  );
}

export function SignInNeeded({ what }: { what: "canvas" | "page" }): ReactNode {
  const lapse = useLapse();
  const reason = what === "canvas"
    ? "A canvas opens only for the person who made it."
    : "It needs to know who you are.";
  return <Offer title={`Sign in to open this ${what}`} text={lapse ?? reason} />;
}

/** A guest may be following a link to a canvas of their own account. */
export function CanvasNotFound(): ReactNode {
  const { account } = useStore(useBackend().identity);
  return account?.email ? <NotFound what="canvas" /> : (
    <Offer
      title="There is no such canvas here"
      text="You are a guest in this browser. If the canvas is in your account, sign in to open it. Otherwise it may have been deleted."
    />
  );
}
