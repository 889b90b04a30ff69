/** Bringing a transcript, and how its reading is going. */
import { ClipboardPaste, LoaderCircle } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { useStore } from "../../base/store.ts";
import { entryFormsOf } from "../../session/entry_forms.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { transcriptReaderOf } from "../../session/transcript_reader.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { FileDrop } from "../common/file_drop.tsx";

/** It stands where the proposed entries will, and brings that place into sight. */
export function ReadingNews({ canvas }: { canvas: OpenCanvas }): ReactNode {
  const reader = transcriptReaderOf(canvas);
  const { reading: [current], refusals } = useStore(reader);
  const news = useRef<HTMLDivElement>(null);
  useEffect(() => void news.current?.scrollIntoView({ block: "center" }), [current]);
  return (current || refusals.length > 0) && (
    <div className="stack" ref={news}>
      {current && (
        <div className="notice">
          <LoaderCircle className="spin" />
          <p>
            Reading <bdi>{current.name}</bdi>…
          </p>
        </div>
      )}
      {refusals.length > 0 && (
        <Notice
          tone="error"
          actions={<Button onClick={() => reader.set({ refusals: [] })}>Dismiss</Button>}
        >
          {refusals.join(" ")}
        </Notice>
      )}
    </div>
  );
}

interface Props {
  canvas: OpenCanvas;
  usesModel: boolean;
}

export function TranscriptCard({ canvas, usesModel }: Props): ReactNode {
  const [forms, reader] = [entryFormsOf(canvas), transcriptReaderOf(canvas)];
  const { reading } = useStore(reader);
  return (
    <section className="card" aria-label="Bring a transcript">
      <header className="row between">
        <div>
          <h3>Bring a transcript</h3>
          <p className="soft">
            {usesModel
              ? "The coach reads it, and proposes each conversation with their exact words."
              : "It opens as a conversation's notes, for you to mark."}
          </p>
        </div>
        <Button
          icon={ClipboardPaste}
          onClick={() => forms.show(forms.add(usesModel ? "transcript" : "conversation"))}
        >
          Paste one
        </Button>
      </header>
      <FileDrop
        title="Choose a file, or drop it here"
        reading={reading.at(0)?.name}
        onFiles={(files) => reader.addFiles(files, usesModel)}
      >
        A call's captions, a document, a PDF or plain notes. Only its text leaves this device.
      </FileDrop>
    </section>
  );
}
