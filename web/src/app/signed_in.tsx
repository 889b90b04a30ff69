import { lazy, type ReactNode, useEffect, useState } from "react";
import { useBackend } from "../session/backend.ts";
import { OpenCanvases } from "../session/open_canvases.ts";
import { Library } from "../views/library/library.tsx";

const Workspace = lazy(() => import("../views/workspace/workspace.tsx"));
const ImportStart = lazy(() => import("../views/import/import_start.tsx"));

interface Props {
  userId: string;
  docId?: string;
  view?: string;
  isImport: boolean;
}

/** Holds one user's open canvases, so that a reply or a save goes on while they look elsewhere. */
export default function SignedIn({ userId, docId, view, isImport }: Props): ReactNode {
  const backend = useBackend();
  const [canvases] = useState(() => new OpenCanvases(backend, userId));
  useEffect(() => canvases.watch(), [canvases]);
  if (isImport) return <ImportStart userId={userId} open={(id) => canvases.open(id)} />;
  return docId
    ? <Workspace key={docId} canvas={canvases.open(docId)} view={view} />
    : <Library onDelete={(id) => canvases.forget(id)} />;
}
