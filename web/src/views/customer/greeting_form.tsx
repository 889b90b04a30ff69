import { type ReactNode, useRef, useState } from "react";
import { CUSTOMER_LINK_LIMITS } from "../../../../shared/contract/customer_link_limits.ts";
import { readStored, writeStored } from "../../base/storage.ts";
import { Button } from "../../ui/button.tsx";
import { InlineError } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { WordsBox } from "./words_box.tsx";

interface Props {
  /** Where the browser keeps it until it is saved. */
  storageKey: string;
  /** Absent while there is no link. The form then shows only if it holds typing. */
  saved?: string;
  save(greeting: string): Promise<void>;
}

export function GreetingForm({ storageKey, saved, save }: Props): ReactNode {
  const [typed, setTyped] = useState(() => readStored<string>("localStorage", storageKey));
  const latest = useRef(typed);
  const box = useRef<HTMLTextAreaElement>(null);
  const action = useAction({ inline: true });

  function keep(text?: string): void {
    latest.current = text;
    writeStored("localStorage", storageKey, text);
    setTyped(text);
  }

  function finish(): void {
    keep(undefined);
    box.current?.focus();
  }

  async function submit(text: string): Promise<void> {
    await save(text);
    if (latest.current === text) finish();
  }

  if (saved === undefined && typed === undefined) return null;
  return (
    <div className="stack link-greeting">
      <WordsBox
        ref={box}
        label={
          <>
            Your greeting <small>optional</small>
          </>
        }
        rows={2}
        placeholder="Say who is asking, and why. The page doesn't name you."
        value={typed ?? saved ?? ""}
        most={CUSTOMER_LINK_LIMITS.greeting_characters}
        onChange={(text) => keep(text === saved && !action.busy ? undefined : text)}
      />
      {typed !== undefined && (
        <>
          <InlineError action={action} />
          <div className="row">
            {saved !== undefined && (
              <Button
                look="primary"
                busy={action.busy}
                onClick={() => action.run(() => submit(typed))}
              >
                Save the greeting
              </Button>
            )}
            <Button look="quiet" onClick={finish}>Discard</Button>
          </div>
        </>
      )}
    </div>
  );
}
