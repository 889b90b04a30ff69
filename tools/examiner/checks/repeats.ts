/** Nothing is asked for twice. */
import { isFilled } from "../../../shared/definition/values.ts";
import { FIELDS, splitKey } from "../examined_fields.ts";
import { isInDoubt, placeAsked, sectionsToRate, storedAt } from "../observed.ts";
import { changesOf, isDetour, isSteering, timesTold, type Turn } from "../turn.ts";
import { ownAnswer } from "./answers.ts";
import type { Evidence, Finding } from "./check.ts";
import { asksForRating } from "./wording.ts";

/** A follow-up is on an answer just given, or on part of a paragraph that is still being worked on. */
function isFollowUp(turn: Turn, earlier: readonly Turn[], place: string): boolean {
  const source = [...earlier, turn].findLast((past) => timesTold([past], place) > 0);
  if (source === turn || turn.move.place === place) return true;
  if (changesOf(turn).some((change) => change.place === place)) return true;
  const isWhole = source ? source.move.gives.length > 2 : true;
  return isWhole && turn.after[splitKey(place)[0]].status !== "done";
}

function repeatIn(evidence: Evidence): string | undefined {
  const { turn, earlier } = evidence;
  const { asking } = turn.reply.custom_data;
  const place = placeAsked(asking);
  if (asking.kind !== "field" || !place || isSteering(turn.move)) return;
  if (isInDoubt(turn.reply.custom_data, place)) return;
  const asked = earlier.filter((past) => placeAsked(past.reply.custom_data.asking) === place);
  if (asked.length > 0 && asked.at(-1) === earlier.at(-1) && isDetour(turn.move)) return;
  const turns = [...earlier, turn];
  const value = storedAt(turn.after, place);
  if (timesTold(turns, place) === 0 && !ownAnswer(evidence, place, value)) {
    const skipped = turns.some(({ move }) => move.kind === "skip" && move.place === place);
    return skipped && FIELDS.get(place)?.optional && !isFilled(value)
      ? `It asks again for ${place}, which was skipped.`
      : undefined;
  }
  if (!asking.refining || !isFollowUp(turn, earlier, place)) {
    return `It asks for ${place}, which ${isFilled(value) ? "it has" : "the owner gave"} already.`;
  }
  const pushedBack = asked.some((past) =>
    "refining" in past.reply.custom_data.asking && !isSteering(past.move) &&
    timesTold(turns.slice(0, turns.indexOf(past) + 1), place) > 0
  );
  return pushedBack ? `It pushes back on ${place} a second time.` : undefined;
}

export function* repeatedQuestion(evidence: Evidence): Iterable<Finding> {
  const detail = repeatIn(evidence);
  if (detail) yield { fault: "asked_twice", detail };
}

/** One request stands until the owner rates, or the coach asks for something else. */
export function* repeatedRating({ turn, earlier }: Evidence): Iterable<Finding> {
  const { asking, coach } = turn.reply.custom_data;
  // The worksheet coach has no other way to say what it waits for.
  if (coach === "worksheet" || asking.kind !== "rating" || !asksForRating(turn.reply)) return;
  const id = asking.section_id;
  const since = earlier.findLastIndex(({ reply }) =>
    !sectionsToRate(reply.custom_data.asking).includes(id)
  );
  const waiting = [...earlier.slice(since + 1), turn];
  const lowRating = waiting.findLastIndex(({ move }) => move.kind === "rate_low");
  if (waiting.slice(Math.max(lowRating, 0), -1).some(({ reply }) => asksForRating(reply))) {
    yield { fault: "rating_repeated", detail: `It asks again for a rating of ${id}.` };
  }
}
