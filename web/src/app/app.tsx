import { lazy, type ReactNode, Suspense } from "react";
import { usePathSegments } from "../base/router.tsx";
import { useStore } from "../base/store.ts";
import { CONSENT_PATH, shareTokenIn } from "../session/addresses.ts";
import { useBackend } from "../session/backend.ts";
import { NotFound, Waiting } from "../ui/states.tsx";
import { Toasts } from "../ui/toasts.tsx";
import { CaptchaPrompt } from "../views/account/captcha_prompt.tsx";
import { LinkDialog } from "../views/account/link_dialogs.tsx";
import { MoveDialog } from "../views/account/move_dialog.tsx";
import { SignInNeeded } from "../views/account/sign_in_needed.tsx";
import { Landing } from "../views/landing/landing.tsx";
import { NewCanvas } from "../views/library/new_canvas.tsx";

const SignedIn = lazy(() => import("./signed_in.tsx"));
const SharedPage = lazy(() => import("../views/share/shared_page.tsx"));
const ConnectPage = lazy(() => import("../views/connect/connect_page.tsx"));
const ConsentPage = lazy(() => import("../views/connect/consent_page.tsx"));
const JoinPage = lazy(() => import("../views/join/join_page.tsx"));
const AccountNeeded = lazy(() => import("../views/desk/account_needed.tsx"));

/** Of the pages that need a sign-in. */
function isKnown(page: string, { length }: string[]): boolean {
  if (page === "canvas") return length > 0;
  if (page === "desk") return length <= 2;
  return length === 0 && ["import", "account", "connect"].includes(page);
}

function Screen(): ReactNode {
  const { account, era } = useStore(useBackend().identity);
  const [page, ...rest] = usePathSegments();
  const [id, view] = rest;
  const token = shareTokenIn(rest.join(""));
  if (token && page === "shared") return <SharedPage token={token} />;
  if (token && page === "join") return <JoinPage key={token} token={token} />;
  if (page === "new") return <NewCanvas view={id} />;
  if (["", page, ...rest].join("/") === CONSENT_PATH) return <ConsentPage />;
  if (page && !isKnown(page, rest)) return <NotFound what="page" />;
  if (!account && page === "desk") return <AccountNeeded />;
  if (!account && page !== "connect") {
    return page ? <SignInNeeded what={page === "canvas" ? "canvas" : "page"} /> : <Landing />;
  }
  return (
    <>
      {account && (
        <Suspense fallback={page !== "connect" && <Waiting whole />}>
          <SignedIn key={era} userId={account.id} page={page} docId={id} view={view} />
        </Suspense>
      )}
      {/* Apart, so that it keeps its state when asking for a key makes a visitor a guest. */}
      {page === "connect" && <ConnectPage />}
    </>
  );
}

export function App(): ReactNode {
  return (
    <>
      <Suspense fallback={<Waiting whole />}>
        <Screen />
      </Suspense>
      <LinkDialog />
      <MoveDialog />
      <CaptchaPrompt />
      <Toasts />
    </>
  );
}
