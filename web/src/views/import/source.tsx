import { FileUp, LoaderCircle } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { isBlank } from "../../../../shared/base/text/clean.ts";
import { IMPORT_LIMITS } from "../../../../shared/base/limits.ts";
import { Button } from "../../ui/button.tsx";
import { toast } from "../../ui/toasts.tsx";
import { FILE_TYPES } from "../../files/read_file.ts";

interface Props {
  text: string;
  /** What is being read. */
  reading?: string;
  onText(text: string): void;
  onFile(file: File): void;
  onRead(): void;
}

/** Takes a file, or pasted text. */
export function Source({ text, reading, onText, onFile, onRead }: Props): ReactNode {
  const [hovering, setHovering] = useState(false);

  // A file dropped just beside the zone would otherwise take the browser away from the page.
  useEffect(() => {
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setHovering(event.type === "dragover");
      const [file, another] = event.dataTransfer.files;
      if (event.type !== "drop" || !file) return;
      if (another || reading) toast("One file at a time, please.", "error");
      else onFile(file);
    }
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [reading, onFile]);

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
            if (target.files?.[0]) onFile(target.files[0]);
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
          onChange={({ target }) => onText(target.value)}
        />
      </label>
      <div className="row end">
        <Button
          look="primary"
          disabled={isBlank(text) || Boolean(reading)}
          onClick={onRead}
        >
          Read my text
        </Button>
      </div>
    </div>
  );
}
