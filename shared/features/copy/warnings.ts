/** What to look at in a piece's text before using it. */
import { clip } from "../../base/text/clean.ts";
import { figureChecker } from "../../base/text/figures.ts";
import { joinWithAnd } from "../../base/text/words.ts";
import { replacePlaceholders } from "../../definition/placeholders.ts";
import { nameOf, type Place, valueAt } from "../../definition/places.ts";
import { secondsToSay, wordsToFill } from "../../definition/script.ts";
import { valueText } from "../../definition/values.ts";
import { cutsNotice, privateName } from "../../draft/privacy.ts";
import { figuresToCheck } from "../../draft/section_state.ts";
import { markWarnings, notOnCanvas, quotedList } from "../check/marks.ts";
import { Passage, textsOf } from "./borrowed.ts";
import { type Material, placesBehind, type StoredPiece } from "./material.ts";

/** A gap for the user to fill, such as "[first name]". */
const GAP = /\[[^[\]\n]{1,40}\]/g;
const LIST_NUMBER = /^[ \t]*\d{1,2}[.)]\s/gm;

/** A spoken piece may run this far over before it is worth a warning. */
const LEEWAY = 4 / 3;
const SHOWN_CHARACTERS = 80;

/** What any wording of the piece's own template counts, such as "three problems", is no claim. */
function unfamiliarFigures(material: Material, { text, replaced_edit }: StoredPiece): string[] {
  const { piece, isOwn, given, steering } = material;
  const claims = (words: string): string => words.replace(LIST_NUMBER, "").replace(GAP, "…");
  const template = piece.template.flat().map((line) => replacePlaceholders(line, () => "…"));
  const steers = steering.steers[piece.kind];
  const fromOwner = [
    ...isOwn ? [piece.title, piece.brief] : [],
    ...steers?.recent ?? [],
    // A steer starts from their edit, and keeps its figures.
    ...steers?.current && replaced_edit ? [replaced_edit] : [],
  ];
  const sources = (): string => [given, claims(template.join("\n")), ...fromOwner].join("\n");
  return figureChecker(sources)(claims(text));
}

/** A model is told not to publish these, and may not obey. */
function backgroundIn({ background, publishable, shown }: Material, text: string): string[] {
  const textAt = (place: Place): string => valueText(valueAt(shown.fields, place));
  const [passage, allowed] = [new Passage(text), textsOf(publishable.map(textAt))];
  const repeated = background.filter((place) =>
    passage.borrowing(passage.sharedWith(textsOf([textAt(place)])), allowed).length > 0
  );
  if (repeated.length === 0) return [];
  return [`This repeats ${quotedList(repeated.map(nameOf))}, which your page does not show.`];
}

function unusableQuotes({ quoting }: Material, { text, sources }: StoredPiece): string[] {
  const sentences = quoting.unusableIn(text, sources).slice(0, 3)
    .map((sentence) => clip(sentence.replace(/["“”]/g, "").trim(), SHOWN_CHARACTERS));
  if (sentences.length === 0) return [];
  return [
    `This has a customer's words that are not marked “May be quoted”: ${quotedList(sentences)}`,
  ];
}

function aboutText(material: Material, stored: StoredPiece): string[] {
  const { definition, piece, quotesPrivate, memory } = material;
  const { text, written_by } = stored;
  const gaps = [...new Set(text.match(GAP) ?? [])].slice(0, 5);
  const seconds = secondsToSay(text);
  return [
    ...quotesPrivate(text)
      ? [`This quotes ${privateName(definition)}, which is meant to stay private.`]
      : [],
    ...unusableQuotes(material, stored),
    ...written_by === "model"
      ? [...notOnCanvas(unfamiliarFigures(material, stored)), ...backgroundIn(material, text)]
      : [],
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

/** The piece's own places, and any other whose marked figure its text has taken up. */
function markedPlaces(material: Material): Place[] {
  const { places, publishable, background, sections, stored } = material;
  const notInText = figureChecker(() => stored?.text ?? "");
  const isTakenUp = ({ section, field }: Place): boolean =>
    figuresToCheck(sections[section.id], field.id).some((figure) => notInText(figure).length === 0);
  const readAll = placesBehind(material).length > places.length;
  return [...publishable, ...background]
    .filter((place) => places.includes(place) || (readAll && isTakenUp(place)));
}

export function warningsAbout(material: Material): string[] {
  const { definition, piece, isOwn, places, sections, shown, stored, quotesPrivate } = material;
  return [
    ...stored ? aboutText(material, stored) : [],
    ...markWarnings(sections, markedPlaces(material)),
    ...isOwn && [piece.title, piece.brief].some(quotesPrivate)
      ? [`Its description repeats ${privateName(definition)}, so a model is not sent that part.`]
      : [],
  ].concat(cutsNotice(definition, shown, places) ?? []);
}
