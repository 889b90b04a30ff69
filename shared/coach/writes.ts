/** Mends the slips that show only when a model's writes are seen together. */
import { fieldOf, sectionOf } from "../canvas/definition.ts";
import { isFilled, valueText } from "../canvas/fields.ts";
import { fieldsOf } from "../canvas/section_state.ts";
import type { Action } from "../machine/actions.ts";
import { readAnswer } from "../machine/read/answers.ts";
import { mentions } from "../machine/read/places.ts";
import { askedField, isAskedField, keyOf } from "../machine/state.ts";
import { sentencesOf } from "../text/sentences.ts";
import { wordsOf } from "../text/words.ts";
import type { CoachInput } from "./coach.ts";
import { repeats, restsOn } from "./grounding.ts";

export type SetField = Extract<Action, { type: "set_field" }>;

const NAME_WORDS = { person: 5, business: 7 };
/** A name may also be what the owner is called, or what they trade as. */
const MOST_FIELDS_ALIKE = 2;

/** One write a field: a list's pieces are joined, and otherwise the first counts. */
function mergeWrites(actions: readonly Action[]): Action[] {
  const writes = new Map<string, SetField>();
  return actions.flatMap((action): Action[] => {
    if (action.type !== "set_field") return [action];
    const first = writes.get(keyOf(action));
    if (!first) {
      const copy = { ...action };
      writes.set(keyOf(action), copy);
      return [copy];
    }
    if (Array.isArray(first.value)) first.value = [...new Set([first.value, action.value].flat())];
    return [];
  });
}

function looksLikeName(kind: keyof typeof NAME_WORDS, text: string): boolean {
  if (wordsOf(text).length > NAME_WORDS[kind]) return false;
  // Someone who uses capitals gives one to their surname.
  return kind === "business" || !/[,!?]|^\p{Lu}.* \p{Ll}+\.?$/u.test(text);
}

/** Drops one text that is spread over many fields, and a sentence that is offered as a name. */
function withoutFiller({ agent, state }: CoachInput, actions: readonly Action[]): Action[] {
  const texts = actions.map((action) => action.type === "set_field" ? valueText(action.value) : "");
  return actions.filter((action, at) => {
    if (action.type !== "set_field" || isAskedField(state.checkpoint, action)) return true;
    const { names } = fieldOf(sectionOf(agent, action.section), action.field);
    if (names && !looksLikeName(names, texts[at])) return false;
    return texts.filter((text) => text === texts[at]).length <= MOST_FIELDS_ALIKE;
  });
}

/** A whole answer that went, word for word, into the field after the one it answers comes back. */
function refiled({ agent, state, message }: CoachInput, actions: Action[]): Action[] {
  const asked = askedField(state.checkpoint);
  if (!asked) return actions;
  const forAsked = actions.find((action) => "field" in action && action.field === asked.field);
  // The model may have filled the asked field with an older answer, to make room.
  const isStale = forAsked?.type === "set_field" && !restsOn(message, valueText(forAsked.value));
  if (forAsked && !isStale) return actions;
  const section = sectionOf(agent, asked.section);
  const values = fieldsOf(section, state.sections[section.id]);
  const [field, next] = section.fields.filter(({ id, askedWith }) =>
    !askedWith && !isFilled(values[id])
  );
  if (field?.id !== asked.field || !next || mentions(message, next.label)) return actions;
  if (field.names || next.names) return actions;
  const slipped = actions.find((action): action is SetField =>
    action.type === "set_field" && keyOf(action) === keyOf({ ...asked, field: next.id }) &&
    repeats(valueText(action.value), message)
  );
  if (!slipped) return actions;
  const mended = { ...slipped, ...asked, value: readAnswer(field, valueText(slipped.value)) };
  return [mended, ...actions.filter((action) => action !== slipped && action !== forAsked)];
}

export function tidyWrites(input: CoachInput, actions: readonly Action[]): Action[] {
  return refiled(input, withoutFiller(input, mergeWrites(actions)));
}

/** Drops a write that only copies an answer into a second field that nobody asked about. */
export function withoutEchoes(input: CoachInput, actions: readonly Action[]): Action[] {
  const { agent, state: { checkpoint, sections } } = input;
  const section = sectionOf(agent, checkpoint.section);
  const prose = section.fields.filter(({ names }) => !names).map(({ id }) => id);
  const writes = actions.filter((action): action is SetField =>
    action.type === "set_field" && action.section === section.id && prose.includes(action.field)
  );
  const answers = { ...fieldsOf(section, sections[section.id]) };
  const asked = writes.find((write) => isAskedField(checkpoint, write));
  if (asked) answers[asked.field] = asked.value;
  const echoes = writes.filter((write) => {
    if (write === asked || isFilled(answers[write.field])) return false;
    const text = valueText(write.value);
    const isEcho = prose.map((id) => valueText(answers[id])).some((answer) =>
      // A paragraph that went whole into one field still has parts for the others.
      repeats(answer, text) && (sentencesOf(answer).length === 1 || repeats(text, answer))
    );
    if (!isEcho) answers[write.field] = write.value;
    return isEcho;
  });
  return actions.filter((action) => !echoes.some((echo) => echo === action));
}
