/** What the worksheet coach does with words that it will not store unasked. */
import { payloads } from "../../contract/payloads.ts";
import { idOf, type Place, placesOf } from "../../definition/places.ts";
import { type FieldValue, isFilled } from "../../definition/values.ts";
import { canvasFields, fieldsOf } from "../../draft/section_state.ts";
import type { Action, Notice } from "../../machine/actions.ts";
import { isDoubtful } from "../doubt/doubt.ts";
import type { CoachInput } from "../input.ts";
import { readCorrection } from "../reading/corrections.ts";

export function notify(notice: Notice): Action {
  return { type: "notify", notice };
}

export function offer(...offered: string[]): Action {
  return { type: "offer_buttons", payloads: offered };
}

export function choose(...choices: string[]): Action {
  return { type: "offer_choices", payloads: choices };
}

export function useFor({ section, field }: Place, text: string): string {
  return payloads.use(section.id, field.id, text);
}

export function valueOf({ state }: CoachInput, { section, field }: Place): FieldValue {
  return fieldsOf(section, state.sections[section.id])[field.id];
}

/** The filled fields up to the open question, the nearest first. */
export function answeredBefore(input: CoachInput): Place[] {
  const { section, field, phase } = input.state.checkpoint;
  const places = placesOf(input.definition);
  const end = field === null
    ? places.findLastIndex((place) => phase === "finished" || place.section.id === section) + 1
    : places.findIndex((place) => place.section.id === section && place.field.id === field) + 1;
  return places.slice(0, end).filter((place) => isFilled(valueOf(input, place))).reverse();
}

/** Of fields that share a label, those that the owner may mean. More than one is a question. */
export function likeliest(input: CoachInput, places: readonly Place[]): Place[] {
  const isHere = ({ section }: Place): boolean =>
    section.id === input.state.checkpoint.section && input.state.checkpoint.phase !== "finished";
  const filled = places.filter((place) => isFilled(valueOf(input, place)));
  const choices = [filled.filter(isHere), filled, places.filter(isHere), places.slice(0, 1)];
  return choices.find(({ length }) => length > 0) ?? [];
}

/** The button that would make the correction, if the message is one. */
export function correctionOffered(input: CoachInput): string | undefined {
  const canvas = canvasFields(input.definition, input.state.sections);
  const correction = readCorrection(canvas, answeredBefore(input), input.message);
  // "Sorry, I don't know" corrects nothing.
  if (!correction || isDoubtful(correction.place, correction.value)) return undefined;
  return useFor(correction.place, correction.value);
}

/**
 * Stores nothing, and asks. The first choice takes `words` as the answer, and `others` are the other
 * writes that the message may have meant. With none, the usual ways on are offered.
 */
export function ask(
  input: CoachInput,
  asked: Place,
  words: string,
  others: readonly string[] = [],
): Action[] {
  const { section, field } = idOf(asked);
  const asking: Action[] = [
    { type: "doubt", section, field, words },
    choose(payloads.answer(section, field, words), ...others),
  ];
  if (others.length > 0 || isFilled(valueOf(input, asked))) return asking;
  const earlier = answeredBefore(input).slice(0, 1).map(idOf);
  return [
    ...asking,
    offer(
      payloads.examples,
      (asked.field.optional ? payloads.skip : payloads.later)(section, field),
      ...earlier.map((place) => payloads.goTo(place.section, place.field)),
    ),
  ];
}
