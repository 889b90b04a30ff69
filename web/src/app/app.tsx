import { lazy, type ReactNode, Suspense } from "react";
import { usePathSegments } from "../base/router.tsx";
import { useStore } from "../base/store.ts";
import { shareTokenIn } from "../session/addresses.ts";
import { useBackend } from "../session/backend.ts";
import { NotFound, Waiting } from "../ui/states.tsx";
import { Toasts } from "../ui/toasts.tsx";
import { SignInNeeded } from "../views/account/sign_in_needed.tsx";
import { Landing } from "../views/landing/landing.tsx";
import { NewCanvas } from "../views/library/new_canvas.tsx";

const SignedIn = lazy(() => import("./signed_in.tsx"));
const SharedPage = lazy(() => import("../views/share/shared_page.tsx"));

function Screen(): ReactNode {
  const { known, account } = useStore(useBackend().session);
  const [page, ...rest] = usePathSegments();
  const [id, view] = rest;
  const token = page === "shared" && shareTokenIn(rest.join(""));
  if (token) return <SharedPage token={token} />;
  if (!known) return <Waiting whole />;
  if (page === "new") return <NewCanvas view={id} />;
  const isImport = page === "import" && !id;
  if (page && !isImport && !(page === "canvas" && id)) return <NotFound what="page" />;
  if (account) {
    return (
      <SignedIn key={account.id} userId={account.id} docId={id} view={view} isImport={isImport} />
    );
  }
  return page ? <SignInNeeded /> : <Landing />;
}

export function App(): ReactNode {
  return (
    <>
      <Suspense fallback={<Waiting whole />}>
        <Screen />
      </Suspense>
      <Toasts />
    </>
  );
}
