/** The model proposes and code decides: checks a model's actions against what the user said. */
import { type FieldDefinition, fieldOf, type FieldValue, sectionOf } from "../canvas/definition.ts";
import { isFilled, normalizeValue, plainText, sameValue, valueText } from "../canvas/fields.ts";
import { isPlaceholder } from "../canvas/rules.ts";
import { fieldsOf } from "../canvas/section_state.ts";
import type { Action } from "../machine/actions.ts";
import { readPhrase } from "../machine/read/phrases.ts";
import { mentionedSections, mentions } from "../machine/read/places.ts";
import { ratingWithin } from "../machine/read/ratings.ts";
import { askedField, awaitsRating, type FieldRef, isAskedField } from "../machine/state.ts";
import { runTool, type ToolResult } from "../machine/tools.ts";
import { cleanText, clip } from "../text/clean.ts";
import type { CoachInput } from "./coach.ts";
import { restsOn } from "./grounding.ts";
import { inventedFacts } from "./invented_facts.ts";
import { FIELD_CHARACTERS } from "./prompt.ts";
import { type SetField, tidyWrites, withoutEchoes } from "./writes.ts";

export interface Screened {
  actions: Action[];
  /** Reasons to ask the model again. The actions are safe to apply even so. */
  problems: string[];
}

const ASKS_FOR_CHANGE =
  /\b(?:change|replace|instead|actually|correct(?:ion)?|update|rename|reword|rewrite|revise|shorten|shorter|longer|simpler|make (?:it|the|my)|should (?:be|say|read)|fix|edit|swap|meant|add|remove|drop|wrong)\b/i;
const ASKS_FOR_DRAFT =
  /\b(?:draft (?:it|this|that|them|one|an?|some|the)|(?:you|please) (?:draft|write|word|pick|choose|decide)|come up with|write (?:it|this|them|one))\b/i;
const JSON_KEY = /\{\s*"[^"]*"\s*:/;
const OPTION_CHARACTERS = 1000;

function evidenceOf({ state, message, recent }: CoachInput): string {
  const said = recent.filter(({ type }) => type === "human").map(({ content }) => content);
  const drafts = Object.values(state.sections).map(({ content }) =>
    content ? plainText(content) : ""
  );
  return [message, ...said, ...drafts].join("\n");
}

function isInvented(input: CoachInput, field: FieldDefinition, value: FieldValue): boolean {
  // A list item's short name is coined, like a nickname; what follows it is prose.
  const text = valueText(value);
  const prose = field.items ? text.replace(/^[^:\n–—\d]{1,40}(?::| [-–—])/gm, "") : text;
  const names = field.names ? "all" : field.words ? "none" : "capitalised";
  return inventedFacts(prose, evidenceOf(input), names).length > 0;
}

function currentValue({ agent, state }: CoachInput, { section, field }: FieldRef): FieldValue {
  return fieldsOf(sectionOf(agent, section), state.sections[section])[field];
}

/** Whether the user asked for a filled field to change. What they typed takes a plainer request. */
function wasRequested(input: CoachInput, target: FieldRef, field: FieldDefinition): boolean {
  const { agent, state: { checkpoint, sections }, message } = input;
  const { phase } = checkpoint;
  // The model saw only the start of a long field, so its version would lose the rest.
  if (valueText(currentValue(input, target)).length > FIELD_CHARACTERS) return false;
  if ((phase === "refining" || phase === "listing") && isAskedField(checkpoint, target)) {
    return true;
  }
  const asks = ASKS_FOR_CHANGE.test(message);
  if (!sections[target.section].typed_fields.includes(target.field)) {
    return asks || (awaitsRating(phase) && target.section === checkpoint.section);
  }
  const named = mentions(message, field.label) ||
    mentionedSections(agent, message).some(({ id }) => id === target.section);
  return named && (asks || phase === "revising");
}

function isNoAnswer(value: FieldValue): boolean {
  return isPlaceholder(value) || readPhrase(valueText(value)) !== undefined;
}

