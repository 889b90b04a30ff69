/** Each answer lands in its field and stays there. */
import { isFilled, sameValue } from "../../../shared/canvas/fields.ts";
import type { Fact } from "../business.ts";
import { holds, mentions, mixesIn } from "../matching.ts";
import { placeAsked, suggestionAt, valueAt } from "../places.ts";
import { changesOf, type Turn } from "../turn.ts";
import { type Evidence, type Finding, quote } from "./check.ts";

function checkFact(turn: Turn, fact: Fact): Finding | undefined {
  const { move, after, reply } = turn;
  const { place } = fact;
  const value = valueAt(after, place);
  if (holds(value, fact, move.gives) || mentions(suggestionAt(after, place) ?? "", fact)) return;
  const changes = changesOf(turn);
  if (changes.some((change) => change.place === place)) {
    // It finds a name inside a sentence only in English.
    if (reply.custom_data.coach === "worksheet" && move.gives.length > 1 && value === move.text) {
      return { remark: "worksheet_limit", detail: `${place} holds the whole message.` };
    }
    return {
      fault: "wrong_field",
      detail: `${place} got ${quote(value)}; the owner said ${quote(fact.value)}.`,
    };
  }
  const elsewhere = changes.find((change) =>
    !move.gives.some((given) => given.place === change.place) && mentions(change.to, fact)
  );
  if (elsewhere) {
    const detail = `${quote(fact.value)} belongs in ${place}, and went to ${elsewhere.place}.`;
    return { fault: "wrong_field", detail };
  }
  const { asking } = reply.custom_data;
  const followsUp = placeAsked(asking) === place &&
    ("refining" in asking || move.kind === "change");
  if (followsUp) return;
  return move.place === place && move.gives.length <= 2
    ? { fault: "answer_lost", detail: `${quote(fact.value)} was not saved in ${place}.` }
    : { remark: "not_picked_up", detail: `The message also answered ${place}.` };
}

export function* landing({ turn }: Evidence): Iterable<Finding> {
  const { move, reply } = turn;
  // The worksheet coach takes a correction in two steps: go to the field, then answer.
  if (move.kind === "change" && reply.custom_data.coach === "worksheet") return;
  for (const fact of move.gives) {
    const finding = checkFact(turn, fact);
    if (finding) yield finding;
  }
}

/** Fields that changed though the owner said nothing about them. */
export function* strayWrites({ turn, earlier, notes }: Evidence): Iterable<Finding> {
  const { move, reply } = turn;
  if (["delegate", "accept"].includes(move.kind)) return;
  const told = earlier.flatMap((past) => past.move.gives);
  for (const { place, from, to } of changesOf(turn)) {
    if (move.gives.some((fact) => fact.place === place)) continue;
    const own = told.findLast((fact) => fact.place === place);
    if (own && holds(to, own)) continue;
    const detail = `${place} became ${quote(to)}, which is no answer to it.`;
    if (own && holds(from, own)) {
      yield { fault: "answer_lost", detail: `${quote(from)} was overwritten: ${detail}` };
    } else if (move.kind === "vague") {
      if (placeAsked(reply.custom_data.asking) !== place) yield { remark: "no_push_back", detail };
    } else if (reply.custom_data.coach === "worksheet" && /aside|change/.test(move.kind)) {
      yield { remark: "worksheet_limit", detail };
    } else if (move.gives.some((fact) => mixesIn(to, fact, ""))) {
      const alreadyReported = move.gives.some((fact) => checkFact(turn, fact));
      if (!alreadyReported) yield { fault: "wrong_field", detail };
    } else if (!isFilled(to) || !mentions(notes, { place, value: to })) {
      yield { fault: "not_an_answer", detail };
    }
  }
}

export function* edits({ turn, earlier }: Evidence): Iterable<Finding> {
  for (const { place, from, to } of changesOf(turn)) {
    const last = [...earlier, turn].findLast(({ move }) =>
      move.place === place && (move.kind === "accept" || move.gives.length > 0)
    );
    if (last?.move.kind !== "edit" || last === turn || !sameValue(from, last.move.text)) continue;
    const detail = `The owner typed ${quote(from)} in ${place}, and it became ${quote(to)}.`;
    yield { fault: "edit_lost", detail };
  }
}
