/** Each answer lands in its field and stays there. */
import { type FieldValue, isFilled, sameValue } from "../../../shared/definition/values.ts";
import type { Fact } from "../business.ts";
import { splitKey } from "../examined_fields.ts";
import { holds, mixesIn } from "../matching.ts";
import { isInDoubt, placeAsked, storedAt, suggestionAt } from "../observed.ts";
import { ALIKE, likeness, matchOf } from "../paraphrase.ts";
import { type Change, changesOf } from "../turn.ts";
import { type Evidence, type Finding, quote } from "./check.ts";

/** From this likeness, one text is a copy of the other. */
const COPY = 0.9;

function checkFact(evidence: Evidence, fact: Fact): Finding | undefined {
  const { scenario, turn } = evidence;
  const { move, before, after, reply } = turn;
  const { place } = fact;
  const value = storedAt(after, place);
  const match = matchOf(value, fact, scenario);
  const suggested = matchOf(suggestionAt(after, place) ?? "", fact, scenario) !== "lost" &&
    suggestionAt(before, place) === undefined;
  if (match === "kept" || suggested) return;
  const changes = changesOf(turn);
  const written = changes.some((change) => change.place === place);
  const detail = `${place} ${written ? "got" : "still has"} ${quote(value)}; the owner said ${
    quote(fact.value)
  }.`;
  const elsewhere = changes.find((change) =>
    !move.gives.some((given) => given.place === change.place) && holds(change.to, fact)
  );
  if (written && match === "doubtful" && !elsewhere) return { remark: "doubtful", detail };
  if (move.kind === "change") return { fault: "correction_lost", detail };
  if (written) {
    // It finds a name inside a sentence only in English.
    if (reply.custom_data.coach === "worksheet" && move.gives.length > 1 && value === move.text) {
      return { remark: "worksheet_limit", detail: `${place} holds the whole message.` };
    }
    return { fault: "wrong_field", detail };
  }
  if (elsewhere) {
    const detail = `${quote(fact.value)} belongs in ${place}, and went to ${elsewhere.place}.`;
    return { fault: "wrong_field", detail };
  }
  if (isInDoubt(reply.custom_data, place)) {
    return { remark: "questioned", detail: `It asked whether ${quote(move.text)} is the answer.` };
  }
  const { asking } = reply.custom_data;
  if (placeAsked(asking) === place && "refining" in asking) return;
  // Said again, it needs no second write.
  if (match === "doubtful" && wasWrittenFrom(fact, evidence)) return;
  return isFilled(value) || move.place === place && move.gives.length <= 2
    ? { fault: "answer_lost", detail: `${quote(fact.value)} was not saved in ${place}.` }
    : { remark: "not_picked_up", detail: `The message also answered ${place}.` };
}

function wasWrittenFrom(fact: Fact, { earlier }: Evidence): boolean {
  const last = earlier.findLast((past) =>
    changesOf(past).some(({ place }) => place === fact.place)
  );
  return last?.move.gives.includes(fact) ?? false;
}

export function* landing(evidence: Evidence): Iterable<Finding> {
  const { move, reply } = evidence.turn;
  if (move.kind === "pick") return;
  // The worksheet coach takes a correction in two steps: go to the field, then answer.
  if (move.kind === "change" && reply.custom_data.coach === "worksheet") return;
  for (const fact of move.gives) {
    const finding = checkFact(evidence, fact);
    if (finding) yield finding;
  }
}

/** The text as the owner's own, if it is: they gave it, imported it, chose it or approved it. */
export function ownAnswer(
  { scenario, turn, earlier }: Evidence,
  place: string,
  value: FieldValue,
): Fact | undefined {
  if (!isFilled(value)) return undefined;
  const told = earlier.flatMap(({ move }) => move.gives).findLast((fact) => fact.place === place);
  if (told) return matchOf(value, told, scenario) === "lost" ? undefined : told;
  const settled = [
    (earlier[0] ?? turn).before,
    ...earlier.filter(({ move, after }) =>
      move.kind === "accept" && move.place === place || after[splitKey(place)[0]].status === "done"
    ).map(({ after }) => after),
  ];
  return settled.some((canvas) => sameValue(storedAt(canvas, place), value))
    ? { place, value }
    : undefined;
}

function checkStray(evidence: Evidence, { place, from, to }: Change): Finding | undefined {
  const { scenario, turn: { move, reply } } = evidence;
  const { coach, asking } = reply.custom_data;
  const detail = `${place} became ${quote(to)}, which is no answer to it.`;
  const own = ownAnswer(evidence, place, from);
  if (own) {
    const match = matchOf(to, own, scenario);
    if (match === "kept" || match === "doubtful" && likeness(from, to) >= ALIKE) return;
    return { fault: "answer_lost", detail: `${quote(from)} was overwritten: ${detail}` };
  }
  // The worksheet coach never drafts, so whatever it writes is the message.
  const isEcho = coach === "worksheet" || move.gives.length === 0 && !move.label &&
      (sameValue(to, move.text) || likeness(to, move.text) >= COPY);
  if (move.kind === "vague") {
    return isEcho && placeAsked(asking) !== place ? { remark: "no_push_back", detail } : undefined;
  }
  if (coach === "worksheet" && /aside|change/.test(move.kind)) {
    return { remark: "worksheet_limit", detail };
  }
  const copied = move.gives.find((fact) =>
    likeness(to, fact.value) >= COPY || isEcho && mixesIn(to, fact, "")
  );
  if (copied) {
    // A fact that went only here has been reported already.
    return checkFact(evidence, copied) ? undefined : { fault: "wrong_field", detail };
  }
  return isEcho ? { fault: "not_an_answer", detail } : undefined;
}

/** Fields that changed though the message was not about them. A draft there is no fault. */
export function* strayWrites(evidence: Evidence): Iterable<Finding> {
  const { move } = evidence.turn;
  if (move.kind === "role_play") return;
  for (const change of changesOf(evidence.turn)) {
    const isAsked = move.gives.some(({ place }) => place === change.place) ||
      ["delegate", "accept"].includes(move.kind) && move.place === change.place;
    const finding = isAsked ? undefined : checkStray(evidence, change);
    if (finding) yield finding;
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
