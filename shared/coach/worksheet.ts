/** The coach that needs no model: it takes each message as the answer to the question asked. */
import { fieldOf, sectionOf } from "../definition/definition.ts";
import type { PlaceId } from "../definition/places.ts";
import { isFilled } from "../definition/values.ts";
import { isPlaceholder, PASSING_SCORE } from "../draft/rules.ts";
import { fieldsOf } from "../draft/section_state.ts";
import type { Action, Notice } from "../machine/actions.ts";
import { askedField, awaitsRating } from "../machine/state.ts";
import type { CoachInput } from "./input.ts";
import { readAnswer } from "./reading/answers.ts";
import { readPreferredName } from "./reading/names.ts";
import { readReplacement } from "./reading/navigation.ts";
import { type Phrase, readPhrase } from "./reading/phrases.ts";
import { ratingWithin } from "./reading/ratings.ts";

/** One sentence that asks, after any short lead-in. "Late invoices?" is an unsure answer. */
const SIDE_QUESTION =
  /^(?:[^.!?\n]{1,30}[,:] )?(?:what|why|how|who|where|when|which|can|could|do|does|is|are|will|should)\b[^.!\n]*\?$/i;
const WANTS_CHANGE = /\b(?:but|change|edit|except|fix|instead|though)\b/i;

function notify(notice: Notice): Action[] {
  return [{ type: "notify", notice }];
}

function forPhrase(phrase: Phrase, { definition, state }: CoachInput): Action[] {
  if (phrase === "show") return notify("show");
  if (phrase === "help" || phrase === "draft") return notify("help");
  const asked = askedField(state.checkpoint);
  if (!asked) return [];
  const section = sectionOf(definition, asked.section);
  const answered = isFilled(fieldsOf(section, state.sections[section.id])[asked.field]);
  const canPass = answered || fieldOf(section, asked.field).optional;
  // "Yes" to an optional question promises an answer; it does not give one.
  return canPass && (answered || phrase !== "yes") ? [{ type: "carry_on" }] : notify("help");
}

function forVerdict({ state: { checkpoint }, message }: CoachInput): Action[] {
  const { section, phase } = checkpoint;
  const score = ratingWithin(message);
  const wantsChange = WANTS_CHANGE.test(message);
  if (score !== undefined && (score < PASSING_SCORE || !wantsChange)) {
    return [{ type: "rate", section, verdict: score }];
  }
  if (phase === "revising" || wantsChange) {
    return [{ type: "go_to", section }, ...notify("needs_choice")];
  }
  return notify("needs_rating");
}

function forAnswer({ definition, state, message }: CoachInput, asked: PlaceId): Action[] {
  const { phase, follow_up } = state.checkpoint;
  const section = sectionOf(definition, asked.section);
  const field = fieldOf(section, asked.field);
  if (isPlaceholder(message)) return [{ type: "skip_field", ...asked }];
  if (!field.mayBeQuestion && SIDE_QUESTION.test(message.trim())) {
    return [...notify("side_question"), { type: "offer_own_words", ...asked, words: message }];
  }
  const value = readAnswer(field, message);
  if (isPlaceholder(value)) return [];
  const refines = phase === "refining";
  if (Array.isArray(value) && !refines) return [{ type: "add_items", ...asked, items: value }];

  const mandate = refines && !follow_up ? "any_text" : "no_text";
  const companion = section.fields.find(({ askedWith, names }) =>
    askedWith === field.id && names === "person"
  );
  const preferred = readPreferredName(message);
  const alongside: Action[] = companion && preferred
    ? [{ type: "set_field", section: section.id, field: companion.id, value: preferred, mandate }]
    : [];
  return [{ type: "set_field", ...asked, value, mandate }, ...alongside];
}

export function worksheetCoach(input: CoachInput): Action[] {
  const { definition, state: { checkpoint }, message } = input;
  // A first message answers no question, so it is never taken for a name.
  if (checkpoint.phase === "new") return [];
  const phrase = readPhrase(message);
  if (phrase) return forPhrase(phrase, input);

  const replacement = readReplacement(definition, checkpoint.section, message);
  if (replacement) {
    const field = fieldOf(sectionOf(definition, replacement.section), replacement.field);
    const value = readAnswer(field, replacement.value);
    if (isPlaceholder(value)) return [];
    return [{ type: "set_field", ...replacement, value, mandate: "any_text" }];
  }
  if (awaitsRating(checkpoint.phase)) return forVerdict(input);
  const asked = askedField(checkpoint);
  return asked ? forAnswer(input, asked) : [];
}
