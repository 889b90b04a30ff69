import { FileUp, LoaderCircle } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { FILE_TYPES } from "../../files/read_file.ts";

interface Props {
  title: string;
  /** The name of what is being read. */
  reading?: string;
  onFiles(files: File[]): void;
  /** Says what it takes. */
  children: ReactNode;
}

/** Takes files that are chosen, or dropped anywhere on the page. */
export function FileDrop({ title, reading, onFiles, children }: Props): ReactNode {
  const [hovering, setHovering] = useState(false);

  // A file dropped just beside the zone would otherwise take the browser away from the page.
  useEffect(() => {
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setHovering(event.type === "dragover");
      if (event.type === "drop") onFiles([...event.dataTransfer.files]);
    }
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [onFiles]);

  return (
    <label className="drop-zone" data-hovering={hovering}>
      <span className="state-icon">{reading ? <LoaderCircle className="spin" /> : <FileUp />}</span>
      <b role="status">{reading ? `Reading ${reading}…` : title}</b>
      <span className="soft">{children}</span>
      <input
        className="unseen"
        type="file"
        multiple
        accept={FILE_TYPES}
        onChange={({ target }) => {
          onFiles([...target.files ?? []]);
          target.value = "";
        }}
      />
    </label>
  );
}
