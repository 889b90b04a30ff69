/** Makes wrapped lines whole paragraphs again, and tells headings from the rest. */
import { endsSentence } from "../../../../shared/base/text/sentences.ts";
import { NOTES_TITLE } from "../../../../shared/definition/headings.ts";
import { endsInHyphen, Joiner, type Spelling } from "./hyphens.ts";
import { type Flow, type Span, spanOf } from "./regions.ts";
import { least, type Line, median, most } from "./lines.ts";
import { dangles, isLabelled, itemOf, startsInLowerCase, UNSPACED } from "./wording.ts";

/** A line, with what its flow says of it. */
export interface Placed extends Line {
  flow: Flow;
  /** The room that its column had. */
  room: Span;
  /** Whether the column's far edge is known, and not just the end of its longest line. */
  isRoomSure: boolean;
}

export type Paragraph = Placed[];

// In ems.
const SPACE = 0.3;
const DOUBLE_SPACING = 2.8;
const PAGE_TURN = 25;
/** Text that was wrapped by counting characters leaves this much of a line empty at most. */
const RAGGED = 0.3;

function sizeKey({ size }: Line): number {
  return Math.round(size * 2);
}

/** Each line with the one above it, where the two are of one size. */
function pairsOf(flows: readonly Flow[]): { line: Line; above: Line; pitch: number }[] {
  return flows.flatMap(({ lines }) =>
    lines.slice(1).map((line, at) => ({ line, above: lines[at], pitch: line.y - lines[at].y }))
  ).filter(({ line, above, pitch }) => sizeKey(line) === sizeKey(above) && pitch > 0.9 * line.size);
}

/** For each size of type, how far apart the lines of one paragraph are. */
function pitchesOf(flows: readonly Flow[]): Map<number, number> {
  const pitches = new Map<number, number>();
  for (const [size, own] of Map.groupBy(pairsOf(flows), ({ line }) => sizeKey(line))) {
    const wrapped = own.filter(({ line, above }) =>
      startsInLowerCase(line.text) && !endsSentence(above.text) && above.text.length > 25
    );
    const closest = Math.min(least(own.map(({ pitch }) => pitch)), size);
    pitches.set(size, wrapped.length > 0 ? median(wrapped.map(({ pitch }) => pitch)) : closest);
  }
  return pitches;
}

/** Lines that lie close together, in one size. */
function stanzasOf(lines: readonly Line[]): Line[][] {
  const stanzas: Line[][] = [];
  for (const [at, line] of lines.entries()) {
    const above = lines[at - 1];
    if (
      above && sizeKey(above) === sizeKey(line) && line.y - above.y < DOUBLE_SPACING * line.size
    ) {
      stanzas[stanzas.length - 1].push(line);
    } else stanzas.push([line]);
  }
  return stanzas;
}

/** Long lines that break in mid-sentence show where the edge is, as in a narrow box on a wide page. */
export function placed(flow: Flow, room: Span, isRoomSure: boolean): Placed[] {
  return stanzasOf(flow.lines).flatMap((lines) => {
    const own = spanOf(lines);
    const wrapped = lines.filter(({ left, right, text }, at) =>
      right - left > (1 - RAGGED) * (own.right - own.left) && !endsSentence(text) &&
      startsInLowerCase(lines[at + 1]?.text ?? "") && !isLowerCaseLabel(lines[at + 1].text)
    );
    const wraps = wrapped.some(({ text }) => text.length > (wrapped.length > 1 ? 18 : 35));
    return lines.map((line) => ({
      ...line,
      flow,
      room: wraps ? own : room,
      isRoomSure: isRoomSure || wraps,
    }));
  });
}

function isLowerCaseLabel(text: string): boolean {
  return /^\p{Ll}\S{0,30}(?: \S{1,30})?:\s/u.test(text);
}

/** How far a line starts from its column's near edge, and ends from the far one. */
function marginsOf({ left, right, room, isRightToLeft }: Placed): number[] {
  const margins = [left - room.left, room.right - right];
  return isRightToLeft ? margins.reverse() : margins;
}

