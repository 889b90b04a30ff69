import { Sparkles, UserRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Revision } from "../../../../shared/client/mod.ts";
import type { SectionDefinition } from "../../../../shared/definition/definition.ts";
import { valueText } from "../../../../shared/definition/values.ts";
import { readDraft } from "../../../../shared/draft/fields.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, InlineError } from "../../ui/dialog.tsx";
import { useAction, useLoad } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";
import { Time } from "../../ui/time.tsx";
import { toast } from "../../ui/toasts.tsx";
import { WordDiff } from "../common/word_diff.tsx";

/** Label → text, for each field and the notes. */
function textsOf(section: SectionDefinition, revision?: Revision): Record<string, string> {
  const { fields, notes } = readDraft(section, revision?.draft.content ?? null);
  return {
    ...Object.fromEntries(section.fields.map(({ id, label }) => [label, valueText(fields[id])])),
    Notes: notes.map(({ text }) => text).join("\n"),
  };
}

interface Props {
  canvas: OpenCanvas;
  section: SectionDefinition;
  onClose(): void;
}

export function HistoryDialog({ canvas, section, onClose }: Props): ReactNode {
  const { client } = canvas.host;
  const [chosen, setChosen] = useState(0);
  const action = useAction({ inline: true });
  const { value, error, reload, replace } = useLoad(
    () => canvas.flush().then(() => client.listRevisions(canvas.id, section.id)),
    [],
  );

  async function showOlder(known: Revision[]): Promise<void> {
    const older = await client.listRevisions(canvas.id, section.id, {
      before: known.at(-1)?.version,
    });
    replace({ ...older, revisions: [...known, ...older.revisions] });
  }

  async function restore({ version }: Revision): Promise<void> {
    await canvas.changeSection(
      section.id,
      (base_version) => client.restoreRevision(canvas.id, section.id, { version, base_version }),
    );
    onClose();
    toast("Restored. The text that it replaced is still in History.");
  }

  function body(): ReactNode {
    if (error) return <Failure error={error} retry={reload} />;
    if (!value) return <Waiting />;
    const { revisions, has_more } = value;
    if (revisions.length === 0) {
      return <p>Nothing is written here yet. Every change will be listed.</p>;
    }
    const after = textsOf(section, revisions[chosen]);
    const earlier = revisions[chosen + 1] ?? (has_more ? revisions[chosen] : undefined);
    const before = textsOf(section, earlier);
    return (
      <>
        <div className="history">
          <div className="revisions" role="group" aria-label="Versions">
            {revisions.map(({ version, author, created_at }, at) => (
              <button
                key={version}
                type="button"
                aria-pressed={at === chosen}
                onClick={() => setChosen(at)}
              >
                {author === "agent" ? <Sparkles /> : <UserRound />}
                <span>
                  {author === "agent" ? "Coach" : "You"}
                  {at === 0 && " · current"}
                  <small>
                    <Time iso={created_at} />
                  </small>
                </span>
              </button>
            ))}
            {has_more && (
              <Button
                look="quiet"
                onClick={() => action.run(() => showOlder(revisions))}
              >
                Show older
              </Button>
            )}
          </div>
          <div className="revision" tabIndex={0} role="group" aria-label="This version">
            {Object.keys(after).filter((label) => before[label] || after[label]).map((label) => (
              <div key={label}>
                <h3 className="label">{label}</h3>
                <WordDiff before={before[label]} after={after[label]} />
              </div>
            ))}
          </div>
        </div>
        <InlineError action={action} />
        <div className="row between">
          <p className="soft">The marks show what this version changed.</p>
          <Button
            look="primary"
            disabled={chosen === 0}
            busy={action.busy}
            onClick={() => action.run(() => restore(revisions[chosen]))}
          >
            Restore this version
          </Button>
        </div>
      </>
    );
  }

  return <Dialog wide title={`History of ${section.title}`} onClose={onClose}>{body()}</Dialog>;
}
