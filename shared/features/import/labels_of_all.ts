/** With no model: each source's labels. Where two sources answer one field, the first stands. */
import type { CanvasDefinition } from "../../definition/definition.ts";
import { nameOf } from "../../definition/places.ts";
import { sameValue } from "../../definition/values.ts";
import type { Findings, Remark } from "./findings.ts";
import { readLabels } from "./labels/mod.ts";
import { readPrinted } from "./printed/mod.ts";
import type { Proposal } from "./proposal.ts";
import { readLayout } from "./read_layout.ts";
import type { Notes } from "./sort_sources.ts";
import { quoted } from "./summary.ts";

const ONLY_LABELS =
  "Without a language model, only answers with a label, such as “Company: …”, can be read.";

export function labelsOfAll(definition: CanvasDefinition, notes: readonly Notes[]): Findings {
  const kept = new Map<string, Proposal>();
  const remarks: Remark[] = [];
  const leftOut: Remark[] = [];
  let discarded = 0;
  for (const from of notes) {
    const { name, address, source, printOf } = from;
    const read = printOf
      ? readPrinted(definition, printOf, source)
      : readLayout(definition, source, () =>
        readLabels(definition, source, { isWebPage: address !== undefined }));
    // Nobody expects labels of a web page, and it is kept whole.
    if (address && read.proposals.length === 0) continue;
    for (const proposal of read.proposals) {
      const { place, value } = proposal;
      const first = kept.get(place.key);
      if (!first) kept.set(place.key, { ...proposal, source: name });
      else if (!sameValue(first.value, value)) {
        leftOut.push({ from, text: `${quoted(value)} is a second answer for ${nameOf(place)}.` });
        discarded++;
      }
    }
    discarded += read.discarded;
    remarks.push(...read.remarks.map((text) => ({ from, text })));
    leftOut.push(...(read.leftOut ?? []).map((text) => ({ from, text })));
  }
  if (kept.size === 0 && notes.some(({ printOf }) => !printOf)) {
    remarks.unshift({ text: ONLY_LABELS });
  }
  return { proposals: [...kept.values()], discarded, remarks, leftOut, unplaced: [] };
}
