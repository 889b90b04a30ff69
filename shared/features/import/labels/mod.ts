/**
 * Reads labelled notes with no model: source → lines and tables → labels with their answers →
 * fields. What it cannot place, or places with doubt, it names.
 */
import { valueText } from "../../../definition/values.ts";
import type { CanvasDefinition } from "../../../definition/definition.ts";
import type { Proposed } from "../proposal.ts";
import { type Source, sourceText } from "../source.ts";
import { bounded, CUT_SHORT } from "./bound.ts";
import { layoutOf } from "./layout.ts";
import { entriesIn } from "./line_entries.ts";
import { type Answer, placeEntries } from "./placing.ts";
import { withoutProse } from "./prose.ts";
import { leftOutOf, remarksOn } from "./remarks.ts";
import { withoutOthers } from "./subjects.ts";
import { tableParts } from "./tables/mod.ts";
import { onlyTicked } from "./ticks.ts";
import { vocabularyOf } from "./vocabulary.ts";
import { withDoubtsOfWhose } from "./whose.ts";

export { asReadable } from "./readable.ts";

const PASSAGE_CHARACTERS = 1500;
const OPENING_CHARACTERS = 30;

/** A long row or line is quoted from where the answer starts. */
function passageOf(text: string, { start, end, value }: Answer): string {
  const whole = text.slice(start, end).trim();
  if (whole.length <= PASSAGE_CHARACTERS) return whole;
  const at = whole.indexOf(valueText(value).slice(0, OPENING_CHARACTERS));
  const from = at > PASSAGE_CHARACTERS / 2 ? at : 0;
  return whole.slice(from, from + PASSAGE_CHARACTERS).replace(/[\ud800-\udbff]$/, "");
}

/** A web page's headings are taken for labels less readily than a file's. */
export function readLabels(
  definition: CanvasDefinition,
  source: Source,
  { isWebPage = false } = {},
): Proposed {
  const vocabulary = vocabularyOf(definition);
  const text = sourceText(source);
  const { pieces, isCut } = bounded(layoutOf(source, text, vocabulary));
  const parts = pieces.flatMap((piece) =>
    piece.kind === "table" ? tableParts(piece, vocabulary) : [piece]
  );
  const found = entriesIn(parts, text, vocabulary);
  const own = withoutOthers(onlyTicked(found.entries), vocabulary);
  const entries = withoutProse(own, text.trim().length, found.unread.length, isWebPage);
  const placed = placeEntries(withDoubtsOfWhose(entries, found.unread, vocabulary), vocabulary);
  return {
    proposals: vocabulary.places.flatMap((place) => {
      const answer = placed.answers.get(place);
      if (!answer) return [];
      const { value, doubt } = answer;
      return [{
        place,
        value,
        passage: passageOf(text, answer),
        ...doubt && { doubt: `This ${doubt}.` },
      }];
    }),
    discarded: placed.leftOut.length,
    leftOut: leftOutOf(placed),
    remarks: [...isCut ? [CUT_SHORT] : [], ...remarksOn(placed, found)],
  };
}
