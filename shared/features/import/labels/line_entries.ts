/** Gives each label in a run of lines the text that belongs to it. */
import { type Pair, pairsIn } from "./cut_line.ts";
import { type Entry, hasAnswer, type Line } from "./parts.ts";
import { speakersIn } from "./speakers.ts";
import { takesList, takesPhrase, type Vocabulary } from "./vocabulary.ts";
import { ANSWER_MARK, COMMON_LABEL, keyOf, OTHER_SUBJECT } from "./wording.ts";
import { endsSentence, plainlyGoesOn, Wrapping } from "./wrapping.ts";

const HEADING_CHARACTERS = 40;
const MAY_GO_ON = "may go on in the next line";
const MAY_END_SOONER = "may have taken in a line too many";

/** A line with the labels that it has. */
interface Cut extends Line {
  pairs: Pair[];
  isSpeech?: boolean;
}

export interface Found {
  entries: Entry[];
  /** The lines that belong to no label. */
  unread: Line[];
}

function isKnown({ pairs }: Cut): boolean {
  return pairs[0]?.meaning !== undefined;
}

function isCommon({ pairs }: Cut): boolean {
  return pairs.length > 0 && COMMON_LABEL.test(keyOf(pairs[0].label));
}

function cutLines(parts: readonly (Line | Entry)[], vocabulary: Vocabulary): (Cut | Entry)[] {
  const cut = parts.map((part) => {
    if (part.kind === "entry") return part;
    const pairs = pairsIn(part.text, vocabulary);
    const isHeading = part.kind === "heading" ||
      (part.kind === "text" && part.text.length <= HEADING_CHARACTERS &&
        /^\p{Lu}\S*(?: \S+)?$/u.test(part.text) && !endsSentence(part.text) &&
        OTHER_SUBJECT.test(keyOf(part.text)) && part.after !== undefined);
    if (pairs.length === 0 && isHeading) pairs.push({ label: part.text, value: "", isBare: true });
    return { ...part, pairs };
  });
  const speakers = speakersIn(cut.flatMap((part) => "pairs" in part ? part.pairs.slice(0, 1) : []));
  return cut.map((part) =>
    "pairs" in part && speakers.has(part.pairs[0]?.label)
      ? { ...part, pairs: [], isSpeech: true }
      : part
  );
}

class LineReader {
  readonly found: Found = { entries: [], unread: [] };
  readonly #parts: readonly (Cut | Entry)[];
  readonly #wrapping: Wrapping;
  #at = 0;
  /** A label such as "Pains:" whose bullets have labelled lines under them. */
  #openList?: { entry: Entry; indent: number };

  constructor(parts: readonly (Cut | Entry)[], text: string) {
    this.#parts = parts;
    const neighbours = parts.flatMap((above, at): [Line, Line][] => {
      const below = parts[at + 1];
      const isBelow = below?.kind === "text" && !below.after && below.pairs.length === 0;
      return isBelow && above.kind !== "entry" ? [[above, below]] : [];
    });
    this.#wrapping = new Wrapping(text, neighbours);
  }

