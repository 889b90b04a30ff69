/** What a label may mean in a canvas. Every word comes from the canvas's definition. */
import type { CanvasDefinition, SectionDefinition } from "../../../definition/definition.ts";
import { blocksOf } from "../../../definition/page.ts";
import { type Place, placesOf } from "../../../definition/places.ts";
import { questionFinder } from "./questions.ts";
import { ARTICLE, askedFor, keyOf, OTHER_SUBJECT, POSSESSIVE } from "./wording.ts";

const LONGEST_LABEL = 80;
const LONGEST_QUESTION = 300;
const MOST_WORDS = 10;
export const PHRASE_WORDS = 6;

export interface Meaning {
  /** Where its answer may go. Several for "Cost", and none for "Pain 4". */
  places: Place[];
  /** Where it goes instead, under the heading of that place's section. */
  local: Place[];
  /** The sections that it names, if it does. */
  sections: SectionDefinition[];
  /** It names a section and no field, so its place is only the likeliest. */
  isImplied?: boolean;
  /** It says which section it is about, as "Pain 2 cost" does. */
  isExact?: boolean;
  /** It is the canvas's own word, and not merely one that people use. */
  isOwn?: boolean;
  isPlural?: boolean;
  isUnclear?: boolean;
  /** Only its first words are a known label. */
  isGuessed?: boolean;
  /** 2 for "Persona B" or "Second persona", of which the canvas has only one. */
  ordinal?: number;
}

/** How sure a name is: a field's own, one that notes use, or its id. */
type Ranked = [own: Place[], inNotes: Place[], byId: Place[]];

function pluralOf(key: string): string {
  return /[^aeiou]y$/.test(key) ? `${key.slice(0, -1)}ies` : `${key}s`;
}

/** One of several things' label as "Pain 2" or "Second pain", in its two parts. */
function numbered(key: string): { stem: string; number: number } | undefined {
  const [, before, stem, after] = key.match(/^(?:(\d{1,2}) )?(\D+?)(?: (\d{1,2}))?$/) ?? [];
  return before || after ? { stem, number: Number(after ?? before) } : undefined;
}

export class Vocabulary {
  readonly places: readonly Place[];
  readonly #fields = new Map<string, Ranked>();
  readonly #sections = new Map<string, SectionDefinition[]>();
  readonly #series = new Map<SectionDefinition, SectionDefinition[]>();
  readonly #ownSections = new Set<string>();
  readonly #plurals = new Set<string>();
  readonly #unclear: ReadonlySet<string>;
  readonly #subject?: Place;
  readonly #described: Readonly<Record<string, string>>;
  readonly #askedBy: (key: string) => Place[];

  constructor(definition: CanvasDefinition) {
    const { labels = {}, unclear = [], subject, described = {} } = definition.notes ?? {};
    this.places = placesOf(definition);
    this.#unclear = new Set(unclear.map(keyOf));
    this.#subject = this.places.find(({ key }) => key === subject);
    this.#described = described;
    this.#askedBy = questionFinder(this.places);
    const byStem = Map.groupBy(definition.sections, (section) => {
      return numbered(keyOf(section.title))?.stem ?? section;
    });
    for (const series of byStem.values()) {
      for (const section of series) this.#series.set(section, series);
    }
    for (const section of definition.sections) {
      const { title, id, aliases } = section;
      for (const name of [title, id, ...aliases]) {
        for (const key of this.#addSection(keyOf(name), section)) this.#ownSections.add(key);
      }
      for (const name of labels[id] ?? []) this.#addSection(keyOf(name), section);
    }
    for (const place of this.places) {
      const { label, aliases = [], id } = place.field;
      for (const [rank, names] of [[label, ...aliases], labels[place.key] ?? [], [id]].entries()) {
        for (const name of names) this.#addField(keyOf(name), place, rank);
      }
    }
    this.#addPrinted(definition);
  }

  /** The words that the canvas's own page prints. Not their plurals: "Risks" are a business's. */
  #addPrinted({ page }: CanvasDefinition): void {
    for (const { section, fields, title, labels = {} } of blocksOf(page)) {
      const shown = this.places.filter((place) =>
        place.section.id === section && fields.includes(place.field.id)
      );
      for (const place of shown) {
        const label = labels[place.field.id];
        if (label) this.#rank(keyOf(label), place, 1);
      }
      const key = keyOf(title ?? "");
      if (!key || this.#named(key)) continue;
      if (shown.length === 1) this.#rank(key, shown[0], 1);
      else this.#addSection(key, shown[0].section);
    }
  }

  /** Returns the keys that it has then. */
  #addSection(key: string, section: SectionDefinition): string[] {
    const series = this.seriesOf(section);
    const stem = series.length > 1 && numbered(key)?.stem;
    if (!this.#sections.has(key)) this.#sections.set(key, [section]);
    if (!stem) return [key];
    this.#sections.set(stem, series).set(pluralOf(stem), series);
    this.#plurals.add(pluralOf(stem));
    return [key, stem, pluralOf(stem)];
  }

  #addField(key: string, place: Place, rank: number): void {
    const keys = new Set([key, key.replace(/^(?:the|your) /, "")]);
    if (this.seriesOf(place.section).length > 1 && !key.endsWith("s")) {
      keys.add(pluralOf(key));
      this.#plurals.add(pluralOf(key));
    }
    for (const each of keys) this.#rank(each, place, rank);
  }

