/** What the agent says of an edit in the editor, and which question stands after it. */
import { escapeLiteral } from "../../base/text/escape.ts";
import { joinWithAnd } from "../../base/text/words.ts";
import type { CoachName } from "../../contract/messages.ts";
import {
  type CanvasDefinition,
  fieldOf,
  type SectionDefinition,
} from "../../definition/definition.ts";
import { nameOf, placeAt } from "../../definition/places.ts";
import { readDraft } from "../../draft/fields.ts";
import { missingFields } from "../../draft/rules.ts";
import { changedFields, type Sections, stalenessOf } from "../../draft/section_state.ts";
import type { TiptapDocument } from "../../draft/tiptap.ts";
import { type Outcome, reduce } from "../../machine/reducer.ts";
import {
  askedField,
  asksTheSame,
  awaitsRating,
  type MachineState,
  ratedSections,
} from "../../machine/state.ts";
import { SENTENCES } from "../sentences.ts";
import { describeFallenBehind, titleOf } from "./describe.ts";
import { question } from "./questions.ts";

export function describeEdit(
  definition: CanvasDefinition,
  section: SectionDefinition,
  sections: Sections,
  seen: TiptapDocument | null,
): string {
  const { fields, missingHeadings } = readDraft(section, sections[section.id].content);
  const labels = (ids: string[]): string =>
    joinWithAnd(ids.map((id) => escapeLiteral(fieldOf(section, id).label)));
  const changed = changedFields(readDraft(section, seen).fields, fields);
  const missing = missingFields(section, fields).map(({ id }) => id);
  return [
    changed.length > 0
      ? SENTENCES.syncChanged(titleOf(definition, section.id), labels(changed))
      : SENTENCES.syncUnchanged(titleOf(definition, section.id)),
    missing.length > 0 ? SENTENCES.syncMissing(labels(missing)) : SENTENCES.syncComplete,
    ...missingHeadings.length > 0 ? [SENTENCES.syncHeadings(labels(missingHeadings))] : [],
    ...stalenessOf(definition, sections, section.id).edited_since_approval
      ? [SENTENCES.syncEdited]
      : [],
    ...describeFallenBehind(definition, sections, [section.id]),
  ].join(" ");
}

/** The question that now stands, if the edit answered or undid the one that was asked. */
export function afterEdit(definition: CanvasDefinition, state: MachineState): Outcome {
  // A notice keeps a question that still stands. It is not shown.
  const moved = reduce(definition, state, [{ type: "notify", notice: "show" }]);
  // Opening a section is a write, which only a turn may make.
  const opensSection = Object.keys(state.sections).some((id) =>
    moved.sections[id] !== state.sections[id]
  );
  const stays = opensSection || state.checkpoint.phase === "new" ||
    moved.checkpoint.phase === "finished";
  return { ...stays ? state : moved, before: state, effects: [] };
}

/** What follows the note on an edit to `edited`, so that it is plain what the next message answers. */
export function questionAfterEdit(
  definition: CanvasDefinition,
  outcome: Outcome,
  edited: string,
  coach: CoachName,
): string[] {
  const { before, checkpoint, sections } = outcome;
  const { phase, section } = checkpoint;
  if (phase === "new" || phase === "finished") return [];
  const isElsewhere = !ratedSections(checkpoint).includes(edited);
  const asked = askedField(checkpoint);
  const place = asked
    ? escapeLiteral(nameOf(placeAt(definition, asked)))
    : titleOf(definition, section);
  // The worksheet's request for a rating shows the draft, which has just changed.
  const showsDraft = awaitsRating(phase) && sections[section].status !== "done";
  // The model asked in its own words, which a fixed question would contradict.
  const asksAgain = !asksTheSame(before.checkpoint, checkpoint) ||
    (coach === "worksheet" && (isElsewhere || showsDraft));
  return [
    ...isElsewhere ? [SENTENCES.syncStillOn(place)] : [],
    ...asksAgain ? question(definition, outcome, coach) : [],
  ];
}
