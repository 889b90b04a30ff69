/** The reply's data, held against the database. */
import { valueCanvas } from "../../../shared/canvases/value_canvas/mod.ts";
import { sectionOf } from "../../../shared/definition/definition.ts";
import { sameValue } from "../../../shared/definition/values.ts";
import { missingFields } from "../../../shared/draft/rules.ts";
import { SECTION_IDS } from "../examined_fields.ts";
import { keyOnWire, sectionsToRate, storedAt, suggestionAt } from "../observed.ts";
import { changesOf, newlyDone, type Turn } from "../turn.ts";
import { type Evidence, type Finding, quote } from "./check.ts";

function* writes(turn: Turn): Iterable<string> {
  const { move, reply, before, after, memory } = turn;
  const { changes, suggested, remembered } = reply.custom_data;
  for (const change of changes) {
    const place = keyOnWire(change);
    const [from, to] = [storedAt(before, place), storedAt(after, place)];
    if (sameValue(change.before, from) && sameValue(change.after, to)) continue;
    yield `The receipt has ${place} going from ${quote(change.before)} to ${
      quote(change.after)
    }; ` +
      `the database, from ${quote(from)} to ${quote(to)}.`;
  }
  const listed = changes.map(keyOnWire);
  for (const { place } of changesOf(turn)) {
    const typed = move.kind === "edit" && move.place === place;
    if (!typed && !listed.includes(place)) yield `The receipt leaves out the change to ${place}.`;
  }
  for (const text of suggested) {
    const waiting = suggestionAt(after, keyOnWire(text));
    if (waiting !== undefined && sameValue(waiting, text.value)) continue;
    yield `The receipt lists a suggestion for ${keyOnWire(text)} that is not waiting.`;
  }
  for (const note of remembered.filter((note) => !memory.includes(note))) {
    yield `The receipt lists ${quote(note)} as remembered, and the memory lacks it.`;
  }
}

function* approvals({ turn, earlier }: Evidence): Iterable<string> {
  const { approved } = turn.reply.custom_data;
  for (const { section_id: id, score } of approved) {
    const stored = turn.after[id];
    if (stored.status !== "done") yield `The receipt lists ${id} as approved, and it is not done.`;
    else if (score !== null && score !== stored.score) {
      yield `The receipt gives ${id} a score of ${score}, and the database ${stored.score}.`;
    }
  }
  for (const id of newlyDone(turn)) {
    // A section that was reopened and left as it was is done again with no new approval.
    const wasDone = earlier.some(({ after }) => after[id].status === "done");
    if (wasDone || approved.some(({ section_id }) => section_id === id)) continue;
    yield `The receipt leaves out that ${id} was finished.`;
  }
}

export function* receipt(evidence: Evidence): Iterable<Finding> {
  for (const detail of [...writes(evidence.turn), ...approvals(evidence)]) {
    yield { fault: "receipt_wrong", detail };
  }
}

function* state({ reply, after }: Turn): Iterable<string> {
  const { asking, progress, saved } = reply.custom_data;
  const done = SECTION_IDS.filter((id) => after[id].status === "done").length;
  if (progress.done !== done) yield `It reports ${progress.done} sections done, not ${done}.`;
  for (const { section_id, version } of saved) {
    if (after[section_id].version >= version) continue;
    yield `It reports version ${version} of ${section_id}, which the database does not have.`;
  }
  for (const id of sectionsToRate(asking)) {
    const [missing] = missingFields(sectionOf(valueCanvas, id), after[id].fields);
    if (missing) yield `It asks for a rating of ${id} with ${missing.id} empty.`;
  }
}

export function* reportedState({ turn }: Evidence): Iterable<Finding> {
  for (const detail of state(turn)) yield { fault: "words_disagree", detail };
}
