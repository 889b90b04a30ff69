/**
 * The one rule for whatever is made for the public: it has no private section, and no sentence that
 * repeats one. All of such a section is private, so the rule reads drafts and not just their fields.
 */
import { LIMITS } from "../base/limits.ts";
import { clip, countCharacters } from "../base/text/clean.ts";
import { joinWithAnd, wordsOf } from "../base/text/words.ts";
import type { PublicDefinition, SectionDefinition } from "../definition/definition.ts";
import { fieldsAt, nameOf, type Place, placesOf, valueAt } from "../definition/places.ts";
import { publicPlaces } from "../definition/references.ts";
import { type Script, scriptOf } from "../definition/script.ts";
import { type CanvasFields, valueText } from "../definition/values.ts";
import { uncapitalised } from "../definition/wording.ts";
import { type Note, readDraft } from "./fields.ts";
import { sameContent } from "./parse_document.ts";
import { type RepeatRemover, repeatRemover } from "./repeats.ts";
import { canvasFields, type Drafts } from "./section_state.ts";
import type { TiptapDocument } from "./tiptap.ts";

/** A short heading over some text only names it. */
const LABEL_WORDS = 3;
/** Where a long text was cut, a repeat may have lost the words that would have given it away. */
const UNSURE_CHARACTERS = 400;

function textsOf({ heading, text }: Note): string[] {
  return text && wordsOf(heading).length <= LABEL_WORDS ? [text] : [heading, text];
}

function secretsIn(section: SectionDefinition, content: TiptapDocument | null): string[] {
  // An answer whose heading is renamed or gone reads as a note.
  const { fields, notes } = readDraft(section, content);
  return [...Object.values(fields).map(valueText), ...notes.flatMap(textsOf)];
}

// One request asks several things of the same private draft.
const removers = new WeakMap<TiptapDocument, RepeatRemover>();

function privateRemover(
  { sections }: PublicDefinition,
  drafts: Drafts,
  former: readonly string[] = [],
): RepeatRemover {
  const written = sections.filter((section) => section.private && drafts[section.id].content);
  const only = written.length === 1 && former.length === 0 ? drafts[written[0].id].content : null;
  const remover = (only && removers.get(only)) ?? repeatRemover([
    ...written.flatMap((section) => secretsIn(section, drafts[section.id].content)),
    ...former,
  ]);
  if (only) removers.set(only, remover);
  return remover;
}

/** The length to which the longest texts must be cut for all of them to fit the limit. */
function fairShare(texts: readonly string[]): number {
  const lengths = texts.map(({ length }) => length).sort((first, second) => first - second);
  let room: number = LIMITS.public_characters;
  for (const [at, length] of lengths.entries()) {
    const share = Math.floor(room / (lengths.length - at));
    if (length > share) return share;
    room -= length;
  }
  return Infinity;
}

function withoutEnd(text: string): string {
  const sure = text.slice(0, -UNSURE_CHARACTERS);
  return sure && clip(text, countCharacters(sure));
}

export interface PublicPart {
  /** The canvas type's, in place of one that repeats something private. */
  title: string;
  fields: CanvasFields;
  /** Where a sentence was left out. */
  cuts: Place[];
  isTitleCut: boolean;
  /** Where only the start is used, because the answers together are past their limit. */
  shortened: Place[];
}

/** What others may see of a canvas, and where that is less than the owner wrote. */
export function publicPart(
  definition: PublicDefinition,
  drafts: Drafts,
  title = "",
  formerSecrets?: readonly string[],
): PublicPart {
  const canvas = canvasFields(definition, drafts);
  const places = placesOf(definition).filter(({ section }) => !section.private);
  const texts = places.map((place) => valueText(valueAt(canvas, place)));
  const share = fairShare(texts);
  const read = texts.map((text) => text.slice(0, share));
  const [keptTitle, ...kept] = privateRemover(definition, drafts, formerSecrets)([title, ...read]);
  const shortened = places.filter((_, at) => texts[at].length > share);
  const keptAt = new Map(places.map((place, at) => [
    place.key,
    shortened.includes(place) ? withoutEnd(kept[at]) : kept[at],
  ]));
  const fields = fieldsAt(places, ({ key, field }) => {
    const text = keptAt.get(key) ?? "";
    return field.items ? text.split("\n").filter(Boolean) : text;
  });
  return {
    title: title && keptTitle === title ? title : definition.title,
    fields,
    cuts: places.filter((_, at) => kept[at] !== read[at]),
    shortened,
    isTitleCut: keptTitle !== title,
  };
}

