import { ArrowRight, FileUp, LoaderCircle } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { isBlank } from "../../../../shared/base/text/clean.ts";
import { payloads } from "../../../../shared/client/mod.ts";
import { IMPORT_LIMITS } from "../../../../shared/features/import/limits.ts";
import { describe, isModelOut } from "../../base/problems.ts";
import { useStore } from "../../base/store.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { toast } from "../../ui/toasts.tsx";
import { FeaturePage } from "../common/feature_page.tsx";
import type { ViewProps } from "../common/view_props.ts";
import { importerOf } from "./importer.ts";
import { Proposals, proposalsOf } from "./proposals.tsx";
import { FILE_TYPES } from "./read_file.ts";

function Source({ canvas }: { canvas: OpenCanvas }): ReactNode {
  const importer = importerOf(canvas);
  const { text, reading } = importer.state;
  const [hovering, setHovering] = useState(false);

  // A file dropped just beside the zone would otherwise take the browser away from the page.
  useEffect(() => {
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setHovering(event.type === "dragover");
      const [file, another] = event.dataTransfer.files;
      if (event.type !== "drop" || !file) return;
      if (another || importer.state.reading) toast("One file at a time, please.", "error");
      else importer.importFile(file);
    }
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [importer]);

  return (
    <div className="card">
      <label className="drop-zone" data-hovering={hovering}>
        <span className="state-icon">
          {reading ? <LoaderCircle className="spin" /> : <FileUp />}
        </span>
        <b role="status">{reading ? `Reading ${reading}…` : "Choose a file, or drop it here"}</b>
        <span className="soft">
          Word, PDF, text, Markdown or JSON, up to {IMPORT_LIMITS.import_file_bytes / 1e6}{" "}
          MB. Only its text leaves this device.
        </span>
        <input
          className="unseen"
          type="file"
          accept={FILE_TYPES}
          disabled={Boolean(reading)}
          onChange={({ target }) => {
            if (target.files?.[0]) importer.importFile(target.files[0]);
            target.value = "";
          }}
        />
      </label>
      <label className="field">
        <span>
          Or paste text{" "}
          <small>up to {IMPORT_LIMITS.import_characters.toLocaleString("en")} characters</small>
        </span>
        <textarea
          dir="auto"
          rows={6}
          value={text}
          onChange={({ target }) => importer.set({ text: target.value })}
        />
      </label>
      <div className="row end">
        <Button
          look="primary"
          disabled={isBlank(text) || Boolean(reading)}
          onClick={() => importer.importText()}
        >
          Read my text
        </Button>
      </div>
    </div>
  );
}

export default function ImportView({ canvas, usesModel, say }: ViewProps): ReactNode {
  const { title, sections: [{ fields: [first] }] } = canvas.definition;
  const comesBack = `Any ${title} downloaded as Word, Markdown or JSON comes straight back.`;
  const importer = importerOf(canvas);
  const { result, failure, hasDecided } = useStore(importer);
  const proposals = proposalsOf(canvas);
  const canGoOn = proposals.length === 0 && (hasDecided || Boolean(result?.fields.length));
  const suggested = result?.fields.filter(({ outcome }) => outcome === "suggested").length ?? 0;

  function summary(): string | undefined {
    if (!hasDecided && proposals.length >= suggested) return result?.summary;
    return proposals.length === 0
      ? "That is all of them. The coach asks only for what is still empty."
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
      <Source canvas={canvas} />
    </FeaturePage>
  );
}
