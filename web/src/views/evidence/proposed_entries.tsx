import type { ReactNode } from "react";
import type { EvidenceEntry } from "../../../../shared/client/mod.ts";
import type { TestedPart } from "../../../../shared/features/evidence/parts.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { counted } from "../import/counted.ts";
import { EntrySummary } from "./entry_summary.tsx";
import { keepFocusInView } from "./focus.ts";
import { ProposedButtons } from "./proposed_buttons.tsx";
import { nameOf } from "./words.ts";

interface Props {
  canvas: OpenCanvas;
  entries: EvidenceEntry[];
  parts: readonly TestedPart[];
  /** What the reading left out. */
  children: ReactNode;
}

export function ProposedEntries({ canvas, entries, parts, children }: Props): ReactNode {
  return entries.length > 0 && (
    <section className="card list-card awaits-yes" aria-label="Proposed conversations">
      <header>
        <h3>The coach heard {counted(entries.length, "conversation")}</h3>
        <p className="soft">Check its reading. Nothing counts until you keep it.</p>
      </header>
      {children}
      <ul>
        {entries.map((entry) => (
          <li key={entry.entry_id} aria-label={nameOf(entry)}>
            <EntrySummary entry={entry} parts={parts} inFull />
            <ProposedButtons
              canvas={canvas}
              entry={entry}
              guardsNotes
              onDecided={keepFocusInView}
            />
          </li>
        ))}
      </ul>
    </section>
  );
}
