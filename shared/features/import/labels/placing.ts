/** Gives each answer its field, by its label and by the section that the notes have come to. */
import { splitList } from "../../../base/text/lists.ts";
import type { SectionDefinition } from "../../../definition/definition.ts";
import { nameOf, type Place } from "../../../definition/places.ts";
import { type FieldValue, sameValue } from "../../../definition/values.ts";
import { isPlaceholder } from "../../../draft/rules.ts";
import { answersOf, type Entry, hasAnswer, type Span } from "./parts.ts";
import { isPhrase, only, thingsIn, valueFor } from "./values.ts";
import { type Meaning, takesPhrase, type Vocabulary } from "./vocabulary.ts";
import { UNSETTLED } from "./wording.ts";

const NO_FIELD = "fits no field";
const FIRST_OF_SEVERAL = "is the first of several answers for its field";
/** Two things with a comma may well be a name. */
const SHORTEST_LIST = 3;
/** A spreadsheet's error, nothing but signs, or a template's example. */
const NO_ANSWER =
  /^(?:#(?:N\/A|(?:DIV\/0|REF|VALUE|NUM|NULL)!|NAME\?)|[\p{P}\p{Sc}]+|\(?[Ee]\.g\. .*)$/u;

export interface Answer extends Span {
  value: FieldValue;
  entry: Entry;
  doubt?: string;
}

/** An entry, and what to say of it. */
export interface Remarked {
  entry: Entry;
  why: string;
}

export interface Placed {
  answers: Map<Place, Answer>;
  leftOut: Remarked[];
}

function readAs(place: Place): string {
  return `was read as ${nameOf(place)}`;
}

class Placer {
  readonly placed: Placed = { answers: new Map(), leftOut: [] };
  readonly #vocabulary: Vocabulary;
  /** The section in hand. Under its heading, a label means what it does in that section. */
  #within?: { section: SectionDefinition; isHeaded: boolean };
  /** For each series, the section that the notes last spoke of. None after a list of them all. */
  readonly #latest = new Map<SectionDefinition[], SectionDefinition | undefined>();
  readonly #opened = new Set<SectionDefinition>();
  /** Entries such as "Cost" that came before any pain. */
  readonly #early: Entry[] = [];
  /** What a pain's name has beside it, which waits to see if its field stays empty. */
  readonly #descriptions: { named: Place; place: Place; entry: Entry }[] = [];
  /** "Method: Plan, Build, Grow" is the steps, unless they are given too. */
  readonly #namesOrLists: { place: Place; list: Place; entry: Entry; items: string[] }[] = [];

  constructor(vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary;
  }

  #leaveOut(entry: Entry, why: string): void {
    if (hasAnswer(entry)) this.placed.leftOut.push({ entry, why });
  }

  #enter(section: SectionDefinition, isHeaded: boolean): void {
    const stays = this.#within?.section === section && this.#within.isHeaded;
    this.#within = { section, isHeaded: isHeaded || stays };
    this.#latest.set(this.#vocabulary.seriesOf(section), section);
    this.#opened.add(section);
  }

  #put(place: Place, entry: Entry, doubt = entry.doubt): void {
    const { answers } = this.placed;
    this.#enter(place.section, false);
    if (!hasAnswer(entry)) return;
    const value = valueFor(place, entry);
    if (isPlaceholder(value) || NO_ANSWER.test(String(value))) {
      return this.#leaveOut(entry, "is no answer");
    }
    const { start, end } = entry;
    const earlier = answers.get(place);
    if (entry.meaning?.isGuessed) doubt ??= readAs(place);
    if ([value].flat().some((text) => UNSETTLED.test(text))) {
      doubt = "reads like a note to yourself";
    }
    if (earlier && Array.isArray(earlier.value)) {
      for (const item of [value].flat()) earlier.value.push(item);
      earlier.end = Math.max(earlier.end, end);
      earlier.doubt ??= doubt;
      return;
    }
    if (earlier && sameValue(earlier.value, value)) return;
    if (earlier && !this.#displaces(place, earlier, entry)) return;
    answers.set(place, { value, start, end, entry, doubt });
  }

  /** Settles two answers for one field, and says whether the later one stands. */
  #displaces(named: Place, answer: Answer, later: Entry): boolean {
    const earlier = answer.entry;
    if (earlier.meaning?.isGuessed && !later.meaning?.isGuessed) {
      this.#leaveOut(earlier, `is a second answer for ${nameOf(named)}`);
      return true;
    }
    const [byName, byField] = earlier.meaning?.isImplied ? [earlier, later] : [later, earlier];
    const areUnlike = byName.meaning?.isImplied && !byField.meaning?.isImplied;
    const place = areUnlike ? this.#vocabulary.describing(named) : undefined;
    // A field's own label counts for more than its section's, unless that gave the short name.
    const stands = !areUnlike ? earlier : place && isPhrase(byName) ? byName : byField;
    const entry = stands === earlier ? later : earlier;
    if (place) this.#descriptions.push({ named, place, entry });
    else this.#leaveOut(entry, `is a second answer for ${nameOf(named)}`);
    if (!areUnlike && !later.meaning?.isGuessed) answer.doubt ??= FIRST_OF_SEVERAL;
    return stands === later;
  }

  /** "Pains:" with an item for each, or "Pain:" for the next one. */
  #spread(places: readonly Place[], entry: Entry, meaning: Meaning): void {
    const { paragraphs, items } = entry;
    const series = this.#vocabulary.seriesOf(places[0].section);
    let answers = [answersOf(entry).join("\n")];
    if (items.length > 0) {
      answers = [...paragraphs.filter((line) => !line.endsWith(":")), ...items];
    } else if (meaning.isPlural) {
      answers = paragraphs.length > 1 ? paragraphs : splitList(paragraphs[0]);
    }
    for (const answer of answers) {
      const free = places.find((place) => !this.placed.answers.has(place));
      if (free) this.#put(free, only(entry, answer));
      else {
        this.#leaveOut(
          only(entry, answer),
          `is more than the ${places.length} that the canvas has`,
        );
        this.#latest.set(series, undefined);
      }
    }
    if (answers.length < 2) return;
    this.#latest.set(series, undefined);
    this.#within = undefined;
  }

  /** A label that each of several like sections has. */
  #putInSeries(entry: Entry, meaning: Meaning): void {
    const { places } = meaning;
    const series = this.#vocabulary.seriesOf(places[0].section);
    const latest = places.find(({ section }) => section === this.#latest.get(series));
    const isFirstField = places[0].field === places[0].section.fields[0];
    if (!hasAnswer(entry)) {
      if (!meaning.isImplied) return;
      this.#within = undefined;
      // "Pain" alone heads the next one.
      const next = series.find((section) => !this.#opened.has(section));
      if (!meaning.isPlural && next) this.#enter(next, true);
      return;
    }
    const earlier = latest && this.placed.answers.get(latest);
    const isList = meaning.isPlural && answersOf(entry).length > 1;
    if (isFirstField) {
      const isOpen = latest && !isList &&
        (!earlier || (earlier.entry.meaning?.isImplied && !meaning.isImplied));
      return isOpen ? this.#put(latest, entry) : this.#spread(places, entry, meaning);
    }
    const names = series.map((section) => this.#vocabulary.placesIn(section)[0]);
    const describesNames = this.#vocabulary.describing(names[0]) === places[0] &&
      !series.some((section) => this.#opened.has(section));
    if (latest) this.#put(latest, entry);
    else if (isList && series.some((section) => this.#opened.has(section))) {
      this.#spread(places, entry, meaning);
    } else if (entry.items.length > 1 && describesNames) {
      // "What they want:" over bullets names them all.
      const doubt = entry.doubt ?? `was read as one ${names[0].field.label} to each bullet`;
      this.#spread(names, { ...entry, doubt }, meaning);
    } else this.#early.push(entry);
  }

  /** A section's bullets, or three things in a row, go to its list if it has one. */
  #putInSection(place: Place, entry: Entry): void {
    const list = this.#vocabulary.placesIn(place.section).find(({ field }) => field.items);
    if (!list || list === place) return this.#put(place, entry);
    const [name = "", ...rest] = entry.paragraphs;
    const items = thingsIn(entry);
    if (
      entry.items.length === 0 && Math.max(items.length, entry.paragraphs.length) >= SHORTEST_LIST
    ) {
      return void this.#namesOrLists.push({ place, list, entry, items });
    }
    const named = only(entry, name);
    const isOdd = takesPhrase(entry.meaning) && (!isPhrase(named) || rest.length > 0);
    if (entry.items.length > 0 && name.endsWith(":")) {
      this.#leaveOut(named, "only leads in to a list");
    } else if (name) this.#put(place, named, isOdd ? readAs(place) : entry.doubt);
    this.#leaveOut(
      { ...entry, paragraphs: rest, items: [] },
      `is a second answer for ${nameOf(place)}`,
    );
    this.#put(list, { ...entry, paragraphs: [] });
  }

  #putKnown(entry: Entry, meaning: Meaning): void {
    const { places, local, sections, isImplied, isUnclear } = meaning;
    const within = this.#within;
    const isWithin = ({ section }: Place): boolean => section === within?.section;
    const [first] = places;
    const own = places.find(isWithin);
    const instead = own || isImplied ? undefined : local.find(isWithin);
    if (instead && (within?.isHeaded || !first || this.placed.answers.has(first))) {
      return this.#put(instead, entry);
    }
    if (sections.length === 1) this.#enter(sections[0], entry.isBare || !hasAnswer(entry));
    if (!first) return this.#leaveOut(entry, NO_FIELD);
    if (places.length > 1) {
      const series = this.#vocabulary.seriesOf(first.section);
      if (places.every(({ section }) => series.includes(section))) {
        return this.#putInSeries(entry, meaning);
      }
      if (own) return this.#put(own, entry);
      // "What is your name, and what should I call you?" asks for the first.
      if (places.some(({ section }) => section !== first.section)) return this.#unsure(entry);
    }
    if (!hasAnswer(entry)) return;
    if (isUnclear && !own && within?.isHeaded && sections.length === 0) {
      return this.#leaveOut(entry, `${NO_FIELD} of ${within.section.title}`);
    }
    if (isImplied && !isUnclear) return this.#putInSection(first, entry);
    const isSure = !instead && (!isUnclear || own);
    this.#put(first, entry, isSure ? entry.doubt : readAs(first));
  }

  #unsure(entry: Entry): void {
    const names = entry.meaning?.places.slice(0, 3).map(({ section }) => section.title) ?? [];
    this.#leaveOut(
      entry,
      `could be for ${names.join(" or ")}: put it under one of them and import it again`,
    );
  }

  add(entry: Entry): void {
    const { meaning, fault } = entry;
    if (!meaning && entry.isBare && this.#within) this.#within.isHeaded = false;
    // "Pain 4" names no section.
    const isKnown = meaning && !(meaning.isImplied && meaning.sections.length === 0);
    if (isKnown && !fault) this.#putKnown(entry, meaning);
    else this.#leaveOut(entry, fault ?? NO_FIELD);
  }

  finish(): Placed {
    for (const entry of this.#early) {
      const opened = entry.meaning?.places.filter(({ section }) => this.#opened.has(section)) ?? [];
      if (opened.length === 1) this.#put(opened[0], entry);
      else this.#unsure(entry);
    }
    for (const { place, list, entry, items } of this.#namesOrLists) {
      if (this.placed.answers.has(list)) this.#put(place, entry, readAs(place));
      else this.#put(list, { ...entry, paragraphs: [], items }, readAs(list));
    }
    for (const { named, place, entry } of this.#descriptions) {
      if (!this.placed.answers.has(place)) this.#put(place, entry);
      else this.#leaveOut(entry, `is a second answer for ${nameOf(named)}`);
    }
    for (const answer of this.placed.answers.values()) {
      if (Array.isArray(answer.value)) answer.value = [...new Set(answer.value)];
    }
    return this.placed;
  }
}

export function placeEntries(entries: readonly Entry[], vocabulary: Vocabulary): Placed {
  const placer = new Placer(vocabulary);
  for (const entry of entries) placer.add(entry);
  return placer.finish();
}
