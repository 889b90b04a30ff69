/** Gives each label in a run of lines the text that belongs to it. */
import { endsSentence } from "../../../base/text/sentences.ts";
import { instructionIn, IS_INSTRUCTION, MAY_BE_INSTRUCTION } from "./instructions.ts";
import { type CutLine, cutLines, isCommon, isKnown } from "./labelled_lines.ts";
import { type Entry, hasAnswer, type Line, NESTED_INDENT, withDetails } from "./parts.ts";
import { leadsToList, takesMany, takesPhrase, type Vocabulary } from "./vocabulary.ts";
import { ANSWER_MARK } from "./wording.ts";
import { breaksOff, plainlyGoesOn, Wrapping } from "./wrapping.ts";

/** How far ahead the end of a heading's text is looked for. */
const LINES_AHEAD = 40;
const INSTRUCTION_LINES = 4;
const MAY_GO_ON = "may go on in the next line";
const MAY_END_SOONER = "may have taken in a line too many";
const MAY_BE_EARLIER = "may belong to an empty label above it";

export interface Found {
  entries: Entry[];
  /** The lines that belong to no label. */
  unread: Line[];
  /** The headings that name nothing in the canvas. */
  headings: Line[];
}

/** The middle of a sentence may look like a label: "…comes down to one\nthing: cash". */
function isMidSentence(first: CutLine, above: Line, below: CutLine): boolean {
  const isLabel = !below.pairs[0].isBare && (isKnown(below) || isCommon(below));
  return !isLabel && /^\p{Ll}/u.test(below.text) && /^\p{Lu}/u.test(first.text) &&
    plainlyGoesOn(above.text, below.text);
}

/** In a numbered questionnaire, even a question that the canvas does not know ends an answer. */
function asksNext(label: Line, item: Line): boolean {
  return label.kind === "item" && item.indent <= label.indent &&
    [label, item].every(({ text }) => /[?？]$/.test(text));
}

class LineReader {
  readonly #found: Found = { entries: [], unread: [], headings: [] };
  readonly #parts: readonly (CutLine | Entry)[];
  readonly #wrapping: Wrapping;
  readonly #instructions: Entry[] = [];
  #at = 0;
  /** A label such as "Pains:" whose bullets have labelled lines under them. */
  #openList?: { entry: Entry; label: Line; indent: number };
  /** Whether the last answer was on its label's line. */
  #wasBeside = false;

  constructor(parts: readonly (CutLine | Entry)[], text: string) {
    this.#parts = parts;
    const neighbours = parts.flatMap((above, at): [Line, Line][] => {
      const below = parts[at + 1];
      const isBelow = below?.kind === "text" && !below.after && below.pairs.length === 0;
      return isBelow && above.kind !== "entry" ? [[above, below]] : [];
    });
    this.#wrapping = new Wrapping(text, neighbours);
  }

