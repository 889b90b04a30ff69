import type { ReactNode } from "react";
import type { CopyKind } from "../../../shared/client/mod.ts";
import { useLoad } from "../app/hooks.ts";
import type { OpenCanvas } from "../sync/open_canvas.ts";
import { perCanvas } from "../sync/per_canvas.ts";
import { Failure, Waiting } from "../ui/states.tsx";
import { ToolPage } from "../workspace/tool_page.tsx";
import type { ViewProps } from "../workspace/views.ts";
import { CopyCard } from "./copy_card.tsx";
import { CopyDraft } from "./copy_draft.ts";

const draftsOf = perCanvas(() => new Map<CopyKind, CopyDraft>());

async function load(canvas: OpenCanvas): Promise<CopyDraft[]> {
  const drafts = draftsOf(canvas);
  for (const piece of (await canvas.host.client.tools.listCopy(canvas.id)).pieces) {
    const known = drafts.get(piece.kind);
    if (known) known.receive(piece);
    else drafts.set(piece.kind, canvas.track(`use/${piece.kind}`, new CopyDraft(canvas, piece)));
  }
  return [...drafts.values()];
}

export default function CopyView({ canvas, usesModel }: ViewProps): ReactNode {
  // Each fetch of the document is a cue: another tab may have changed the copy or the canvas.
  const { value: drafts, error, reload } = useLoad(() => load(canvas), [canvas.state.doc]);
  const source = usesModel ? "The AI writes these from" : "These are templates, filled in from";
  return (
    <ToolPage
      title="Put it to work"
      text={`${source} your canvas, without the deep fear. Edit them until they sound like you.`}
    >
      {drafts?.map((draft) => (
        <CopyCard
          key={draft.state.piece.kind}
          docId={canvas.id}
          draft={draft}
          usesModel={usesModel}
        />
      )) ?? (error ? <Failure error={error} retry={reload} /> : <Waiting />)}
    </ToolPage>
  );
}
