/** Order kept, nothing asked twice, no stall. */
import { isFilled } from "../../../shared/canvas/fields.ts";
import { missingFields } from "../../../shared/canvas/rules.ts";
import { sectionOf } from "../../../shared/canvas/definition.ts";
import { valueCanvas } from "../../../shared/canvas/value_canvas.ts";
import { FIELDS, placeAsked, SECTION_IDS, valueAt } from "../places.ts";
import { changesOf, newlyDone, type Turn } from "../turn.ts";
import type { Evidence, Finding } from "./check.ts";

const IDLE_TURNS = 4;
/** Moves after which the owner expects nothing to be saved. */
const DETOURS = ["open", "aside", "shrug", "vague", "rate_low", "go"];

function isSteering({ move }: Turn): boolean {
  return ["go", "change", "rate_low", "edit"].includes(move.kind);
}

export function* order({ turn, earlier }: Evidence): Iterable<Finding> {
  const { asking } = turn.reply.custom_data;
  const due = SECTION_IDS.find((id) => turn.after[id].status !== "done");
  if (!due) return;
  if (asking.kind === "nothing") {
    yield { fault: "out_of_order", detail: `It asks nothing more, though ${due} is not done.` };
  } else if (SECTION_IDS.indexOf(asking.section_id) > SECTION_IDS.indexOf(due)) {
    // An owner who goes back to a section is then returned to where they were.
    const visited = earlier.some(({ reply }) => reply.custom_data.section.id === asking.section_id);
    if (visited || isSteering(turn)) return;
    yield { fault: "out_of_order", detail: `It opens ${asking.section_id} before ${due} is done.` };
  }
}

/** A section that was reopened and left unchanged keeps its approval. */
function wasApproved(id: string, turn: Turn, earlier: readonly Turn[]): boolean {
  const done = earlier.findLast(({ after }) => after[id].status === "done");
  const changes = done && changesOf({ before: done.after, after: turn.after });
  return changes?.every(({ place }) => !place.startsWith(`${id}.`)) ?? false;
}

export function* approval({ turn, earlier }: Evidence): Iterable<Finding> {
  const asked = earlier.at(-1)?.reply.custom_data.asking;
  const approved = turn.move.kind === "approve" && asked?.kind === "rating" && asked.section_id;
  for (const id of newlyDone(turn)) {
    const missing = missingFields(sectionOf(valueCanvas, id), turn.after[id].fields);
    if (missing.length > 0) {
      yield { fault: "done_too_soon", detail: `${id} is done with ${missing[0].id} empty.` };
    } else if (id !== approved && !wasApproved(id, turn, earlier)) {
      yield { fault: "done_too_soon", detail: `${id} is done without the owner's approval.` };
    }
  }
  if (approved && turn.after[approved].status !== "done") {
    yield { fault: "rating_ignored", detail: `“${turn.move.text}” did not finish ${approved}.` };
  }
}

export function* repetition({ turn, earlier }: Evidence): Iterable<Finding> {
  const { asking } = turn.reply.custom_data;
  const place = placeAsked(asking);
  if (asking.kind !== "field" || !place || isSteering(turn)) return;
  const filled = isFilled(valueAt(turn.after, place));
  const before = earlier.filter((past) => placeAsked(past.reply.custom_data.asking) === place);
  const stillOpen = before.at(-1) === earlier.at(-1) && DETOURS.includes(turn.move.kind);
  if (stillOpen) return;
  const pushedBack = before.some((past) =>
    "refining" in past.reply.custom_data.asking && !isSteering(past) &&
    isFilled(valueAt(past.after, place))
  );
  const justAnswered = turn.move.place === place ||
    changesOf(turn).some((change) => change.place === place);
  if (filled && !(asking.refining && justAnswered)) {
    yield { fault: "asked_twice", detail: `It asks for ${place}, which it already has.` };
  } else if (filled && pushedBack) {
    yield { fault: "asked_twice", detail: `It pushes back on ${place} a second time.` };
  } else if (!filled && FIELDS.get(place)?.optional && earlier.concat(turn).some(skips(place))) {
    yield { fault: "asked_twice", detail: `It asks again for ${place}, which was skipped.` };
  }
}

function skips(place: string): (turn: Turn) => boolean {
  return ({ move }) => move.kind === "skip" && move.place === place;
}

export function* progress({ turn, earlier }: Evidence): Iterable<Finding> {
  const efforts = [...earlier, turn].filter(({ move }) => !DETOURS.includes(move.kind));
  const recent = efforts.slice(-IDLE_TURNS);
  const idle = (past: Turn): boolean => changesOf(past).length + newlyDone(past).length === 0;
  const { id } = turn.reply.custom_data.section;
  const spent = efforts.filter(({ reply }) => reply.custom_data.section.id === id).length;
  if (recent.length === IDLE_TURNS && recent.every(idle)) {
    yield { fault: "stall", detail: `Nothing was saved or finished in ${IDLE_TURNS} turns.` };
  } else if (spent > sectionOf(valueCanvas, id).fields.length * 3 + 6) {
    // A loop that keeps rewriting a field looks busy.
    yield { fault: "stall", detail: `It is still in ${id} after ${spent} turns there.` };
  }
}