function isBare({ text }: Line): boolean {
  return text.length < 40 && text.split(" ").length <= 4 && !endsSentence(text) &&
    !startsInLowerCase(text) && !UNSPACED.test(text);
}

export class Reader {
  readonly #pitches: Map<number, number>;
  readonly #joiner: Joiner;
  readonly #spacesParagraphs: boolean;
  readonly #bodySize: number;
  readonly #headingSizes: number[];

  constructor(flows: readonly Flow[], spelling: Spelling) {
    const lines = flows.flatMap(({ lines }) => lines);
    this.#pitches = pitchesOf(flows);
    this.#spacesParagraphs = pairsOf(flows).some(({ line, pitch }) =>
      pitch > 1.15 * (this.#pitches.get(sizeKey(line)) ?? pitch) && pitch < 2 * line.size
    );
    this.#joiner = new Joiner(lines.map(({ text }) => text), spelling);
    const sizes = [...Map.groupBy(lines, sizeKey)].map(([size, own]) => ({
      size,
      characters: own.reduce((count, { text }) => count + text.length, 0),
    }));
    const commonest = most(sizes.map(({ characters }) => characters));
    this.#bodySize = sizes.find(({ characters }) => characters === commonest)?.size ?? 0;
    this.#headingSizes = sizes.map(({ size }) => size)
      .filter((size) => size > 1.15 * this.#bodySize).sort((a, b) => b - a);
  }

  /** Whether `line` is the rest of the paragraph, which had no room for it. */
  continues(paragraph: Paragraph, line: Placed): boolean {
    const [first, last] = [paragraph[0], paragraph[paragraph.length - 1]];
    if (last.isFilledIn || line.isFilledIn || /[\t\n]/.test(line.text)) return false;
    const isTagged = line.flow === last.flow && line.flow.role !== undefined;
    const isMidSentence = dangles(last.text) || endsInHyphen(last.text) ||
      startsInLowerCase(line.text) && !endsSentence(last.text);
    const isInList = itemOf(first.text) !== undefined;
    if (
      itemOf(line.text) && (isInList || !(isTagged || dangles(last.text)) || line.text[0] === "•")
    ) {
      return false;
    }
    if (Math.abs(line.size - last.size) > 0.08 * last.size) return false;
    if (line.isBold !== last.isBold && !isMidSentence && !isTagged) return false;

    // Otherwise it heads another column or page.
    const isBelow = line.y > last.y && line.room.left < last.room.right &&
      last.room.left < line.room.right;
    if (isBelow && !isTagged) {
      const pitch = this.#pitches.get(sizeKey(line)) ?? 1.5 * line.size;
      const own = paragraph.length > 1 ? last.y - paragraph[paragraph.length - 2].y : 0;
      const loosest = !isMidSentence ? 0 : last.text.length > 45 ? DOUBLE_SPACING : 1.8;
      const widest = Math.max(1.15 * pitch, 1.05 * own, loosest * line.size);
      if (line.y - last.y > widest) return false;
    }
    if (line.flow.role !== undefined && !isTagged && !isMidSentence) {
      // Tags do not say that a paragraph has begun on another page.
      const isOverleaf = last.y - line.y > PAGE_TURN * line.size;
      if (!isOverleaf || line.flow.role === "item" && !isInList) return false;
    }

    const [indent, spare] = marginsOf(last);
    const width = last.room.right - last.room.left;
    const isCentred = indent > line.size && Math.abs(indent - spare) < line.size;
    const free = spare + (isCentred ? indent : 0) - line.firstWord - SPACE * line.size;
    const isFull = free < (UNSPACED.test(line.text[0]) ? 2 : SPACE) * line.size;
    const isLong = free < RAGGED * width;
    const isUnderItem = isInList && marginsOf(line)[0] - marginsOf(first)[0] > SPACE * line.size;
    // Where paragraphs are set apart, a line that is not belongs to the one above.
    const isSetClose = this.#spacesParagraphs && isBelow && endsSentence(last.text);
    if (isLowerCaseLabel(line.text) && isLowerCaseLabel(first.text)) return false;
    if (isLabelled(line.text)) {
      const isProse = (isTagged || isSetClose) && !isLabelled(first.text);
      return isFull && (isProse || isUnderItem || dangles(last.text));
    }
    if (isMidSentence) {
      // In a narrow box, a line is short although it is full.
      const isSentence = last.text.split(" ").length > (last.flow.edges ? 2 : 3) &&
        !startsInLowerCase(first.text) &&
        startsInLowerCase(line.text) &&
        (endsSentence(line.text) || line.flow.edges && line.flow === last.flow ||
          !isLabelled(first.text) && !isInList && line.flow === last.flow);
      const isCutAnswer = dangles(last.text) && /:\s\S/.test(first.text);
      return isSentence || isCutAnswer || endsInHyphen(last.text) ||
        isTagged && (startsInLowerCase(line.text) || dangles(last.text)) ||
        (isLong || last.text.length > 45) && (last.isRoomSure || last.text.length > 25);
    }
    if (isUnderItem && isLong) return true;
    if (isTagged) return isFull || isLong && !endsSentence(last.text);
    // In a script with no capitals, only the line before can show that a sentence goes on.
    if (/^\p{Lo}/u.test(line.text) && isLong && last.text.length > 45 && !endsSentence(last.text)) {
      return true;
    }
    if (!isFull || !last.isRoomSure || /[:：]$/.test(last.text)) return false;
    const step = (marginsOf(line)[0] - indent) / line.size;
    const hangs = paragraph.length === 1 && (isInList || isLabelled(first.text));
    if (step > 0.8 && !hangs && !isCentred) return false;
    if (isInList && step < (paragraph.length === 1 ? 0.3 : -0.3) && isBelow) return false;
    return isSetClose || !(isBare(line) && (endsSentence(last.text) || isBare(last)));
  }

  paragraphsOf(lines: readonly Placed[]): Paragraph[] {
    const paragraphs: Paragraph[] = [];
    for (const line of lines) {
      const last = paragraphs.at(-1);
      if (last && this.continues(last, line)) last.push(line);
      else paragraphs.push([line]);
    }
    return paragraphs;
  }

  textOf(paragraph: readonly Line[]): string {
    return paragraph.map(({ text }, at) =>
      at + 1 < paragraph.length ? this.#joiner.before(text, paragraph[at + 1].text) : text
    ).join("").replaceAll("\u00ad", "");
  }

  levelOf(paragraph: Paragraph, text: string): number | undefined {
    const [{ flow: { role }, ...first }] = paragraph;
    if (typeof role === "number") return role;
    // An export heads a note "Notes: …", which is no label with its value.
    const title = text.startsWith(`${NOTES_TITLE}: `) ? NOTES_TITLE : text;
    if (
      role === "item" || /[\t\n]|[:：]\s*\S/.test(title) && first.size < 1.15 * this.#bodySize / 2
    ) {
      return undefined;
    }
    const rank = this.#headingSizes.indexOf(sizeKey(first));
    if (rank >= 0) return text.length < 200 ? rank + 1 : undefined;
    const isBold = paragraph.every(({ isBold }) => isBold);
    return isBold && text.length < 100 && !text.endsWith(".") && !itemOf(text) ? 3 : undefined;
  }

  cellText(cell: readonly Flow[], isFirst: boolean): string {
    const texts = cell.flatMap(({ lines }) => lines.map(({ text }) => text));
    // A label in a narrow column wraps after any word.
    if (
      isFirst && cell.length === 1 && texts.length < 4 && texts.every((text) => text.length < 25)
    ) {
      return this.textOf(cell[0].lines);
    }
    const lines = cell.flatMap((flow) => placed(flow, flow.edges ?? spanOf(flow.lines), true));
    return this.paragraphsOf(lines).map((paragraph) => this.textOf(paragraph)).join("\n");
  }
}
