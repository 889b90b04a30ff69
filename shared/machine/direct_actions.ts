/** The messages that need no coach, and so no model call: buttons, bare ratings, stock phrases. */
import type { AgentDefinition } from "../canvas/definition.ts";
import type { Action } from "./actions.ts";
import { readButton } from "./read/buttons.ts";
import { type Phrase, readPhrase } from "./read/phrases.ts";
import { readNavigation } from "./read/places.ts";
import { readRating } from "./read/ratings.ts";
import {
  askedField,
  awaitsRating,
  type Checkpoint,
  firstCheckpoint,
  type Phase,
  PHASES,
} from "./state.ts";

const CARRY_ON: Action = { type: "carry_on" };

function forPhrase(phrase: Phrase | undefined, checkpoint: Checkpoint): Action | undefined {
  const { phase, section } = checkpoint;
  const asked = askedField(checkpoint);
  const agrees = phrase === "praise" || phrase === "yes" || phrase === "okay";
  if (phase === "rating" && (agrees || phrase === "no")) {
    return { type: "rate", section, verdict: agrees };
  }
  if (phase === "revising" && phrase === "praise") return { type: "rate", section, verdict: true };
  if (phase === "deciding" && asked && (agrees || phrase === "no")) {
    return { type: "resolve_suggestion", ...asked, accept: agrees };
  }
  if (phrase === "skip") {
    if (asked) return { type: "skip_field", ...asked };
    return awaitsRating(phase) ? { type: "notify", notice: "needs_rating" } : CARRY_ON;
  }
  if (phrase === "proceed" || phrase === "thanks") return CARRY_ON;
  // While refining, the coach may have asked a yes-or-no question that "okay" answers.
  return phrase === "okay" && phase !== "refining" ? CARRY_ON : undefined;
}

/** The message's actions, or nothing when a coach has to read it. */
export function directActions(
  agent: AgentDefinition,
  checkpoint: Checkpoint,
  message: string,
): Action[] | undefined {
  const { phase, section } = checkpoint;
  const plain = readButton(agent, message)?.action ?? readNavigation(agent, section, message);
  if (plain) return [plain];
  const rating = awaitsRating(phase) ? readRating(message) : undefined;
  if (rating === "off_scale") return [{ type: "notify", notice: rating }];
  if (rating !== undefined) return [{ type: "rate", section, verdict: rating }];
  const action = forPhrase(readPhrase(message), checkpoint);
  return action && [action];
}

/**
 * The phases in which the message needs a coach. That depends on nothing else, so `begin_turn`
 * can check the usage limits in the same round trip that reads the checkpoint.
 */
export function phasesNeedingCoach(agent: AgentDefinition, message: string): Phase[] {
  const start = firstCheckpoint(agent);
  const field = agent.sections[0].fields[0].id;
  return PHASES.filter((phase) => !directActions(agent, { ...start, phase, field }, message));
}
