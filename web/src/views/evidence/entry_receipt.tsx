import { Users } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { ReplyData } from "../../../../shared/client/mod.ts";
import { Link, navigate } from "../../base/router.tsx";
import { canvasPath } from "../../session/addresses.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { EntrySummary } from "./entry_summary.tsx";
import { ProposedButtons } from "./proposed_buttons.tsx";
import { useEvidence, useParts } from "./use_evidence.ts";

interface Props {
  canvas: OpenCanvas;
  told: NonNullable<ReplyData["evidence"]>[number];
  /** A narrow screen has to bring the Evidence view forward. */
  onFollow(): void;
}

const TITLES = { proposed: "Proposed for", kept: "Kept in", discarded: "Not in" } as const;

/** A receipt's card for an entry, as that entry now is. */
export default function EntryReceipt({ canvas, told, onFollow }: Props): ReactNode {
  const { evidence, error } = useEvidence(canvas);
  const parts = useParts(canvas);
  const card = useRef<HTMLDivElement>(null);
  const entry = evidence?.entries.find(({ entry_id }) => entry_id === told.entry_id);
  // A reply can arrive before its entry does, so only a later fetch shows that it has gone.
  const [isFresh, setIsFresh] = useState(false);
  useEffect(() => void canvas.evidence.refresh().then(() => setIsFresh(true)), [canvas]);
  const stored = entry?.is_proposed ? "proposed" : "kept";
  const outcome = entry ? stored : isFresh && !error ? "discarded" : told.outcome;
  const path = canvasPath(canvas.id, "evidence");

  function showForm(): void {
    navigate(path);
    onFollow();
  }

  return (
    <div className="receipt-line entry-receipt" ref={card} tabIndex={-1}>
      <Users />
      <p>
        {TITLES[outcome]} <Link href={path} onClick={onFollow}>your evidence</Link>
        {outcome === "discarded" && <span className="tag">Discarded</span>}
      </p>
      {entry
        ? <EntrySummary entry={entry} parts={parts} inFull={entry.is_proposed} />
        : <p className="soft" dir="auto">{told.summary}</p>}
      {entry?.is_proposed && (
        <ProposedButtons
          canvas={canvas}
          entry={entry}
          guardsNotes={entry.has_more_notes}
          className="small"
          onEdit={showForm}
          onDecided={() => card.current?.focus()}
        />
      )}
    </div>
  );
}
