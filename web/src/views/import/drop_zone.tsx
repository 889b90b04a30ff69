import { FileUp, LoaderCircle } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { IMPORT_LIMITS } from "../../../../shared/base/limits.ts";
import { FILE_TYPES } from "../../files/read_file.ts";
import type { Gathering } from "../../session/gathering.ts";
import { toast } from "../../ui/toasts.tsx";

interface Props {
  gathering: Gathering;
  /** What was gathered is being imported. */
  isLocked: boolean;
}

export function DropZone({ gathering, isLocked }: Props): ReactNode {
  const [hovering, setHovering] = useState(false);
  const [reading] = gathering.state.files;

  // A file dropped just beside the zone would otherwise take the browser away from the page.
  useEffect(() => {
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setHovering(event.type === "dragover");
      if (event.type !== "drop") return;
      if (isLocked) toast("An import is under way. Drop it again when that is done.", "error");
      else gathering.addFiles([...event.dataTransfer.files]);
    }
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [gathering, isLocked]);

  return (
    <label className="drop-zone" data-hovering={hovering}>
      <span className="state-icon">{reading ? <LoaderCircle className="spin" /> : <FileUp />}</span>
      <b role="status">
        {reading ? `Reading ${reading.name}…` : "Choose files, or drop them here"}
      </b>
      <span className="soft">
        Documents, PDFs, slides, spreadsheets or call transcripts, up to{" "}
        {IMPORT_LIMITS.import_file_bytes / 1e6} MB each. Only their text leaves this device.
      </span>
      <input
        className="unseen"
        type="file"
        multiple
        accept={FILE_TYPES}
        onChange={({ target }) => {
          gathering.addFiles([...target.files ?? []]);
          target.value = "";
        }}
      />
    </label>
  );
}
