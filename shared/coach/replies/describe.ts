/** Drafts and their parts as Markdown, for the chat. */
import { clip } from "../../base/text/clean.ts";
import { escapeLiteral, escapeMarkdown } from "../../base/text/escape.ts";
import { joinWithAnd } from "../../base/text/words.ts";
import {
  type CanvasDefinition,
  type SectionDefinition,
  sectionOf,
} from "../../definition/definition.ts";
import { placeAt, type PlaceId } from "../../definition/places.ts";
import { type FieldValue, isFilled, valueText } from "../../definition/values.ts";
import { readDraft } from "../../draft/fields.ts";
import { type Sections, type SectionState, stalenessOf } from "../../draft/section_state.ts";
import type { MachineState } from "../../machine/state.ts";
import { readButton } from "../reading/clicks.ts";
import { SENTENCES, SUGGESTED } from "../sentences.ts";

/** The chat shows enough to recognise an answer. The draft has all of it. */
const SHOWN_CHARACTERS = 1000;

function inline(text: string): string {
  return escapeMarkdown(clip(text.replaceAll("\n", " "), SHOWN_CHARACTERS));
}

function itemLines(items: string[]): string[] {
  return clip(valueText(items), SHOWN_CHARACTERS * 3).split("\n")
    .map((item, index) => `${index + 1}. ${escapeMarkdown(item)}`);
}

export function quoteValue(value: FieldValue): string {
  if (!isFilled(value)) return `> ${SENTENCES.emptyField}`;
  const lines = Array.isArray(value) ? itemLines(value) : [inline(value)];
  return lines.map((line) => `> ${line}`).join("\n");
}

/** A section's title may hold anything, such as the asterisk of "A* grades". */
export function titleOf(definition: CanvasDefinition, sectionId: string): string {
  return escapeLiteral(sectionOf(definition, sectionId).title);
}

/** A field's label, with its section's title unless that is `here`. */
export function nameField(definition: CanvasDefinition, target: PlaceId, here: string): string {
  const label = escapeLiteral(placeAt(definition, target).field.label);
  const title = titleOf(definition, target.section);
  return target.section === here || title === label ? label : `${label} (${title})`;
}

export function describeSuggestion(
  definition: CanvasDefinition,
  { checkpoint, sections }: MachineState,
  target: PlaceId,
): string[] {
  const suggestion = sections[target.section].suggestions
    .find(({ field_id }) => field_id === target.field);
  if (!suggestion) return [];
  const name = nameField(definition, target, checkpoint.section);
  const introduce = suggestion.guess ? SENTENCES.guessed : SUGGESTED[suggestion.reason];
  return [introduce(name), quoteValue(suggestion.value)];
}

/** The choices in words, for a chat with no buttons. They have letters, as a digit may be a rating. */
export function describeChoices(definition: CanvasDefinition, payloads: string[]): string[] {
  const labels = payloads.map((each) => escapeMarkdown(readButton(definition, each)?.label ?? ""));
  if (labels.length < 2) return labels.map(SENTENCES.oneChoice);
  const lettered = labels.map((label, at) => `- **${String.fromCharCode(65 + at)}.** ${label}`);
  return [SENTENCES.choices, lettered.join("\n")];
}

/** The draft as a list. Empty fields are left out unless `withEmpty` is set. */
export function describeDraft(
  section: SectionDefinition,
  state: SectionState,
  withEmpty = false,
): string {
  const { fields, notes } = readDraft(section, state.content);
  const lines = section.fields.flatMap((field) => {
    const [label, value] = [escapeLiteral(field.label), fields[field.id]];
    if (!isFilled(value)) return withEmpty ? [`- **${label}:** ${SENTENCES.emptyField}`] : [];
    if (typeof value === "string") return [`- **${label}:** ${inline(value)}`];
    return [`- **${label}:**`, ...itemLines(value).map((line) => `  ${line}`)];
  });
  const noted = notes.flatMap(({ heading, text }) => [heading, text]).join(" ").trim();
  return [...lines, ...noted ? [`- **${SENTENCES.notes}:** ${inline(noted)}`] : []].join("\n");
}

/** A sentence on the approved sections that draw on any of `edited` and have fallen behind. */
export function describeFallenBehind(
  definition: CanvasDefinition,
  sections: Sections,
  edited: readonly string[],
): string[] {
  const titles = definition.sections
    .filter(({ id, drawsOn }) =>
      edited.some((source) => source in drawsOn) &&
      stalenessOf(definition, sections, id).changed_sources.some((source) =>
        edited.includes(source)
      )
    )
    .map(({ id }) => titleOf(definition, id));
  return titles.length > 0 ? [SENTENCES.sourcesChanged(joinWithAnd(titles))] : [];
}