/** The canvas without its private sections, or any sentence elsewhere that repeats them. */
export function withoutPrivate(definition: PublicDefinition, drafts: Drafts): CanvasFields {
  return publicPart(definition, drafts).fields;
}

/** Of the secrets that a canvas no longer has, and that a human coach is still kept from. */
export const FORMER_CHARACTERS = 20_000;

export interface OldSecrets {
  texts: string[];
  /** Without them, some answer may show more than it did. */
  were_repeated: boolean;
}

/** What the private sections said before a change to them. Nothing if they are as they were. */
export function oldSecrets(
  definition: PublicDefinition,
  before: Drafts,
  after: Drafts,
): OldSecrets | undefined {
  const changed = definition.sections
    .filter((section) =>
      section.private && before[section.id].content !== after[section.id].content
    );
  const texts = changed.flatMap((section) => secretsIn(section, before[section.id].content))
    .filter((text) => text);
  if (texts.length === 0) return undefined;
  // Two searches for pages of text would hold up a save.
  if (texts.join().length > FORMER_CHARACTERS) return { texts, were_repeated: true };
  const { cuts, fields } = publicPart(definition, after, "", texts);
  const were_repeated = cuts.length > 0 && !sameContent(fields, withoutPrivate(definition, after));
  return { texts, were_repeated };
}

export type QuotesPrivate = (text: string) => boolean;

/** The same rule as a test, for a text that is no part of the canvas. */
export function privateQuoteTest(definition: PublicDefinition, drafts: Drafts): QuotesPrivate {
  const remove = privateRemover(definition, drafts);
  return (text) => remove([text])[0] !== text;
}

/** What the coach remembers, as another canvas or ready copy may have it. */
export function memoryWithoutQuotes(
  definition: PublicDefinition,
  drafts: Drafts,
  memory: string,
): string {
  return privateRemover(definition, drafts)([memory])[0].trim();
}

/** What to call the private part in a sentence: "the", and its section's title. */
export function privateName({ sections }: PublicDefinition): string {
  const [only, second] = sections.filter((section) => section.private);
  if (!only || second) return "a private section";
  return `the ${uncapitalised(only.title, new Set()).replace(/^(?:the|your|my) /, "")}`;
}

/** As much as a screen may promise of repeats. Empty for a canvas type with nothing private. */
export function repeatsClaim(definition: PublicDefinition): string {
  if (!definition.sections.some((section) => section.private)) return "";
  return `A sentence that repeats ${
    privateName(definition)
  } is left out too, but not one that rewords it or borrows only a few words.`;
}

/** Tells the owner which of these places, by default the page's, have something left out. */
export function cutsNotice(
  definition: PublicDefinition,
  { cuts, isTitleCut, shortened }: PublicPart,
  places: readonly Place[] = publicPlaces(definition),
): string | undefined {
  const used = new Set(places.map(({ key }) => key));
  const namesOf = (some: Place[]): string[] =>
    some.filter(({ key }) => used.has(key)).map((place) => `“${nameOf(place)}”`);
  const [repeating, long] = [
    [...isTitleCut ? ["the title"] : [], ...namesOf(cuts)],
    namesOf(shortened),
  ];
  const notices = [
    repeating.length > 0 &&
    `Text that repeats ${privateName(definition)} is left out of ${joinWithAnd(repeating)}.`,
    long.length > 0 &&
    `The answers are over ${
      LIMITS.public_characters.toLocaleString("en")
    } characters in all, so this uses only the start of ${joinWithAnd(long)}.`,
  ].filter((notice) => notice);
  return notices.length > 0 ? `${notices.join(" ")} Your draft keeps it.` : undefined;
}

/** The script as others are to hear it. Nothing for a canvas type that has none. */
export function spokenScript(definition: PublicDefinition, drafts: Drafts): Script | undefined {
  return definition.script && scriptOf(definition, withoutPrivate(definition, drafts));
}