  #next(ahead = 0): Cut | undefined {
    const part = this.#parts[this.#at + ahead];
    return part?.kind === "entry" ? undefined : part;
  }

  /** Takes the lines that `first` wraps onto. `opening` is its own share of the paragraph. */
  #paragraph(entry: Entry, first: Cut, opening: string): string {
    const lines = [opening];
    const isPhrase = entry.meaning !== undefined && takesPhrase(entry.meaning);
    let above = first;
    for (let below = this.#next(); below && !below.isSpeech; below = this.#next()) {
      const goesOn = this.#wrapping.goesOn(first, above, below);
      const isPlain = plainlyGoesOn(above.text, below.text);
      // The middle of a sentence may look like a label: "…comes down to one\nthing: cash".
      const [pair] = below.pairs;
      const isMidSentence = isPlain && goesOn === "yes" && /^\p{Ll}/u.test(below.text) &&
        /^\p{Lu}/u.test(first.text) && (!pair?.meaning || !/[:：]/.test(below.text));
      if (pair && !isMidSentence) break;
      const isTaken = isPhrase
        ? goesOn === "yes" && (below.indent > first.indent || plainlyGoesOn(opening, below.text))
        : goesOn === "yes" || (goesOn === "likely" && first.kind !== "item");
      if (!isTaken) {
        if (goesOn !== "no" && !isPhrase) entry.doubt ??= MAY_GO_ON;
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

  #takeItems(entry: Entry, label: Cut): void {
    const { meaning } = entry;
    const isList = meaning !== undefined && takesList(meaning);
    const indent = this.#next()?.indent ?? 0;
    for (let item = this.#next(); item?.kind === "item"; item = this.#next()) {
      const [pair] = item.pairs;
      const isBesideLabel = label.kind === "item" && item.indent <= label.indent;
      if (item.after === "edge" || (isBesideLabel && item.indent < indent)) break;
      if (isBesideLabel && (isKnown(item) || isCommon(item))) break;
      // A list's items may have names, such as "Cost: know it".
      if (pair?.meaning && !pair.isBare && !isList) break;
      const hasOwnFields = meaning?.isImplied && meaning.sections.length === 1 && !isList;
      if (pair && hasOwnFields && meaning.sections[0].fields.every(({ items }) => !items)) break;
      this.#at++;
      const text = this.#paragraph(entry, item, item.text);
      const last = entry.items.length - 1;
      if (item.indent <= indent + 1 || last < 0) entry.items.push(text);
      else if (!meaning?.isPlural) {
        entry.items[last] += `${entry.items[last].includes(":") ? ";" : ":"} ${text}`.replace(
          /^;/,
          entry.items[last].endsWith(":") ? "" : ";",
        );
      } else this.found.unread.push(item);
    }
    if (meaning?.isPlural && entry.items.length > 0) this.#openList = { entry, indent };
  }

  /** Whether a line with no bullet is the first of an answer that stands below its label. */
  #opensAnswer(entry: Entry, line: Cut): boolean {
    if (line.kind !== "text" || line.isSpeech || line.after === "edge") return false;
    const [pair] = line.pairs;
    if (!pair) return true;
    const { meaning } = entry;
    if (!meaning || isKnown(line) || isCommon(line) || !pair.value) return false;
    // "Count: know the numbers" may be an item, and "One thing: cash" an answer.
    return takesList(meaning) || meaning.isPlural === true ||
      (!meaning.isImplied && !takesPhrase(meaning) && endsSentence(line.text));
  }

  /** Takes what stands below a label that has nothing beside it. */
  #takeBelow(entry: Entry, label: Cut): void {
    const { meaning } = entry;
    const isMany = meaning !== undefined && (takesList(meaning) || meaning.isPlural === true);
    const isPhrase = meaning !== undefined && takesPhrase(meaning) && !isMany;
    const first = this.#next();
    for (let line = first; line && this.#opensAnswer(entry, line); line = this.#next()) {
      const last = entry.paragraphs.at(-1);
      if (last !== undefined) {
        // A further line is more of the answer if it is built like the one before it.
        const isAlike = endsSentence(last) === endsSentence(line.text);
        const asksAnew = line.text.endsWith("?") && !last.endsWith("?");
        const isApart = line.after &&
          !(label.kind === "heading" && isAlike && this.#headingFollows());
        const mayBeLabel = label.kind === "text" && entry.isBare && !endsSentence(last) && !isMany;
        if (isPhrase || asksAnew || isApart) break;
        if (!isMany && (!isAlike || mayBeLabel || line.pairs.length > 0)) {
          entry.doubt ??= MAY_GO_ON;
          break;
        }
        if (entry.doubt === MAY_GO_ON) entry.doubt = undefined;
      }
      this.#at++;
      entry.paragraphs.push(this.#paragraph(entry, line, line.text.replace(ANSWER_MARK, "")));
    }
    const before = this.found.entries.at(-2);
    // Among answers that stand beside their labels, an empty label may only have been skipped.
    const isOddOneOut = first?.after && label.kind === "text" && !entry.isBare &&
      before?.meaning && before.end <= label.start && this.#wasBeside;
    if (isOddOneOut && hasAnswer(entry)) entry.doubt ??= "stands apart from its label";
  }

  /** Whether the last answer was on its label's line. */
  #wasBeside = false;

  /** Whether the paragraphs from here run up to a heading, within a few lines. */
  #headingFollows(): boolean {
    for (let ahead = 0; ahead < HEADING_CHARACTERS; ahead++) {
      const kind = this.#next(ahead)?.kind;
      if (kind !== "text") return kind === "heading";
    }
    return false;
  }

  #wantsItems(entry: Entry, label: Cut): boolean {
    const [item, last] = [this.#next(), entry.paragraphs.at(-1)];
    if (item?.kind !== "item") return false;
    const { meaning } = entry;
    if (!meaning) return !entry.isBare && last === undefined && item.pairs.length === 0;
    if (last === undefined || last.endsWith(":")) return true;
    const isUnder = label.kind !== "item" || item.indent > label.indent;
    const hasList = takesList(meaning) ||
      meaning.places.some(({ section }) =>
        meaning.isImplied && section.fields.some(({ items }) => items)
      );
    return isUnder && (hasList ||
      (!takesPhrase(meaning) && (item.indent > label.indent || label.kind === "heading")));
  }

  #readLabelled(line: Cut): void {
    const { start, end, pairs } = line;
    for (const [at, { value, ...pair }] of pairs.entries()) {
      const entry: Entry = { kind: "entry", start, end, ...pair, paragraphs: [], items: [] };
      this.found.entries.push(entry);
      if (at < pairs.length - 1) {
        if (value) entry.paragraphs.push(value);
        continue;
      }
      if (value) entry.paragraphs.push(this.#paragraph(entry, line, value));
      else if (pair.meaning?.places.length || pair.meaning?.local.length || !pair.isBare) {
        this.#takeBelow(entry, line);
      }
      if (this.#wantsItems(entry, line)) this.#takeItems(entry, line);
      this.#wasBeside = value !== "";
    }
  }

  /** A table's row may be wrapped too. */
  #readEntry(entry: Entry): void {
    this.found.entries.push(entry);
    const lines = entry.paragraphs.slice(-1);
    for (
      let below = this.#next();
      below?.kind === "text" && lines.length > 0;
      below = this.#next()
    ) {
      const above = lines[lines.length - 1];
      if (below.after || below.pairs.length > 0 || !plainlyGoesOn(above, below.text)) break;
      lines.push(below.text);
      entry.end = below.end;
      this.#at++;
    }
    if (lines.length > 1) entry.paragraphs.splice(-1, 1, this.#wrapping.joined(lines));
  }

  read(): Found {
    while (this.#at < this.#parts.length) {
      const part = this.#parts[this.#at++];
      const list = this.#openList;
      if (part.kind !== "item" || part.indent < (list?.indent ?? 0)) this.#openList = undefined;
      if (part.kind === "entry") this.#readEntry(part);
      else if (part.kind === "item" && part.indent === list?.indent && !isKnown(part)) {
        const entry = { ...list.entry, start: part.start, paragraphs: [] };
        this.found.entries.push(
          Object.assign(entry, { items: [this.#paragraph(entry, part, part.text)] }),
        );
      } else if (part.pairs.length > 0) this.#readLabelled(part);
      else this.found.unread.push(part);
    }
    return this.found;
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
