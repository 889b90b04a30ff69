/** The messages that code reads itself: buttons, bare ratings, and the worksheet's stock phrases. */
import type { CoachName } from "../../contract/messages.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import type { Action } from "../../machine/actions.ts";
import {
  askedField,
  awaitsRating,
  awaitsVerdict,
  type Checkpoint,
  firstCheckpoint,
  type Phase,
  PHASES,
  ratedSections,
} from "../../machine/state.ts";
import { readButton } from "./clicks.ts";
import { readNavigation } from "./navigation.ts";
import { type Phrase, readPhrase } from "./phrases.ts";
import { readRating } from "./ratings.ts";

const CARRY_ON: Action[] = [{ type: "carry_on" }];
/** Code has said all that there is to say about these. */
const SELF_EXPLAINING: readonly Action["type"][] = ["undo", "confirm_figures", "notify", "refuse"];

function verdictOn(checkpoint: Checkpoint, verdict: number | boolean): Action[] {
  return ratedSections(checkpoint).map((section) => ({ type: "rate", section, verdict }));
}

function forRating(checkpoint: Checkpoint, message: string): Action[] | undefined {
  const rating = readRating(message);
  if (rating === "off_scale") return [{ type: "notify", notice: rating }];
  if (rating !== undefined) return verdictOn(checkpoint, rating);
  return readPhrase(message) === "praise" ? verdictOn(checkpoint, true) : undefined;
}

function forPhrase(phrase: Phrase | undefined, checkpoint: Checkpoint): Action[] | undefined {
  const { phase } = checkpoint;
  const asked = askedField(checkpoint);
  const agrees = phrase === "praise" || phrase === "yes" || phrase === "okay";
  if (awaitsVerdict(phase) && (agrees || phrase === "no")) return verdictOn(checkpoint, agrees);
  if (phase === "deciding" && asked && (agrees || phrase === "no")) {
    return [{ type: "resolve_suggestion", ...asked, accept: agrees }];
  }
  if (phrase === "skip") {
    if (asked) return [{ type: "skip_field", ...asked }];
    return awaitsRating(phase) ? [{ type: "notify", notice: "needs_rating" }] : CARRY_ON;
  }
  return phrase === "proceed" || phrase === "thanks" || phrase === "okay" ? CARRY_ON : undefined;
}

/**
 * The message's actions, or nothing when a coach has to read it. What a "yes" or a "2" means
 * depends on the model's own question, so the model reads all but a rating that was just asked for.
 */
export function directActions(
  definition: CanvasDefinition,
  checkpoint: Checkpoint,
  message: string,
  coach: CoachName,
): Action[] | undefined {
  const { phase, section } = checkpoint;
  const clicked = readButton(definition, message)?.actions;
  if (clicked) return clicked;
  if (coach === "model") return phase === "rating" ? forRating(checkpoint, message) : undefined;
  const move = readNavigation(definition, section, message);
  if (move) return [move];
  return (awaitsRating(phase) ? forRating(checkpoint, message) : undefined) ??
    forPhrase(readPhrase(message), checkpoint);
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
  const use = Map.groupBy(PHASES, (phase) => {
    const [action] = directActions(definition, { ...start, phase }, message, "model") ?? [];
    if (!action) return "needed";
    // A thread opens with fixed words, so that a visit which goes no further costs nothing.
    const opens = phase === "new" && action.type === "carry_on";
    return opens || SELF_EXPLAINING.includes(action.type) ? "none" : "optional";
  });
  return {
    model_phases: use.get("needed") ?? [],
    optional_model_phases: use.get("optional") ?? [],
  };
}
