import type { ReactNode } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import { loadCopy } from "../../session/copy_drafts.ts";
import { useLoad } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";
import { FeaturePage } from "../common/feature_page.tsx";
import { privateSections } from "../common/unshown.ts";
import type { ViewProps } from "../common/view_props.ts";
import { CopyCard } from "./copy_card.tsx";
import { NextCanvases } from "./next_canvases.tsx";
import { ScriptCard } from "./script_card.tsx";

export default function CopyView({ canvas, usesModel }: ViewProps): ReactNode {
  // Each fetch of the document is a cue: another tab may have changed the copy or the canvas.
  const { value: drafts, error, reload } = useLoad(() => loadCopy(canvas), [canvas.state.doc]);
  const source = usesModel ? "The AI writes the copy from" : "Templates make the copy from";
  const secrets = privateSections(canvas.definition);
  const without = secrets.length > 0 ? `, without ${joinWithAnd(secrets)}` : "";
  const text = drafts?.length === 0
    ? "Print it, share it or download it: this kind of canvas has no other ready copy."
    : `${source} your canvas${without}. Edit it until it sounds like you.`;
  return (
    <FeaturePage
      title="Put it to work"
      text={text}
    >
      <ScriptCard canvas={canvas} />
      {drafts?.map((draft) => (
        <CopyCard
          key={draft.state.piece.kind}
          canvas={canvas}
          draft={draft}
          usesModel={usesModel}
        />
      )) ?? (error ? <Failure error={error} retry={reload} /> : <Waiting />)}
      {drafts && <NextCanvases canvas={canvas} />}
    </FeaturePage>
  );
}
