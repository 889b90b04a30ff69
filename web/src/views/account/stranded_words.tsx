import { type ReactNode, useReducer } from "react";
import { forgetStored } from "../../base/storage.ts";
import { strandedText } from "../../session/account/stranded.ts";
import { Button } from "../../ui/button.tsx";
import { CopyButton } from "../../ui/copy_button.tsx";

/** Typing that has nowhere left to be saved, to copy or erase. `start` begins its storage keys. */
export function StrandedWords({ start }: { start: string }): ReactNode {
  const [, readAgain] = useReducer((count: number) => count + 1, 0);
  const text = strandedText(start);

  function erase(): void {
    forgetStored(start);
    readAgain();
  }

  return text && (
    <div className="stack stranded">
      <label className="field">
        Typed here, and never saved
        <textarea readOnly rows={5} dir="auto" value={text} />
      </label>
      <div className="row">
        <CopyButton text={text} />
        <Button look="quiet" onClick={erase}>Erase it</Button>
      </div>
    </div>
  );
}
