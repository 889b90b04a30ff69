/** The entries that count: the owner's conversations, or the link's answers. */
import { PenLine, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { EvidenceEntry } from "../../../../shared/client/mod.ts";
import type { TestedPart } from "../../../../shared/features/evidence/parts.ts";
import { entryFormsOf } from "../../session/entry_forms.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { counted } from "../import/counted.ts";
import { ConfirmDelete } from "./confirm_delete.tsx";
import { EntrySummary } from "./entry_summary.tsx";
import { useFold } from "./use_fold.tsx";
import { nameOf } from "./words.ts";

interface Props {
  canvas: OpenCanvas;
  title: string;
  unit: "conversation" | "answer";
  entries: EvidenceEntry[];
  parts: readonly TestedPart[];
}

export function EntryList({ canvas, title, unit, entries, parts }: Props): ReactNode {
  const opening = useAction();
  const [start, fold] = useFold(entries, 4, `${unit}s`);
  /** The ids that are ticked, while several are being chosen. */
  const [ticked, setTicked] = useState<string[]>();
  const [doomed, setDoomed] = useState<EvidenceEntry[]>();
  const chosen = entries.filter(({ entry_id }) => ticked?.includes(entry_id));
  const isChoosing = ticked !== undefined;

  /** With Shift, all from the last one that was ticked. */
  function tick(id: string, isOn: boolean, isRun: boolean): void {
    const ids = entries.map(({ entry_id }) => entry_id);
    const ends = [ids.indexOf(id), ids.indexOf(ticked?.at(-1) ?? id)];
    const run = isRun && ends[1] >= 0 ? ids.slice(Math.min(...ends), Math.max(...ends) + 1) : [];
    const others = ticked?.filter((each) => each !== id) ?? [];
    setTicked(isOn ? [...others, ...run, id] : others);
  }

  function closeQuestion(): void {
    setDoomed(undefined);
    const left = canvas.evidence.state.evidence?.entries ?? [];
    if (!left.some(({ entry_id }) => ticked?.includes(entry_id))) setTicked(undefined);
  }

  const question = doomed && (
    <ConfirmDelete
      canvas={canvas}
      entryIds={doomed.map(({ entry_id }) => entry_id)}
      title={`Delete ${doomed.length > 1 ? counted(doomed.length, unit) : `this ${unit}`}?`}
      onClose={closeQuestion}
    >
      {doomed.length > 1 ? "Their counts, quotes and notes go for good." : (
        <>
          <strong>
            <bdi>{nameOf(doomed[0])}</bdi>
          </strong>: its counts, quotes and notes go for good.
        </>
      )}
    </ConfirmDelete>
  );

  return (
    <>
      {entries.length > 0 && (
        <section className="card list-card entry-list" aria-label={title}>
          <header className="row between">
            <div className="row">
              <h3>{title}</h3>
              <span className="tag">{entries.length}</span>
            </div>
            {(isChoosing || unit === "answer" && entries.length > 1) && (
              <Button
                className="small"
                onClick={() => setTicked(isChoosing ? undefined : [])}
              >
                {isChoosing ? "Stop choosing" : "Delete several"}
              </Button>
            )}
          </header>
          {isChoosing && (
            <div className="row between choosing">
              <label className="usable">
                <input
                  type="checkbox"
                  checked={chosen.length === entries.length}
                  onChange={({ target }) =>
                    setTicked(target.checked ? entries.map(({ entry_id }) => entry_id) : [])}
                />
                All {entries.length}
              </label>
              <Button
                look="danger"
                disabled={chosen.length === 0}
                onClick={() => setDoomed(chosen)}
              >
                Delete {counted(chosen.length, unit)}
              </Button>
            </div>
          )}
          <ul>
            {(isChoosing ? entries : start).map((entry) => (
              <li key={entry.entry_id} aria-label={nameOf(entry)}>
                <EntrySummary entry={entry} parts={parts} />
                {isChoosing
                  ? (
                    <input
                      type="checkbox"
                      aria-label={`Choose ${nameOf(entry)}`}
                      checked={chosen.includes(entry)}
                      onChange={({ target, nativeEvent }) =>
                        tick(entry.entry_id, target.checked, (nativeEvent as MouseEvent).shiftKey)}
                    />
                  )
                  : (
                    <div className="row">
                      <Button
                        look="quiet"
                        icon={PenLine}
                        label="Edit"
                        onClick={() =>
                          opening.run(() => entryFormsOf(canvas).edit(entry.entry_id))}
                      />
                      <Button
                        look="quiet"
                        icon={Trash2}
                        label="Delete"
                        onClick={() =>
                          setDoomed([entry])}
                      />
                    </div>
                  )}
              </li>
            ))}
          </ul>
          {!isChoosing && fold}
        </section>
      )}
      {question}
    </>
  );
}
