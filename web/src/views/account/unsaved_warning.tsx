import { type ReactNode, useState } from "react";
import { Link } from "../../base/router.tsx";
import { isAmong } from "../../session/account/unsaved.ts";
import { canvasPath } from "../../session/addresses.ts";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { type Action, useAction, useLoad } from "../../ui/hooks.ts";
import { Time } from "../../ui/time.tsx";
import { StrandedWords } from "./stranded_words.tsx";

interface Wording {
  /** What the step does to the typing. */
  outcome: string;
  stay: string;
  proceed: string;
  /** The step leaves the typing as it is. */
  isHarmless?: boolean;
}

/** The titles are the server's, so there are none offline or signed out. */
function Canvases({ keys, onFollow }: { keys: string[]; onFollow(): void }): ReactNode {
  const { client, identity } = useBackend();
  const userId = identity.state.account?.id;
  const { value: all } = useLoad(async () => userId ? await client.listDocuments() : undefined, []);
  if (!all) return null;
  const docs = all.filter(({ doc_id }) => isAmong(keys, userId, doc_id));
  const typedIn = new Set(keys.flatMap((key) => key.match(/^[^:]+:[^:]+:/) ?? []));
  const deleted = [...typedIn].filter((start) =>
    start.startsWith(`${userId}:`) && !docs.some(({ doc_id }) => isAmong([start], userId, doc_id))
  );
  return (
    <>
      {docs.length > 0 && (
        <ul className="unsaved-canvases" aria-label="Canvases with unsaved typing">
          {docs.map(({ doc_id, title, updated_at }) => (
            <li key={doc_id}>
              <Link href={canvasPath(doc_id)} dir="auto" onClick={onFollow}>{title}</Link>{" "}
              <span className="soft">
                changed <Time iso={updated_at} />
              </span>
            </li>
          ))}
        </ul>
      )}
      {deleted.map((start) => <StrandedWords key={start} start={start} />)}
    </>
  );
}

/** `start` saves what it can, and then takes the step, or shows `warning` if typing is left. */
export function useUnsavedWarning(
  wording: Wording,
  step: () => unknown,
  options?: { inline: boolean },
): { start(): void; action: Action; warning: ReactNode } {
  const { unsaved } = useBackend();
  const [keys, setKeys] = useState<string[]>([]);
  const action = useAction(options);
  const close = (): void => setKeys([]);

  async function check(): Promise<void> {
    const left = await unsaved.leftAfterSaving();
    if (left.length > 0) setKeys(left);
    else await step();
  }

  function proceed(): void {
    close();
    action.run(async () => await step());
  }

  const warning = keys.length > 0 && (
    <Dialog title="Some of your typing isn't saved" onClose={close}>
      <p>
        This browser holds words that are not saved yet: an edit, an answer, a message or notes to
        import, in this tab or another. {wording.outcome}
      </p>
      <Canvases keys={keys} onFollow={close} />
      <div className="row end">
        <Button onClick={close}>{wording.stay}</Button>
        <Button look={wording.isHarmless ? "primary" : "danger"} onClick={proceed}>
          {wording.proceed}
        </Button>
      </div>
    </Dialog>
  );
  return { start: () => action.run(check), action, warning };
}
