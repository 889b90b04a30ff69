import type { ReactNode } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import { useStore } from "../../base/store.ts";
import { shelfOf } from "../../session/copy_shelf.ts";
import { useLoad } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";
import { FeaturePage } from "../common/feature_page.tsx";
import { privateSections } from "../common/unshown.ts";
import type { ViewProps } from "../common/view_props.ts";
import { CopyCard } from "./copy_card.tsx";
import { NewPiece } from "./new_piece.tsx";
import { NextCanvases } from "./next_canvases.tsx";
import { ScriptCard } from "./script_card.tsx";
import { VoiceCard } from "./voice_card.tsx";

export default function CopyView({ canvas, usesModel }: ViewProps): ReactNode {
  const shelf = shelfOf(canvas);
  const { drafts, voice } = useStore(shelf);
  // Each fetch of the document is a cue: another tab may have changed the copy or the canvas.
  const { value: isLoaded, error, reload } = useLoad(
    () => shelf.load().then(() => true),
    [canvas.state.doc],
  );
  const source = usesModel ? "The AI writes the copy from" : "Templates make the copy from";
  const secrets = privateSections(canvas.definition);
  const without = secrets.length > 0 ? `, without ${joinWithAnd(secrets)}` : "";
  const text = isLoaded && drafts.length === 0
    ? "Print it, share it or download it, or add a piece of your own."
    : `${source} your canvas${without}. ${
      usesModel ? "Steer it or edit" : "Edit"
    } it until it sounds like you.`;
  return (
    <FeaturePage title="Put it to work" text={text}>
      <ScriptCard canvas={canvas} />
      {isLoaded && voice
        ? (
          <>
            <VoiceCard draft={voice} usesModel={usesModel} />
            {drafts.map((draft) => (
              <CopyCard
                key={draft.state.piece.kind}
                canvas={canvas}
                draft={draft}
                usesModel={usesModel}
              />
            ))}
            <NewPiece shelf={shelf} usesModel={usesModel} />
            <NextCanvases canvas={canvas} />
          </>
        )
        : error
        ? <Failure error={error} retry={reload} />
        : <Waiting />}
    </FeaturePage>
  );
}
