import { lazy, type ReactNode, useEffect, useState } from "react";
import { useBackend } from "../session/backend.ts";
import { OpenCanvases } from "../session/open_canvases.ts";
import { Library } from "../views/library/library.tsx";

const Workspace = lazy(() => import("../views/workspace/workspace.tsx"));
const ImportStart = lazy(() => import("../views/import/import_start.tsx"));
const AccountPage = lazy(() => import("../views/account/account_page.tsx"));
const DeskPages = lazy(() => import("../views/desk/desk_pages.tsx"));

interface Props {
  userId: string;
  page?: string;
  docId?: string;
  view?: string;
}

/** Holds one user's open canvases, so that a reply or a save goes on while they look elsewhere. */
export default function SignedIn({ userId, page, docId, view }: Props): ReactNode {
  const backend = useBackend();
  const [canvases] = useState(() => new OpenCanvases(backend, userId));
  useEffect(() => canvases.watch(), [canvases]);
  if (page === "connect") return null;
  if (page === "account") return <AccountPage />;
  if (page === "import") return <ImportStart userId={userId} canvases={canvases} />;
  if (page === "desk") {
    return <DeskPages userId={userId} canvases={canvases} groupId={docId} accessId={view} />;
  }
  return docId
    ? <Workspace key={docId} canvas={canvases.open(docId)} view={view} />
    : <Library onDelete={(id) => canvases.forget(id)} />;
}
