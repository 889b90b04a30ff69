import { lazy, type ReactNode, Suspense } from "react";
import { SignInNeeded } from "../account/sign_in_needed.tsx";
import { Landing } from "../landing/landing.tsx";
import { NewCanvas } from "../library/new_canvas.tsx";
import { NotFound, Waiting } from "../ui/states.tsx";
import { Toasts } from "../ui/toasts.tsx";
import { useBackend } from "./backend.ts";
import { usePathSegments } from "./router.tsx";
import { useStore } from "./store.ts";

const SignedIn = lazy(() => import("./signed_in.tsx"));
const SharedPage = lazy(() => import("../share/shared_page.tsx"));

function Screen(): ReactNode {
  const { known, account } = useStore(useBackend().session);
  const [page, id, view] = usePathSegments();
  if (page === "shared" && id) return <SharedPage token={id} />;
  if (!known) return <Waiting whole />;
  if (page === "new") return <NewCanvas view={id} />;
  if (page && !(page === "canvas" && id)) return <NotFound what="page" />;
  if (account) return <SignedIn key={account.id} userId={account.id} docId={id} view={view} />;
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
