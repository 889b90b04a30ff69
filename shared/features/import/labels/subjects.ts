/** Marks what is about someone else: a competitor, a price list, a second persona. */
import { clip } from "../../../base/text/clean.ts";
import type { SectionDefinition } from "../../../definition/definition.ts";
import { answersOf, type Entry, hasAnswer, type Span } from "./parts.ts";
import { isOwners, type Meaning, type Vocabulary } from "./vocabulary.ts";
import { keyOf, ONE_OUTSIDER, OTHER_SUBJECT, OUTSIDERS } from "./wording.ts";

const LABEL_REACH = 60;
const OF_THE_FIRST = "is about the first of several customers";

/** The entries from `over` on, for as long as they are about its subject. */
interface Aside {
  over: Entry;
  /**
   * Any label can be an outsider's or a second persona's. Under a topic such as "Prices", the
   * canvas's own labels are still the owner's. A list only has what is indented under it.
   */
  kind: "outsider" | "second" | "topic" | "list";
  /** The sections that it has answers for, by the first of their series. */
  covers: Set<SectionDefinition>;
}

function labelKey({ label }: Entry): string {
  return keyOf(label.slice(0, LABEL_REACH));
}

function isHeading(entry: Entry): boolean {
  return entry.isBare === true || entry.level !== undefined || !hasAnswer(entry);
}

function kindOpenedBy(entry: Entry): Aside["kind"] | undefined {
  const { meaning } = entry;
  // "Pain 4" has no section, so neither has the cost under it.
  if (meaning) return meaning.isImplied && meaning.sections.length === 0 ? "topic" : undefined;
  const key = labelKey(entry);
  if (!OUTSIDERS.test(key)) {
    return isHeading(entry) && OTHER_SUBJECT.test(key) ? "topic" : undefined;
  }
  return isHeading(entry) || (entry.opensBlock && ONE_OUTSIDER.test(key)) ? "outsider" : "list";
}

/** With no styled heading, only a label that is common to many things is about a topic. */
function isOnTopic(over: Entry, entry: Entry, meaning: Meaning): boolean {
  const isSection = meaning.sections.length > 0;
  if (meaning.isExact || (isSection && isHeading(entry))) return false;
  if (over.isBare && !over.meaning) return true;
  return !isSection && (meaning.local.length > 1 || meaning.isUnclear === true);
}

function reasonFor({ over, kind }: Aside): string {
  const label = clip(over.label, LABEL_REACH);
  if (kind === "second") {
    return `is about a second customer (“${label}”), and a canvas has one: import it into a new canvas`;
  }
  return `stands under “${label}”: if it is your own answer, move it above that and import it again`;
}

class Subjects {
  readonly #vocabulary: Vocabulary;
  #aside?: Aside;
  /** The entry that first said whom the canvas is for, and the sections answered since. */
  #first?: { entry: Entry; covers: Set<SectionDefinition>; answers: number };
  /** Where the first customer is spoken of, once a second has turned up. */
  #contested?: Span;

  constructor(vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary;
  }

  #sectionOf({ meaning }: Entry): SectionDefinition | undefined {
    const section = meaning?.places[0]?.section ?? meaning?.sections[0];
    return section && this.#vocabulary.seriesOf(section)[0];
  }

  /** In plain text: a section's own heading, or a new matter after a blank line. */
  #isClearEnd({ over, kind, covers }: Aside, entry: Entry, meaning: Meaning): boolean {
    const section = this.#sectionOf(entry);
    const isNew = section !== undefined && !covers.has(section);
    if (kind === "second") return isNew && (entry.opensBlock || !over.opensBlock);
    const isTitle = meaning.isOwn && meaning.sections.length > 0;
    if (isTitle && (entry.isBare || /\d/.test(entry.label))) return true;
    const isName = meaning.places.some(({ field }) => field.names);
    return isNew && !isName && entry.opensBlock === true && entry.start > over.end + 2;
  }

  #holds(aside: Aside, entry: Entry): boolean {
    const { over, kind } = aside;
    const { meaning, level } = entry;
    if (kind === "list") return (entry.indent ?? 0) > (over.indent ?? 0);
    if (level !== undefined && level <= (over.level ?? Infinity)) return false;
    if (kind === "topic" && meaning?.isExact && meaning.isOwn) return false;
    if (over.level !== undefined) return true;
    if (!meaning) return kind !== "topic" || !entry.isBare;
    if (kind === "topic") return isOnTopic(over, entry, meaning);
    return !this.#isClearEnd(aside, entry, meaning);
  }

  /** "Persona B" after "Persona A", or "Ideal customer:" again after the first one's answers. */
  #isSecond(entry: Entry): boolean {
    const { meaning } = entry;
    if (!meaning || !this.#vocabulary.isSubject(meaning)) return false;
    if (!this.#first) {
      if (meaning.ordinal || hasAnswer(entry)) {
        this.#first = { entry, covers: new Set(), answers: 0 };
      }
      return false;
    }
    const { entry: first, answers } = this.#first;
    if (meaning.ordinal) return meaning.ordinal !== (first.meaning?.ordinal ?? 1);
    if (answers < 2 || !hasAnswer(entry) || labelKey(entry) !== labelKey(first)) return false;
    // "Skippers in Cornwall" only says more of "Skippers".
    const [one, other] = [first, entry].map((each) =>
      keyOf(answersOf(each)[0]?.slice(0, LABEL_REACH) ?? "")
    );
    return !one.includes(other) && !other.includes(one);
  }

  mark(entry: Entry): Entry {
    if (entry.fault) return entry;
    const [aside, section] = [this.#aside, this.#sectionOf(entry)];
    const kind = kindOpenedBy(entry);
    if (aside && this.#holds(aside, entry) && (aside.over.level || !kind || kind === "list")) {
      if (section) aside.covers.add(section);
      return { ...entry, fault: reasonFor(aside) };
    }
    if (this.#isSecond(entry) && this.#first) {
      this.#contested ??= { start: this.#first.entry.start, end: entry.start };
      this.#aside = { over: entry, kind: "second", covers: new Set(this.#first.covers) };
      return { ...entry, fault: reasonFor(this.#aside) };
    }
    this.#aside = kind && { over: entry, kind, covers: new Set() };
    if (section && this.#first) {
      this.#first.covers.add(section);
      if (hasAnswer(entry)) this.#first.answers++;
    }
    // Only a blank line parts it from them.
    if (aside?.kind !== "outsider" || isHeading(entry) || entry.meaning?.isOwn) return entry;
    return { ...entry, doubt: `may still be about “${clip(aside.over.label, LABEL_REACH)}”` };
  }

  /** After all are marked: the owner may have meant the other customer. */
  doubted(entry: Entry): Entry {
    const [span, section] = [this.#contested, this.#sectionOf(entry)];
    if (!span || !section || isOwners(section)) return entry;
    const isWithin = entry.start >= span.start && entry.start < span.end;
    return isWithin ? { ...entry, doubt: OF_THE_FIRST } : entry;
  }
}

export function withoutOthers(entries: readonly Entry[], vocabulary: Vocabulary): Entry[] {
  const subjects = new Subjects(vocabulary);
  return entries.map((entry) => subjects.mark(entry)).map((entry) => subjects.doubted(entry));
}
