import type { ReactNode } from "react";
import { IMPORT_LIMITS } from "../../../../shared/base/limits.ts";
import type { Gathering } from "../../session/gathering.ts";
import { toast } from "../../ui/toasts.tsx";
import { FileDrop } from "../common/file_drop.tsx";

interface Props {
  gathering: Gathering;
  /** What was gathered is being imported. */
  isLocked: boolean;
}

export function DropZone({ gathering, isLocked }: Props): ReactNode {
  function add(files: File[]): void {
    if (isLocked) toast("An import is under way. Drop it again when that is done.", "error");
    else gathering.addFiles(files);
  }

  return (
    <FileDrop
      title="Choose files, or drop them here"
      reading={gathering.state.files.at(0)?.name}
      onFiles={add}
    >
      Documents, PDFs, slides, spreadsheets or call transcripts, up to{" "}
      {IMPORT_LIMITS.import_file_bytes / 1e6} MB each. Only their text leaves this device.
    </FileDrop>
  );
}