/** Only the owner can know the facts of a section that draws on no other. */
export function wantsDraft({ agent, state, message }: CoachInput): boolean {
  const { drawsOn } = sectionOf(agent, state.checkpoint.section);
  return Object.keys(drawsOn).length > 0 &&
    (readPhrase(message) === "draft" || ASKS_FOR_DRAFT.test(message));
}

/** Whether the value is in the owner's words, or they asked for the coach's. */
function hasGrounds(input: CoachInput, write: SetField): boolean {
  const { state: { checkpoint }, message, recent } = input;
  // An answer may point back to earlier words, or be a yes to the coach's.
  const looksBack = isAskedField(checkpoint, write) || write.requested;
  const sources = recent.slice(
    looksBack ? 0 : recent.findLastIndex(({ type }) => type === "ai") + 1,
  );
  const said = [message, ...sources.map(({ content }) => content)].join("\n");
  if (restsOn(said, valueText(write.value)) || wantsDraft(input)) return true;
  if (!write.requested || !isFilled(currentValue(input, write))) return false;
  return checkpoint.phase !== "rating" || ASKS_FOR_CHANGE.test(message) ||
    ratingWithin(message) !== undefined;
}

function screenWrite(input: CoachInput, write: SetField): Action[] {
  const { section, field: id } = write;
  const field = fieldOf(sectionOf(input.agent, section), id);
  const value = normalizeValue(field, write.value);
  if (isNoAnswer(value)) return [];
  if (JSON_KEY.test(valueText(value)) && !JSON_KEY.test(input.message)) return [];
  const phrase = readPhrase(input.message);
  if (phrase === "show") return [];
  // Someone who asks for help has not answered yet.
  if (phrase === "help") return screenOptions({ section, field: id }, [valueText(value)]);
  const screened = { ...write, value, requested: wasRequested(input, write, field) };
  const grounded = hasGrounds(input, screened);
  if (grounded && !isInvented(input, field, value)) return [screened];
  // A guess at something that nobody spoke of is not worth the owner's time.
  const { checkpoint } = input.state;
  const wanted = grounded || screened.requested || isAskedField(checkpoint, write);
  return wanted ? [{ type: "suggest", section, field: id, value, reason: "unsupported_fact" }] : [];
}

function screenOptions({ section, field }: FieldRef, offered: string[]): Action[] {
  const options = offered.map((option) => clip(cleanText(option).trim(), OPTION_CHARACTERS))
    .filter((option) => !isNoAnswer(option));
  return options.length > 0 ? [{ type: "offer_options", section, field, options }] : [];
}

function screenAction(input: CoachInput, action: Action): Action[] {
  if (action.type === "set_field") return screenWrite(input, action);
  if (action.type === "offer_options") return screenOptions(action, action.options);
  if (action.type !== "rate") return [action];
  // The user's own number counts, not the model's reading of it.
  return [{ ...action, verdict: ratingWithin(input.message) ?? action.verdict }];
}

/** Catches the answer to one question being written over the answer to the one before. */
function misfiled(input: CoachInput, actions: readonly Action[]): string[] {
  const asked = askedField(input.state.checkpoint);
  const writes = actions.filter((action) => action.type === "set_field");
  if (!asked || writes.some((write) => isAskedField(input.state.checkpoint, write))) return [];
  return writes.filter((write) => {
    const current = currentValue(input, write);
    return !write.requested && isFilled(current) && !sameValue(current, write.value);
  }).map(({ field }) => `${field} is filled already, and the owner was asked for ${asked.field}`);
}

export function screen(input: CoachInput, proposed: readonly unknown[]): Screened {
  const { agent, state } = input;
  const context = { agent, section: sectionOf(agent, state.checkpoint.section), ...state };
  const results: ToolResult[] = proposed.map((action) => runTool(action, context));
  const valid = results.flatMap((result) => "problem" in result ? [] : [result]);
  const screened = tidyWrites(input, valid).flatMap((action) => screenAction(input, action));
  const actions = withoutEchoes(input, screened);
  const refused = results.flatMap((result) =>
    "problem" in result ? [clip(result.problem, 200)] : []
  );
  return { actions, problems: [...new Set([...refused, ...misfiled(input, actions)])].slice(0, 5) };
}
