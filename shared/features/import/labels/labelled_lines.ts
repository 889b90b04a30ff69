/** Finds the labels of each line, with an eye on the lines around it. */
import { endsSentence } from "../../../base/text/sentences.ts";
import { type Pair, pairsIn } from "./cut_line.ts";
import type { Entry, Line } from "./parts.ts";
import { qualifiedMeaning } from "./qualified.ts";
import { speakersIn, stampedTurnsIn } from "./speakers.ts";
import type { Vocabulary } from "./vocabulary.ts";
import { COMMON_LABEL, keyOf, OTHER_SUBJECT, OUTSIDERS } from "./wording.ts";
import { plainlyGoesOn } from "./wrapping.ts";

/** One or two words, with a capital and no full stop. */
const TITLE = /^\p{Lu}\p{L}{0,20}(?: [\p{L}\d]{1,20})?$/u;

const LONGEST_TITLE = 40;

export interface CutLine extends Line {
  pairs: Pair[];
  isSpeech?: boolean;
}

export function isKnown({ pairs }: CutLine): boolean {
  return pairs[0]?.meaning !== undefined;
}

export function isCommon({ pairs }: CutLine): boolean {
  return pairs.length > 0 && COMMON_LABEL.test(keyOf(pairs[0].label));
}

function firstPair(part?: CutLine | Entry): Pair | undefined {
  return part?.kind === "entry" ? undefined : part?.pairs[0];
}

/** "Competitors" heads the labelled lines below it, unless it is itself an answer. */
function headsOthers(line: CutLine, above?: Pair, below?: Pair): boolean {
  const isAnswer = above?.meaning && !above.value && !line.after;
  if (line.kind !== "text" || isAnswer || line.text.length > LONGEST_TITLE) return false;
  const key = keyOf(line.text);
  // "Cheaper than the competition" may be an answer's last line.
  const standsOut = line.after || line.start === 0 || TITLE.test(line.text);
  if (OUTSIDERS.test(key) && standsOut && !endsSentence(line.text)) return true;
  return below !== undefined && TITLE.test(line.text) && OTHER_SUBJECT.test(key);
}

export function cutLines(
  parts: readonly (Line | Entry)[],
  vocabulary: Vocabulary,
): (CutLine | Entry)[] {
  const cut = parts.map((part): CutLine | Entry =>
    part.kind === "entry" ? part : { ...part, pairs: pairsIn(part.text, vocabulary) }
  );
  const speakers = speakersIn(cut.flatMap((part) => firstPair(part) ?? []));
  const stamped = stampedTurnsIn(cut);
  return cut.map((part, at) => {
    if (part.kind === "entry") return part;
    const above = cut[at - 1];
    const goesOn = above?.kind === "text" && speakers.has(above.pairs[0]?.label) &&
      plainlyGoesOn(above.text, part.text);
    if (goesOn || stamped.has(part) || speakers.has(part.pairs[0]?.label)) {
      return { ...part, pairs: [], isSpeech: true };
    }
    const isHeading = part.pairs.length === 0 &&
      (part.kind === "heading" ||
        headsOthers(part, firstPair(above), firstPair(cut[at + 1])));
    if (!isHeading) return part;
    const label = part.text;
    const meaning = part.kind === "heading" ? qualifiedMeaning(label, vocabulary) : undefined;
    return { ...part, kind: "heading", pairs: [{ label, value: "", meaning, isBare: true }] };
  });
}