  #next(ahead = 0): CutLine | undefined {
    const part = this.#parts[this.#at + ahead];
    return part?.kind === "entry" ? undefined : part;
  }

  /** Takes the lines that `first` wraps onto. `opening` is its own share of the paragraph. */
  #paragraph(entry: Entry, first: CutLine, opening: string): string {
    const lines = [opening];
    const isPhrase = takesPhrase(entry.meaning);
    let above = first;
    for (let below = this.#next(); below && !below.isSpeech; below = this.#next()) {
      const goesOn = this.#wrapping.goesOn(first, above, below);
      if (goesOn === "no") break;
      if (below.pairs.length > 0 && !isMidSentence(first, above, below)) {
        if (!isKnown(below) && breaksOff(above.text, below.text)) entry.doubt ??= MAY_GO_ON;
        break;
      }
      const isTaken = isPhrase
        ? goesOn === "yes" && (below.indent > first.indent || plainlyGoesOn(above.text, below.text))
        : goesOn === "yes" || (goesOn === "likely" && !takesMany(entry.meaning));
      if (!isTaken) {
        if (!isPhrase || goesOn === "yes") entry.doubt ??= MAY_GO_ON;
        break;
      }
      if (goesOn === "likely") entry.doubt = MAY_END_SOONER;
      lines.push(below.text);
      above = below;
      this.#at++;
    }
    entry.end = above.end;
    return this.#wrapping.joined(lines);
  }

  /** Takes the next line as a paragraph, which answers any doubt that the one before left. */
  #takeParagraph(entry: Entry, line: CutLine): string {
    if (entry.doubt === MAY_GO_ON) entry.doubt = undefined;
    this.#at++;
    return this.#paragraph(entry, line, line.text.replace(ANSWER_MARK, ""));
  }

  /** The unlabelled lines that are indented under `over`. */
  #takeIndented(entry: Entry, over: Line): string[] {
    const lines: string[] = [];
    for (let line = this.#next(); line?.kind === "text"; line = this.#next()) {
      if (line.after || line.indent <= over.indent || isKnown(line) || line.isSpeech) break;
      if (line.pairs.length > 0 && !takesMany(entry.meaning)) break;
      lines.push(this.#takeParagraph(entry, line));
    }
    return lines;
  }

  /** Whether a bullet is a label of its own, and not one of the entry's items. */
  #leavesList({ meaning }: Entry, label: Line, item: CutLine): boolean {
    const [pair] = item.pairs;
    if (asksNext(label, item)) return true;
    if (!pair) return false;
    const isBesideLabel = label.kind === "item" && item.indent <= label.indent;
    if (isBesideLabel && (isKnown(item) || isCommon(item))) return true;
    if (pair.isBare) return false;
    const isInSection = meaning?.isImplied && meaning.sections.length === 1;
    // A list's items may have names, such as "Cost: know it".
    if (leadsToList(meaning)) {
      const fields = isInSection ? pair.meaning?.local ?? [] : [];
      return fields.some(({ section }) => meaning?.sections.includes(section));
    }
    return isInSection || isKnown(item);
  }

  #takeItems(entry: Entry, label: Line): void {
    const indent = this.#next()?.indent ?? 0;
    const isEach = entry.meaning?.isPlural;
    const items: string[][] = [];
    for (let item = this.#next(); item?.kind === "item"; item = this.#next()) {
      const isOutside = label.kind === "item" && item.indent <= label.indent &&
        item.indent < indent;
      if (item.after === "edge" || isOutside || this.#leavesList(entry, label, item)) break;
      const lines = [this.#takeParagraph(entry, item), ...this.#takeIndented(entry, item)];
      const over = item.indent >= indent + NESTED_INDENT ? items.at(-1) : undefined;
      if (!over) items.push(lines);
      else for (const line of lines) over.push(line);
    }
    entry.items = entry.items.concat(items.map(withDetails));
    if (isEach && items.length > 0) this.#openList = { entry, label, indent };
  }

  #wantsItems({ meaning, paragraphs, isBare }: Entry, label: Line): boolean {
    const [item, last] = [this.#next(), paragraphs.at(-1)];
    if (item?.kind !== "item") return false;
    if (!meaning) return !isBare && last === undefined && item.pairs.length === 0;
    if (last === undefined || last.endsWith(":")) return true;
    if (label.kind === "item" && item.indent <= label.indent) return false;
    return leadsToList(meaning) || meaning.isPlural ||
      (!takesPhrase(meaning) && (item.indent > label.indent || label.kind === "heading"));
  }

  /** Whether a line with no bullet can be part of an answer that stands below its label. */
  #mayAnswer({ meaning }: Entry, line: CutLine): boolean {
    if (line.kind !== "text" || line.isSpeech || line.after === "edge") return false;
    const [pair] = line.pairs;
    if (!pair) return true;
    if (!meaning || isKnown(line) || isCommon(line) || !pair.value) return false;
    // "Count: know the numbers" may be an item, and "One thing: cash." an answer.
    return takesMany(meaning) ||
      (!meaning.isImplied && !takesPhrase(meaning) && endsSentence(line.text));
  }

  #headingFollows(): boolean {
    for (let ahead = 0; ahead < LINES_AHEAD; ahead++) {
      const kind = this.#next(ahead)?.kind;
      if (kind !== "text") return kind === "heading";
    }
    return false;
  }

  /** A further line is more of an answer if it is built like the one before it. */
  #addsTo(entry: Entry, label: Line, last: string, line: CutLine): boolean {
    const isMany = takesMany(entry.meaning);
    const isAlike = endsSentence(last) === endsSentence(line.text);
    if (takesPhrase(entry.meaning) && !isMany) {
      // Short lines under "My process:" may be its steps.
      const isMarked = label.kind === "heading" || !entry.isBare;
      return leadsToList(entry.meaning) && isMarked && !line.after && !line.pairs[0] && isAlike;
    }
    if (line.text.endsWith("?") && !last.endsWith("?")) return false;
    if (line.after) {
      if (label.kind !== "heading" && !isMany) return false;
      if (isAlike && this.#headingFollows()) return true;
    } else {
      // Where labels have no colons, a short line may be one that the canvas does not know.
      const mayBeLabel = label.kind === "text" && entry.isBare && !endsSentence(last);
      if (isMany ? isAlike || !endsSentence(line.text) : isAlike && !mayBeLabel && !line.pairs[0]) {
        return true;
      }
    }
    entry.doubt ??= MAY_GO_ON;
    return false;
  }

  #setAside(entry: Entry, instruction: string): void {
    this.#instructions.push({
      ...entry,
      paragraphs: [instruction],
      items: [],
      fault: IS_INSTRUCTION,
    });
  }

  /** Passes over a worksheet's words between a label and its answer. */
  #skipInstructions(entry: Entry): void {
    for (let line = this.#next(); line?.kind === "text"; line = this.#next()) {
      if (line.after === "edge" || line.isSpeech || (line.pairs[0]?.value && isKnown(line))) return;
      let [text, taken, below] = [line.text, 1, this.#next(1)];
      while (
        below?.kind === "text" && taken < INSTRUCTION_LINES && plainlyGoesOn(text, below.text)
      ) {
        text += ` ${below.text}`;
        below = this.#next(++taken);
      }
      const sign = instructionIn(text);
      // "What should I call you?" asks for another field.
      const asks = line.pairs[0]?.meaning;
      if (asks && !asks.places.some((place) => entry.meaning?.places.includes(place))) return;
      const isAnswered = below && (below.kind === "item" || this.#mayAnswer(entry, below));
      const isUnlike = isAnswered && endsSentence(text) && !endsSentence(below?.text ?? "");
      // "List the jobs." may be the first of several steps.
      const isPlain = sign === "likely" && (!takesMany(entry.meaning) || below?.kind === "item");
      const isPassed = sign === "sure" || (isPlain ? isAnswered : sign && isUnlike);
      if (!isPassed) {
        const isOdd = isUnlike && below?.kind === "text" && takesPhrase(entry.meaning);
        if (!asks && (sign === "likely" || isOdd || (sign && isAnswered))) {
          entry.doubt = MAY_BE_INSTRUCTION;
        }
        return;
      }
      this.#setAside(entry, text);
      this.#at += taken;
    }
  }

  /** Takes what stands below a label that has nothing beside it. */
  #takeBelow(entry: Entry, label: Line): void {
    // Among answers that stand beside their labels, an empty label may only have been skipped.
    const isApart = this.#next()?.after && label.kind === "text" && !entry.isBare &&
      this.#wasBeside;
    if (entry.meaning) this.#skipInstructions(entry);
    for (let line = this.#next(); line && this.#mayAnswer(entry, line); line = this.#next()) {
      const last = entry.paragraphs.at(-1);
      if (last !== undefined && !this.#addsTo(entry, label, last, line)) break;
      entry.paragraphs.push(this.#takeParagraph(entry, line));
    }
    if (!hasAnswer(entry)) return;
    if (isApart) entry.doubt ??= "stands apart from its label";
    // "Price" may be one more step.
    const stop = this.#next();
    const mayBeItem = stop?.kind === "text" && !stop.after && stop.pairs[0]?.isBare &&
      !isKnown(stop);
    if (mayBeItem && takesMany(entry.meaning)) entry.doubt ??= MAY_GO_ON;
    // Labels first and answers after them: a table that has lost its columns.
    const before = this.#found.entries.at(-2);
    const isStacked = label.kind === "text" && before?.meaning && !hasAnswer(before) &&
      before.meaning.sections.length === 0 && before.end + 1 >= label.start;
    if (!isStacked || takesMany(entry.meaning)) return;
    const hasMore = stop?.kind === "text" && !stop.after && stop.pairs.length === 0;
    if (hasMore && !endsSentence(stop.text)) entry.fault = MAY_BE_EARLIER;
    else if (entry.paragraphs.length > 1) entry.doubt = MAY_BE_EARLIER;
  }

  #readLabelled(line: CutLine): void {
    const { start, end, level, indent, pairs } = line;
    const where = { start, end, level, indent, opensBlock: line.after === "gap" };
    for (const [at, { value: beside, ...pair }] of pairs.entries()) {
      const entry: Entry = { kind: "entry", ...where, ...pair, paragraphs: [], items: [] };
      this.#found.entries.push(entry);
      const value = pair.meaning && instructionIn(beside) === "sure" ? "" : beside;
      if (value !== beside) this.#setAside(entry, beside);
      if (at < pairs.length - 1) {
        if (value) entry.paragraphs.push(value);
        continue;
      }
      const { meaning, isBare, label } = pair;
      if (value) {
        const paragraph = this.#paragraph(entry, line, value);
        const isOneLine = takesPhrase(meaning) && !takesMany(meaning);
        entry.paragraphs = [paragraph, ...isOneLine ? [] : this.#takeIndented(entry, line)];
      } else if (!isBare || meaning?.places.length || meaning?.local.length) {
        this.#takeBelow(entry, line);
      }
      if (this.#wantsItems(entry, line)) this.#takeItems(entry, line);
      this.#wasBeside = value !== "";
      // "Pain 1 (late invoices)" says something, and so may a word that only looked like a label.
      const saysMore = meaning ? meaning.isImplied && label.endsWith(")") : line.kind !== "heading";
      if (isBare && saysMore && !hasAnswer(entry)) this.#found.unread.push(line);
      if (!meaning && line.kind === "heading" && !hasAnswer(entry)) this.#found.headings.push(line);
    }
  }

  /** A table's last answer may go on in the lines below it. */
  #readEntry(entry: Entry): void {
    this.#found.entries.push(entry);
    const [text] = entry.paragraphs.slice(-1);
    const row: CutLine = { ...entry, kind: "text", text, indent: 0, pairs: [] };
    if (text && this.#next()?.kind === "text") {
      const line = { ...row, text: `${entry.label} ${text}` };
      entry.paragraphs.splice(-1, 1, this.#paragraph(entry, line, text));
    }
    if (takesMany(entry.meaning) && this.#next()?.kind === "item") this.#takeItems(entry, row);
  }

  read(): Found {
    while (this.#at < this.#parts.length) {
      const part = this.#parts[this.#at++];
      const open = this.#openList;
      const staysOpen = open && part.kind === "item" && part.indent >= open.indent &&
        !asksNext(open.label, part);
      const list = this.#openList = staysOpen ? open : undefined;
      if (part.kind === "entry") this.#readEntry(part);
      else if (part.kind === "item" && part.indent === list?.indent && !isKnown(part)) {
        const entry: Entry = { ...list.entry, start: part.start, paragraphs: [] };
        const lines = [this.#paragraph(entry, part, part.text)];
        for (let sub = this.#next(); sub?.kind === "item"; sub = this.#next()) {
          if (sub.indent < part.indent + NESTED_INDENT || isKnown(sub)) break;
          lines.push(this.#takeParagraph(entry, sub));
        }
        entry.items = [withDetails(lines)];
        this.#found.entries.push(entry);
      } else if (part.pairs.length > 0) this.#readLabelled(part);
      else this.#found.unread.push(part);
    }
    return { ...this.#found, entries: this.#found.entries.concat(this.#instructions) };
  }
}

/** `parts` has the entries that tables gave, in their places among the lines. */
export function entriesIn(
  parts: readonly (Line | Entry)[],
  text: string,
  vocabulary: Vocabulary,
): Found {
  return new LineReader(cutLines(parts, vocabulary), text).read();
}
