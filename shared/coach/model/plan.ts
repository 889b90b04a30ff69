/** Turns a model's decision into the reducer's actions, and tries them, before any reply is shown. */
import { cleanText, clip } from "../../base/text/clean.ts";
import { figureChecker } from "../../base/text/figures.ts";
import { payloads } from "../../contract/payloads.ts";
import { findSection } from "../../definition/definition.ts";
import { idOf, type PlaceId } from "../../definition/places.ts";
import { isFilled } from "../../definition/values.ts";
import { missingFields } from "../../draft/rules.ts";
import { fieldsOf } from "../../draft/section_state.ts";
import { type Action, effectsOfType, type Notice } from "../../machine/actions.ts";
import { type Outcome, reduce } from "../../machine/reducer.ts";
import type { ModelCoachInput } from "../input.ts";
import { type ActionContext, findPlace, Refusal } from "./model_action.ts";
import { modelActions } from "./output.ts";
import { ownersText } from "./owners_text.ts";

export interface Plan {
  /** Safe to apply in spite of any problems: the owner is told of each. */
  actions: Action[];
  /** Reasons to ask the model again. */
  problems: string[];
  outcome: Outcome;
}

const MOST_PROBLEMS = 5;
const REFUSED_BY_REDUCER: Partial<Record<Notice, string>> = {
  incomplete: "a section with a required field empty cannot be rated",
  too_large: "a write would take its section past the size limit",
  no_room_for_entry:
    "the canvas has no room for another entry; tell the owner that this is not recorded, and to delete one in the Evidence tab",
};

function samePlace(first: PlaceId, second: PlaceId): boolean {
  return first.section === second.section && first.field === second.field;
}

/** Takes an answer's actions one at a time, as they arrive. */
export class Planner {
  /** How many of the answer's actions it has been given. */
  count = 0;
  readonly #context: ActionContext;
  readonly #actions: Action[] = [];
  readonly #problems: string[] = [];
  readonly #accepted: PlaceId[] = [];

  constructor(input: ModelCoachInput) {
    const toCheck = figureChecker(() => ownersText(input));
    this.#context = {
      ...input,
      toCheck,
      lists: new Map(),
      entries: new Map(),
      problems: this.#problems,
    };
  }

  add(proposed: unknown): void {
    this.count++;
    const { type, value } = Object(proposed);
    try {
      const kind = modelActions(this.#context.definition).find(({ name }) => name === type);
      const text = typeof value === "string" ? value : undefined;
      if (!kind) throw new Refusal(`${JSON.stringify(type)} is no type of action`, text);
      for (const action of kind.run(proposed, this.#context)) this.#take(action);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#problems.push(clip(error.message, 200));
      this.#actions.push({ type: "refuse", text: error.text && cleanText(error.text) });
    }
  }

  /** "All of it, but change the cost" has the section's yes and a write, in either order. */
  #take(action: Action): void {
    if (action.type === "resolve_suggestion" && action.accept) this.#accepted.push(action);
    const isSettled = action.type === "resolve_suggestion" &&
      this.#actions.some((earlier) =>
        (earlier.type === "set_field" || earlier.type === "resolve_suggestion") &&
        samePlace(earlier, action)
      );
    if (!isSettled) this.#actions.push(action);
  }

  /** Their yes covers its amendment. If that waited, the old text would stay among the new. */
  #underTheirYes(action: Action): Action {
    const amends = action.type === "set_field" && !action.guess &&
      this.#accepted.some((accepted) => samePlace(accepted, action));
    return amends ? { ...action, mandate: "any_text" } : action;
  }

  plan(): Plan {
    const actions = this.#actions.map((action) => this.#underTheirYes(action));
    const outcome = reduce(this.#context.definition, this.#context.state, actions);
    const refused = effectsOfType(outcome.effects, "notice")
      .flatMap(({ notice }) => REFUSED_BY_REDUCER[notice] ?? []);
    const problems = [...new Set([...this.#problems, ...refused])].slice(0, MOST_PROBLEMS);
    return { actions, problems, outcome };
  }
}

/** After the coach's opening: the button that has it draft the rest, if anything is left. */
export function draftOffer({ definition, state, handled }: ModelCoachInput): Action[] {
  const hasGap = definition.sections.some((section) => {
    const stored = state.sections[section.id];
    return missingFields(section, fieldsOf(section, stored))
      .some(({ id }) => !stored.suggestions.some(({ field_id }) => field_id === id));
  });
  return handled?.task === "fromSources" && hasGap
    ? [{ type: "offer_buttons", payloads: [payloads.draftRest] }]
    : [];
}

/** The action that says what the reply asks. A name that is not known asks nothing. */
export function replyAction(input: ModelCoachInput, asks: readonly string[]): Action {
  const { definition, state, handled } = input;
  const sections = [...new Set(asks)].filter((id) => findSection(definition, id));
  const place = asks[0] === sections[0] ? undefined : findPlace(input, asks[0]);
  if (!place) return { type: "reply", asks: { sections } };
  // Whatever the model asks, Continue gets the owner past an answer that they want to keep.
  const isKept = handled?.wantsToGoOn &&
    isFilled(fieldsOf(place.section, state.sections[place.section.id])[place.field.id]);
  return { type: "reply", asks: isKept ? { sections: [] } : idOf(place) };
}
