import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { payloads } from "../../../../shared/client/mod.ts";
import { describe, isFull, isModelOut } from "../../base/problems.ts";
import { useStore } from "../../base/store.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { FeaturePage } from "../common/feature_page.tsx";
import { MakeRoom } from "../common/make_room.tsx";
import type { ViewProps } from "../common/view_props.ts";
import { importerOf } from "./importer.ts";
import { Proposals, proposalsOf } from "./proposals.tsx";
import { Source } from "./source.tsx";

export default function ImportView({ canvas, usesModel, say }: ViewProps): ReactNode {
  const { title, sections: [{ fields: [first] }] } = canvas.definition;
  const comesBack = `Any ${title} downloaded as Word, Markdown or JSON comes straight back.`;
  const importer = importerOf(canvas);
  const { text, reading, result, failure, hasDecided } = useStore(importer);
  const proposals = proposalsOf(canvas);
  const canGoOn = proposals.length === 0 && (hasDecided || Boolean(result?.fields.length));
  const suggested = result?.fields.filter(({ outcome }) => outcome === "suggested").length ?? 0;

  function summary(): string | undefined {
    if (!hasDecided && proposals.length >= suggested) return result?.summary;
    return proposals.length === 0
      ? "That is all of them. You are asked only for what is still empty."
      : `${proposals.length} left to accept or reject.`;
  }

  function goOn(): void {
    importer.set({ result: undefined, hasDecided: false });
    say(payloads.carryOn, "Continue");
  }

  return (
    <FeaturePage
      title="Start from what you have"
      text={usesModel
        ? `Bring an About page, a proposal or call notes, and the AI proposes answers for you to accept or reject. ${comesBack}`
        : `${comesBack} With no AI running, other text is read only where a line names its field, as in “${first.label}: …”.`}
    >
      {failure && (
        <Notice
          tone="error"
          actions={failure.retry && (
            <>
              {isFull(failure.error) && <MakeRoom />}
              <Button onClick={() => failure.retry?.()}>Try again</Button>
              {usesModel && isModelOut(failure.error) && (
                <Button onClick={() => failure.retry?.("worksheet")}>Read it without AI</Button>
              )}
            </>
          )}
        >
          {describe(failure.error)}
        </Notice>
      )}
      {result?.warning && <Notice tone="warning">{result.warning}</Notice>}
      {(result || canGoOn) && (
        <Notice
          live
          tone={result?.fields.length === 0 ? "warning" : "info"}
          actions={canGoOn && (
            <Button look="primary" disabled={!canvas.conversation.canSend} onClick={goOn}>
              Go on in the {usesModel ? "chat" : "form"} <ArrowRight />
            </Button>
          )}
        >
          {summary()}
        </Notice>
      )}
      {proposals.length > 0 && (
        <Proposals
          canvas={canvas}
          proposals={proposals}
          onDecided={() => importer.set({ hasDecided: true })}
        />
      )}
      <Source
        text={text}
        reading={reading}
        onText={(text) => importer.set({ text })}
        onFile={(file) => importer.importFile(file)}
        onRead={() => importer.importText()}
      />
    </FeaturePage>
  );
}
