/** With no model: each source's labels. Where two sources answer one field, the first stands. */
import type { CanvasDefinition } from "../../definition/definition.ts";
import { nameOf } from "../../definition/places.ts";
import { sameValue } from "../../definition/values.ts";
import { readLabels } from "./labels/mod.ts";
import { readPrinted } from "./printed/mod.ts";
import type { Proposal, Proposed } from "./proposal.ts";
import { readLayout } from "./read_layout.ts";
import type { Notes } from "./sort_sources.ts";
import { quoted } from "./summary.ts";

const ONLY_LABELS =
  "Without a language model, only answers with a label, such as “Company: …”, can be read.";

export function labelsOfAll(definition: CanvasDefinition, notes: readonly Notes[]): Proposed {
  const kept = new Map<string, Proposal>();
  const remarks: string[] = [];
  let discarded = 0;
  for (const { name, address, source, printOf } of notes) {
    const read = printOf
      ? readPrinted(definition, printOf, source)
      : readLayout(definition, source, () => readLabels(definition, source));
    // Nobody expects labels of a web page, and it is kept whole.
    if (address && read.proposals.length === 0) continue;
    const own = [...read.remarks];
    for (const proposal of read.proposals) {
      const { place, value } = proposal;
      const first = kept.get(place.key);
      if (!first) kept.set(place.key, { ...proposal, source: name });
      else if (!sameValue(first.value, value)) {
        own.push(`${quoted(value)} was left out as a second answer for ${nameOf(place)}.`);
        discarded++;
      }
    }
    discarded += read.discarded;
    if (own.length > 0) remarks.push(...notes.length > 1 ? [`In “${name}”:`] : [], ...own);
  }
  const foundNothing = notes.length > 0 && kept.size === 0;
  return {
    proposals: [...kept.values()],
    discarded,
    remarks: foundNothing ? [ONLY_LABELS, ...remarks] : remarks,
  };
}
