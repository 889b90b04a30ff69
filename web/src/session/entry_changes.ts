/** What one click does to a canvas's evidence. */
import type { EvidenceEntry, EvidenceQuote } from "../../../shared/client/mod.ts";
import { deadline } from "../base/coalesce.ts";
import { hasCode } from "../base/problems.ts";
import type { OpenCanvas } from "./open_canvas.ts";
import { perCanvas } from "./per_canvas.ts";

const queueOf = perCanvas((): { last: Promise<unknown> } => ({ last: Promise.resolve() }));

/** Quick clicks take their turn, each on top of the version that the last one left. */
function inTurn(canvas: OpenCanvas, change: () => Promise<unknown>): Promise<unknown> {
  const queue = queueOf(canvas);
  const run = (): Promise<unknown> =>
    change().finally(() => {
      canvas.host.announce();
      return canvas.evidence.refresh();
    });
  return queue.last = queue.last.then(run, run);
}

export function keepEntry(canvas: OpenCanvas, entry: EvidenceEntry): Promise<unknown> {
  const body = { base_version: entry.version, is_proposed: false } as const;
  const { evidence } = canvas.host.client;
  return inTurn(canvas, () => evidence.update(canvas.id, entry.entry_id, body, deadline()));
}

export function removeEntries(canvas: OpenCanvas, entryIds: string[]): Promise<unknown> {
  return inTurn(canvas, async () => {
    for (const id of entryIds) await canvas.host.client.evidence.remove(canvas.id, id, deadline());
  });
}

/** It is for those words, wherever their entry has them. */
export function setUsable(
  canvas: OpenCanvas,
  { entry_id, text }: EvidenceQuote,
  usable: boolean,
): Promise<unknown> {
  const { evidence } = canvas.host.client;
  const mark = ({ version, marks, raised }: EvidenceEntry): Promise<unknown> =>
    evidence.update(canvas.id, entry_id, {
      base_version: version,
      marks: marks.map((each) => each.quote === text ? { ...each, usable } : each),
      raised: raised.map((each) => each.text === text ? { ...each, usable } : each),
    }, deadline());

  return inTurn(canvas, async () => {
    const known = canvas.evidence.state.evidence?.entries.find((each) =>
      each.entry_id === entry_id
    );
    try {
      if (known) return await mark(known);
    } catch (error) {
      if (!hasCode(error, "version_conflict")) throw error;
    }
    return await mark(await evidence.get(canvas.id, entry_id, deadline()));
  });
}
