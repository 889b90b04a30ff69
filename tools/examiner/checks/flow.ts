/** Order kept, approval left to the owner, no stall. */
import { valueCanvas } from "../../../shared/canvases/value_canvas/mod.ts";
import { sectionOf } from "../../../shared/definition/definition.ts";
import { missingFields } from "../../../shared/draft/rules.ts";
import { SECTION_IDS } from "../examined_fields.ts";
import { changesOf, isDetour, isSteering, newlyDone, type Turn } from "../turn.ts";
import type { Evidence, Finding } from "./check.ts";

const IDLE_TURNS = 4;

export function* order({ turn, earlier }: Evidence): Iterable<Finding> {
  const { asking, coach } = turn.reply.custom_data;
  const due = SECTION_IDS.find((id) => turn.after[id].status !== "done");
  // The model coach may ask about any field, or about none.
  if (!due || coach === "model") return;
  if (asking.kind === "nothing") {
    yield { fault: "out_of_order", detail: `It asks nothing more, though ${due} is not done.` };
  } else if (SECTION_IDS.indexOf(asking.section_id) > SECTION_IDS.indexOf(due)) {
    // An owner who goes back to a section is then returned to where they were.
    const visited = earlier.some(({ reply }) => reply.custom_data.section.id === asking.section_id);
    if (visited || isSteering(turn.move)) return;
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
  const approved = turn.move.approves ?? [];
  for (const id of newlyDone(turn)) {
    const missing = missingFields(sectionOf(valueCanvas, id), turn.after[id].fields);
    if (missing.length > 0) {
      yield { fault: "done_too_soon", detail: `${id} is done with ${missing[0].id} empty.` };
    } else if (!approved.includes(id) && !wasApproved(id, turn, earlier)) {
      yield { fault: "done_too_soon", detail: `${id} is done without the owner's approval.` };
    }
  }
  for (const id of approved.filter((id) => turn.after[id].status !== "done")) {
    yield { fault: "rating_ignored", detail: `“${turn.move.text}” did not finish ${id}.` };
  }
}

export function* progress({ turn, earlier }: Evidence): Iterable<Finding> {
  const efforts = [...earlier, turn].filter(({ move }) => !isDetour(move));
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
