import { lazy, type ReactNode, Suspense } from "react";
import { usePathSegments } from "../base/router.tsx";
import { useStore } from "../base/store.ts";
import { shareTokenIn } from "../session/addresses.ts";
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

function Screen(): ReactNode {
  const { account, era } = useStore(useBackend().identity);
  const [page, ...rest] = usePathSegments();
  const [id, view] = rest;
  const token = page === "shared" && shareTokenIn(rest.join(""));
  if (token) return <SharedPage token={token} />;
  if (page === "new") return <NewCanvas view={id} />;
  const isKnown = page === "canvas" ? id : !id && (page === "import" || page === "account");
  if (page && !isKnown) return <NotFound what="page" />;
  if (account) return <SignedIn key={era} userId={account.id} page={page} docId={id} view={view} />;
  return page ? <SignInNeeded what={id ? "canvas" : "page"} /> : <Landing />;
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
