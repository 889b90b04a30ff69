/** The messages that code reads for the model coach: buttons and bare ratings. */
import type { CanvasDefinition } from "../../definition/definition.ts";
import type { Action } from "../../machine/actions.ts";
import {
  type Checkpoint,
  firstCheckpoint,
  type Phase,
  PHASES,
  ratedSections,
} from "../../machine/state.ts";
import { taskOf } from "../input.ts";
import { readButton } from "./clicks.ts";
import { readPhrase } from "./phrases.ts";
import { readRating } from "./ratings.ts";

/** Code has said all that there is to say about these. */
const SELF_EXPLAINING: readonly Action["type"][] = ["undo", "confirm_figures", "notify", "refuse"];

export function verdictOn(checkpoint: Checkpoint, verdict: number | boolean): Action[] {
  return ratedSections(checkpoint).map((section) => ({ type: "rate", section, verdict }));
}

export function forRating(checkpoint: Checkpoint, message: string): Action[] | undefined {
  const rating = readRating(message);
  if (rating === "off_scale") return [{ type: "notify", notice: rating }];
  if (rating !== undefined) return verdictOn(checkpoint, rating);
  return readPhrase(message) === "praise" ? verdictOn(checkpoint, true) : undefined;
}

/**
 * The message's actions, or nothing when the model has to read it. What a "yes" or a "2" means
 * depends on the model's own question, so it reads all but a rating that was just asked for.
 */
export function directActions(
  definition: CanvasDefinition,
  checkpoint: Checkpoint,
  message: string,
): Action[] | undefined {
  return readButton(definition, message)?.actions ??
    (checkpoint.phase === "rating" ? forRating(checkpoint, message) : undefined);
}

/**
 * The phases in which the model must read the message, and those in which it only carries on after
 * code has. That depends on nothing else, so `begin_turn` can check the usage limits in the same
 * round trip that reads the checkpoint.
 */
export function modelPhases(
  definition: CanvasDefinition,
  message: string,
): { model_phases: Phase[]; optional_model_phases: Phase[] } {
  const start = firstCheckpoint(definition);
  const task = taskOf(message);
  const use = Map.groupBy(PHASES, (phase) => {
    const [action] = directActions(definition, { ...start, phase }, message) ?? [];
    if (!action || task === "draftRest") return "needed";
    // A thread opens with fixed words, so that a visit which goes no further costs nothing.
    const opens = phase === "new" && action.type === "carry_on" && !task;
    return opens || SELF_EXPLAINING.includes(action.type) ? "none" : "optional";
  });
  return {
    model_phases: use.get("needed") ?? [],
    optional_model_phases: use.get("optional") ?? [],
  };
}
