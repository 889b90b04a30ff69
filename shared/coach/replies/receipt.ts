/** What a turn did, read from the states before and after it. It alone speaks for the state. */
import { clip } from "../../base/text/clean.ts";
import { escapeMarkdown } from "../../base/text/escape.ts";
import { joinWithAnd } from "../../base/text/words.ts";
import type { FieldChange, FieldOption, Receipt } from "../../contract/messages.ts";
import { payloads } from "../../contract/payloads.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { namedIds, placeAt, type PlaceId } from "../../definition/places.ts";
import { type FieldValue, isFilled } from "../../definition/values.ts";
import { normalizeValue } from "../../draft/fields.ts";
import { changedFields, fieldsOf, figuresToCheck } from "../../draft/section_state.ts";
import { effectsOfType } from "../../machine/actions.ts";
import type { Outcome } from "../../machine/reducer.ts";
import { readButton } from "../reading/clicks.ts";
import { LABELS, SENTENCES } from "../sentences.ts";
import { nameField, titleOf } from "./describe.ts";
import { entriesIn, entryLine } from "./evidence.ts";

const MOST_FIELDS_NAMED = 4;

export function changesIn(
  definition: CanvasDefinition,
  { before, sections }: Outcome,
): FieldChange[] {
  return definition.sections.flatMap((section) => {
    const [old, now] = [before.sections[section.id], sections[section.id]];
    if (old === now) return [];
    const [was, is] = [fieldsOf(section, old), fieldsOf(section, now)];
    return changedFields(was, is).map((field) => {
      const typed = old.typed_fields.includes(field) && isFilled(was[field]);
      const marked = figuresToCheck(old, field);
      return {
        ...namedIds(placeAt(definition, { section: section.id, field })),
        before: was[field],
        after: is[field],
        to_check: figuresToCheck(now, field),
        ...(typed || marked.length > 0) && { replaced: { typed, to_check: marked } },
      };
    });
  });
}

function suggestedIn(
  definition: CanvasDefinition,
  { effects, sections }: Outcome,
): Receipt["suggested"] {
  const made = effectsOfType(effects, "suggested");
  return Object.entries(sections).flatMap(([section, { suggestions }]) =>
    suggestions
      .filter(({ field_id }) => made.some((at) => at.section === section && at.field === field_id))
      .map(({ field_id: field, value, guess, reason }) => ({
        ...namedIds(placeAt(definition, { section, field })),
        value,
        ...guess && { guess },
        ...reason === "evidence" && { on_evidence: true as const },
      }))
  );
}

/** What a choice would write, and where. */
function optionOf(definition: CanvasDefinition, payload: string): FieldOption[] {
  const [action] = readButton(definition, payload)?.actions ?? [];
  const option = (target: PlaceId, value: FieldValue): FieldOption[] => [
    { ...namedIds(placeAt(definition, target)), value, to_check: [], payload },
  ];
  if (action?.type === "set_field") return option(action, action.value);
  if (action?.type === "add_items") return option(action, action.items);
  return action?.type === "edit_item" ? option(action, [action.text]) : [];
}

function optionsIn(definition: CanvasDefinition, { effects }: Outcome): FieldOption[] {
  const wordings = effectsOfType(effects, "options").flatMap(({ section, field, options }) => {
    const place = placeAt(definition, { section, field });
    return options.map(({ text, to_check }) => ({
      ...namedIds(place),
      value: normalizeValue(place.field, text),
      to_check,
      payload: payloads.use(section, field, text),
    }));
  });
  const choices = effectsOfType(effects, "choices").flatMap((effect) => effect.payloads);
  return [...wordings, ...choices.flatMap((payload) => optionOf(definition, payload))];
}

export function receiptOf(
  definition: CanvasDefinition,
  outcome: Outcome,
  replyId: string,
): Receipt {
  const changes = changesIn(definition, outcome);
  const evidence = entriesIn(definition, outcome);
  const undo = { type: "button", label: LABELS.undo, payload: payloads.undo(replyId) } as const;
  return {
    changes,
    undo: changes.length > 0 ? undo : null,
    suggested: suggestedIn(definition, outcome),
    approved: effectsOfType(outcome.effects, "approved")
      .map(({ section, score }) => ({ section_id: section, score })),
    remembered: effectsOfType(outcome.effects, "remembered").map(({ note }) => note),
    ...evidence.length > 0 && { evidence },
    options: optionsIn(definition, outcome),
    text_only: [],
  };
}

function namesOf(
  definition: CanvasDefinition,
  changes: readonly FieldChange[],
  here: string,
): string[] {
  if (changes.length <= MOST_FIELDS_NAMED) {
    return changes.map(({ section_id: section, field_id: field }) =>
      nameField(definition, { section, field }, here)
    );
  }
  return Array.from(
    Map.groupBy(changes, ({ section_id }) => section_id),
    ([id, { length }]) => SENTENCES.fieldsIn(length, titleOf(definition, id)),
  );
}

/** The receipt as one line of Markdown, for callers that show only text. It may be empty. */
export function receiptLine(definition: CanvasDefinition, outcome: Outcome): string {
  const { effects, checkpoint } = outcome;
  const changes = changesIn(definition, outcome);
  const listed = (texts: string[], sentence: (list: string) => string): string[] =>
    texts.length > 0 ? [sentence(joinWithAnd([...new Set(texts)]))] : [];
  const onlyUndone = effectsOfType(effects, "undone").length === changes.length;
  const notes = effectsOfType(effects, "remembered").map(({ note }) => `“${clip(note, 80)}”`);
  const facts = [
    ...listed(
      namesOf(definition, changes, checkpoint.section),
      onlyUndone ? SENTENCES.putBack : SENTENCES.saved,
    ),
    ...listed(changes.flatMap(({ to_check }) => to_check), SENTENCES.check),
    ...listed(notes.map(escapeMarkdown), SENTENCES.remembered),
    ...entriesIn(definition, outcome).map(entryLine),
  ];
  return [
    ...facts.length > 0 ? [`_${facts.join(" ")}_`] : [],
    ...effectsOfType(effects, "approved")
      .map(({ section, score }) => SENTENCES.approved(titleOf(definition, section), score)),
  ].join(" ");
}