  #rank(key: string, place: Place, rank: number): void {
    const ranked = this.#fields.get(key) ?? [[], [], []];
    if (!ranked.flat().includes(place)) ranked[rank].push(place);
    this.#fields.set(key, ranked);
  }

  /** Whether a label says whom the canvas is for. */
  isSubject({ places }: Meaning): boolean {
    return places.length === 1 && places[0] === this.#subject;
  }

  /** Where the description goes of what `place` only names. */
  describing(place: Place): Place | undefined {
    return this.places.find(({ key }) => key === this.#described[place.key]);
  }

  /** The sections that differ from this one only in their titles' numbers, and itself. */
  seriesOf(section: SectionDefinition): SectionDefinition[] {
    return this.#series.get(section) ?? [section];
  }

  placesIn(section: SectionDefinition): Place[] {
    return this.places.filter((place) => place.section === section);
  }

  /** An empty list for a number past the last section's. */
  #sectionsNamed(key: string): SectionDefinition[] | undefined {
    const { stem = "", number = 0 } = numbered(key) ?? {};
    const series = this.#sections.get(stem) ?? [];
    if (series.length < 2) return this.#sections.get(key);
    // "3 pains" counts them.
    return this.#plurals.has(stem) ? series : series.slice(number - 1, number);
  }

  /** "Company", "Ideal client", or a name of both kinds. */
  #simple(key: string): Meaning | undefined {
    const sections = this.#sectionsNamed(key);
    const ranked = this.#fields.get(key);
    if (!sections && !ranked) return undefined;
    const [own, inNotes] = ranked ?? [[], []];
    const fields = own.length > 0 ? own : inNotes;
    const uncounted = numbered(key)?.stem ?? key;
    const isPlural = this.#plurals.has(uncounted);
    // "Ideal client: …" answers its first question, but "About you: …" gives no name.
    const implied = (sections ?? []).map((section) => this.placesIn(section)[0])
      .filter(({ field }) => !field.names);
    return {
      places: fields.length > 0 ? fields : implied,
      local: ranked?.flat() ?? [],
      sections: sections ?? [],
      isImplied: sections && fields.length === 0,
      isExact: sections && sections.length < 2,
      isOwn: own.length > 0 || this.#ownSections.has(isPlural ? uncounted : key),
      isPlural,
    };
  }

  /** "Pain 2 cost", "Cost of pain 2" or "Cost 2". */
  #compound(key: string): Meaning | undefined {
    const words = key.split(" ");
    for (let cut = 1; cut < words.length; cut++) {
      const [left, right] = [words.slice(0, cut).join(" "), words.slice(cut).join(" ")];
      const owner = right.replace(/^(?:of|for) (?:the |my |our )?/, "");
      for (const [sectionKey, fieldKey] of [[left, right], [owner, left]]) {
        const fields = this.#fields.get(fieldKey)?.flat();
        const sections = fields && this.#sectionsNamed(sectionKey);
        if (!fields || !sections) continue;
        const places = fields.filter(({ section }) => sections.includes(section));
        if (places.length === 0 && sections.length > 0) continue;
        return { places, local: [], sections: [], isExact: places.length < 2, isOwn: true };
      }
    }
    const { stem = "", number = 0 } = numbered(key) ?? {};
    const fields = this.#simple(stem)?.places ?? [];
    const [first] = fields;
    // "Mistake 2" is one more item of its list.
    const list = this.#simple(pluralOf(stem))?.places.find(({ field }) => field.items);
    if (list) return { places: [list], local: [], sections: [] };
    if (!first || this.seriesOf(first.section).length < 2) return undefined;
    return { places: fields.slice(number - 1, number), local: [], sections: [], isExact: true };
  }

  /** "Persona B" or "Second persona". */
  #oneOfSeveral(key: string): Meaning | undefined {
    const counted = key.replace(/(?<= )[a-e]$/, (letter) => String("abcde".indexOf(letter) + 1));
    const { stem = "", number: ordinal } = numbered(counted) ?? {};
    const [meaning, isUnclear] = [this.#simple(stem), this.#unclear.has(stem)];
    // "Customer B" may be one, but "Job 2" is not.
    if (!meaning || (isUnclear && meaning.sections.length === 0)) return undefined;
    return this.isSubject(meaning) ? { ...meaning, ordinal, isUnclear } : undefined;
  }

  /** A question in the asker's own words. "What is your biggest problem?" is not a customer's. */
  #reworded(key: string): Meaning | undefined {
    const label = askedFor(key);
    const meaning = label === key ? undefined : this.#named(label);
    const isOwners = POSSESSIVE.test(label) && (meaning?.places.length ?? 0) > 1;
    return meaning?.places.length && !isOwners ? { ...meaning, isOwn: false } : undefined;
  }

  #named(key: string): Meaning | undefined {
    if (key.split(" ").length > MOST_WORDS) return undefined;
    const meaning = this.#simple(key) ?? this.#compound(key) ?? this.#oneOfSeveral(key);
    if (meaning) return { isUnclear: this.#unclear.has(key), ...meaning };
    if (ARTICLE.test(key)) {
      const plain = this.#named(key.replace(ARTICLE, ""));
      const isTheirs = key.startsWith("their ");
      const places = plain?.places.filter(({ field }) => !isTheirs || !field.names) ?? [];
      return plain &&
        {
          ...plain,
          places,
          isOwn: plain.isOwn && plain.sections.length > 0,
          isUnclear: plain.isUnclear && !isTheirs,
        };
    }
    // "My method" is the canvas's, but "My role" and "My name" are never a customer's.
    const owned = POSSESSIVE.test(key) ? this.#named(key.replace(POSSESSIVE, "")) : undefined;
    return owned && !owned.isUnclear ? { ...owned, local: [] } : undefined;
  }

  meaningOf(label: string): Meaning | undefined {
    if (!label || label.length > LONGEST_QUESTION) return undefined;
    const isShort = label.length <= LONGEST_LABEL;
    const mayAsk = /[?？]|^(?:what|who|how|when|which|describe|tell)\b/i.test(label);
    if (!isShort && !mayAsk) return undefined;
    const key = keyOf(label);
    const named = isShort ? this.#named(key) : undefined;
    if (named) return named;
    const asked = mayAsk ? this.#askedBy(key) : [];
    if (asked.length > 0) return { places: asked, local: [], sections: [] };
    const reworded = mayAsk ? this.#reworded(key) : undefined;
    if (reworded) return reworded;
    // "Industry / sector" says one thing twice.
    const halves = label.split("/");
    if (halves.length === 2) {
      const [first, second] = halves.map((half) => this.#named(keyOf(half)));
      if (first && second && first.places[0] === second.places[0]) return first;
    }
    // "Cost (per year)", but not "Name (client)".
    const [, before, aside] = label.match(/^([^(（]+)[(（]([^()（）]*)[)）]\W*$/) ?? [];
    return before && !OTHER_SUBJECT.test(keyOf(aside)) ? this.meaningOf(before) : undefined;
  }
}

const vocabularies = new WeakMap<CanvasDefinition, Vocabulary>();

export function vocabularyOf(definition: CanvasDefinition): Vocabulary {
  const vocabulary = vocabularies.get(definition) ?? new Vocabulary(definition);
  vocabularies.set(definition, vocabulary);
  return vocabulary;
}

/** Whether a section is about the owner and their business. */
export function isOwners({ fields }: SectionDefinition): boolean {
  return fields.some(({ names }) => names);
}

export function takesList(meaning?: Meaning): boolean {
  return meaning?.places.some(({ field }) => field.items) ?? false;
}

/** Whether each line or bullet is an answer of its own: a list's item, or one of the pains. */
export function takesMany(meaning?: Meaning): boolean {
  return takesList(meaning) || meaning?.isPlural === true;
}

/** Whether it names a list, or a section that has one. */
export function leadsToList(meaning?: Meaning): boolean {
  const sections = meaning?.isImplied ? meaning.sections : [];
  return takesList(meaning) || sections.some(({ fields }) => fields.some(({ items }) => items));
}

/** Whether its answer is a name or a few words, and so is never more than a line. */
export function takesPhrase(meaning?: Meaning): boolean {
  const field = meaning?.places[0]?.field;
  return field?.names !== undefined || (field?.words?.max ?? Infinity) <= PHRASE_WORDS;
}

/** Whether it is a label such as "Cost", which means nothing until one knows of which pain. */
export function needsSection(meaning?: Meaning): boolean {
  const [first, second] = meaning?.places ?? [];
  return second !== undefined && first.field !== first.section.fields[0];
}
