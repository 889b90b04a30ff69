/** What to look at in a piece's text before using it. */
import { figureChecker } from "../../base/text/figures.ts";
import { joinWithAnd } from "../../base/text/words.ts";
import { replacePlaceholders } from "../../definition/placeholders.ts";
import { secondsToSay, wordsToFill } from "../../definition/script.ts";
import { privateName } from "../../draft/privacy.ts";
import { notOnCanvas } from "../check/marks.ts";
import type { Material, StoredPiece } from "./material.ts";

/** A gap for the user to fill, such as "[first name]". */
const GAP = /\[[^[\]\n]{1,40}\]/g;
const LIST_NUMBER = /^[ \t]*\d{1,2}[.)]\s/gm;

/** A spoken piece may run this far over before it is worth a warning. */
const LEEWAY = 4 / 3;

/** What any wording of the piece's own template counts, such as "three problems", is no claim. */
function unfamiliarFigures(material: Material, text: string): string[] {
  const claims = (piece: string): string => piece.replace(LIST_NUMBER, "").replace(GAP, "…");
  const own = material.piece.template.flat().map((line) => replacePlaceholders(line, () => "…"));
  return figureChecker(() => `${material.given}\n${claims(own.join("\n"))}`)(claims(text));
}

export function warningsAbout(material: Material, { text, written_by }: StoredPiece): string[] {
  const { definition, piece, quotesPrivate, memory } = material;
  const gaps = [...new Set(text.match(GAP) ?? [])].slice(0, 5);
  const seconds = secondsToSay(text);
  return [
    ...quotesPrivate(text)
      ? [`This quotes ${privateName(definition)}, which is meant to stay private.`]
      : [],
    ...written_by === "model" ? notOnCanvas(unfamiliarFigures(material, text)) : [],
    ...written_by === "template" && memory
      ? ["A template cannot follow what the coach remembers, so read this with that in mind."]
      : [],
    ...gaps.length > 0 ? [`Fill in ${joinWithAnd(gaps)} before you use it.`] : [],
    ...piece.seconds && seconds > piece.seconds * LEEWAY
      ? [
        `This takes about ${seconds} seconds to say. Cut it to about ${
          wordsToFill(piece.seconds)
        } words for ${piece.seconds}.`,
      ]
      : [],
  ];
}
