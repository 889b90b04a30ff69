/** Finds the section and the field that typed words name. */
import {
  type CanvasDefinition,
  type FieldDefinition,
  type SectionDefinition,
} from "../../definition/definition.ts";
import { type Place, placesOf } from "../../definition/places.ts";
import { plainWords } from "./plain_words.ts";

export interface Mention {
  section?: SectionDefinition;
  /** Each field that the words could mean: labels repeat from section to section. */
  places: Place[];
  /** The words that name nothing. */
  rest: string[];
}

type NameList<Named> = readonly (readonly [words: string[], Named])[];

interface Names {
  sections: NameList<SectionDefinition>;
  labels: NameList<Place>;
  ids: NameList<Place>;
}

// Most messages are looked through for names several times.
const namesByDefinition = new WeakMap<CanvasDefinition, Names>();

const ARTICLES = ["the", "my", "our"];
const NUMBER_WORDS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

/** "Step2", "step_2" and "step two" are alike. */
function nameWords(name: string): string[] {
  return plainWords(name.replace(/(?<=\p{L})(?=\d)/gu, " ")).map((word, at) =>
    at > 0 && NUMBER_WORDS.includes(word) ? `${NUMBER_WORDS.indexOf(word) + 1}` : word
  );
}

function labelsOf({ label, aliases = [] }: FieldDefinition): string[] {
  return [label, ...aliases];
}

function namesOf(definition: CanvasDefinition): Names {
  const known = namesByDefinition.get(definition);
  if (known) return known;
  const sections = definition.sections.flatMap((section) =>
    [section.id, section.title, ...section.aliases].map((name) =>
      [nameWords(name), section] as const
    )
  );
  const all = placesOf(definition);
  const labels = all.flatMap((place) =>
    labelsOf(place.field).map((label) => [nameWords(label), place] as const)
  );
  const ids = all.map((place) => [nameWords(place.field.id), place] as const);
  const names = { sections, labels, ids };
  namesByDefinition.set(definition, names);
  return names;
}

/** The longest of these names that stands at `at`, as its length in words and what bears it. */
function longestAt<Named>(
  words: readonly string[],
  at: number,
  named: NameList<Named>,
): { length: number; found: Named[] } {
  const fitting = named.filter(([name]) => name.every((word, next) => words[at + next] === word));
  const length = Math.max(0, ...fitting.map(([name]) => name.length));
  const found = fitting.filter(([name]) => name.length === length).map(([, each]) => each);
  return { length, found: [...new Set(found)] };
}

/** `here` is the open section. A field's bare id names it only there, or beside its section's name. */
export function readMention(definition: CanvasDefinition, here: string, text: string): Mention {
  const words = nameWords(text);
  const { sections, labels, ids } = namesOf(definition);
  const rest: string[] = [];
  let section: SectionDefinition | undefined;
  let field: { name: string; places: Place[] } | undefined;
  for (let at = 0; at < words.length;) {
    const asSection = longestAt(words, at, section ? [] : sections);
    // An id may be a verb too, as "change" is.
    const isNoun = section !== undefined || ARTICLES.includes(words[at - 1]);
    const asField = longestAt(words, at, field ? [] : [...labels, ...isNoun ? ids : []]);
    const length = Math.max(asSection.length, asField.length);
    if (length === 0) rest.push(words[at]);
    else if (length === asSection.length) section = asSection.found[0];
    else field = { name: words.slice(at, at + length).join(" "), places: asField.found };
    at += length || 1;
  }
  const isMeant = (place: Place): boolean =>
    section ? place.section === section : place.section.id === here ||
      labelsOf(place.field).some((label) => nameWords(label).join(" ") === field?.name);
  const places = field?.places.filter(isMeant) ?? [];
  return { section, places, rest: field && places.length === 0 ? [...rest, field.name] : rest };
}
