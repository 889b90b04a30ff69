/** What to look at in a piece's text before using it. */
import { figureChecker } from "../../base/text/figures.ts";
import { joinWithAnd, wordsOf } from "../../base/text/words.ts";
import { Answers } from "../../definition/wording.ts";
import type { StoredPiece } from "../../store/copy.ts";
import { notOnCanvas } from "../check/marks.ts";
import type { Material } from "./material.ts";
import { PIECES } from "./pieces.ts";

/** A gap for the user to fill, such as "[first name]". */
const GAP = /\[[^[\]\n]{1,40}\]/g;
const LIST_NUMBER = /^[ \t]*\d{1,2}[.)]\s/gm;

const SPOKEN_WORDS_A_SECOND = 2.5;
const LONGEST_PITCH_SECONDS = 40;

/** What the piece's own template counts, such as the three pains, is no claim. */
function unfamiliarFigures({ kind, canvas, given }: Material, text: string): string[] {
  const claims = (piece: string): string => piece.replace(LIST_NUMBER, "").replace(GAP, "…");
  const template = (): string => PIECES[kind].template(new Answers(canvas)).join("\n");
  return figureChecker(() => `${given}\n${claims(template())}`)(claims(text));
}

export function warningsAbout(material: Material, { text, written_by }: StoredPiece): string[] {
  const { kind, quotesPrivate, memory } = material;
  const gaps = [...new Set(text.match(GAP) ?? [])].slice(0, 5);
  const seconds = Math.round(wordsOf(text).length / SPOKEN_WORDS_A_SECOND);
  return [
    ...quotesPrivate(text) ? ["This quotes the deep fear, which is meant to stay private."] : [],
    ...written_by === "model" ? notOnCanvas(unfamiliarFigures(material, text)) : [],
    ...written_by === "template" && memory
      ? ["A template cannot follow what the coach remembers, so read this with that in mind."]
      : [],
    ...gaps.length > 0 ? [`Fill in ${joinWithAnd(gaps)} before you use it.`] : [],
    ...kind === "pitch" && seconds > LONGEST_PITCH_SECONDS
      ? [`This takes about ${seconds} seconds to say. Cut it to about 75 words for 30.`]
      : [],
  ];
}
