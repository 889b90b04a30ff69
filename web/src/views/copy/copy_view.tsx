import type { ReactNode } from "react";
import { loadCopy } from "../../session/copy_drafts.ts";
import { useLoad } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";
import { FeaturePage } from "../common/feature_page.tsx";
import type { ViewProps } from "../common/view_props.ts";
import { CopyCard } from "./copy_card.tsx";

export default function CopyView({ canvas, usesModel }: ViewProps): ReactNode {
  // Each fetch of the document is a cue: another tab may have changed the copy or the canvas.
  const { value: drafts, error, reload } = useLoad(() => loadCopy(canvas), [canvas.state.doc]);
  const source = usesModel ? "The AI writes these from" : "These are templates, filled in from";
  return (
    <FeaturePage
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
    </FeaturePage>
  );
}
