/**
 * What a good model would answer, for the mock model to say through the real agent. It rewords,
 * asks from the last field to the first, pushes back, drafts unasked and rates sections together.
 * It reads the owner's move in place of the prompt, since it cannot understand one.
 */
import { type FieldValue, isFilled } from "../../shared/definition/values.ts";
import { FIELDS, keysIn, SECTION_IDS, splitKey } from "../../tools/examiner/examined_fields.ts";
import { type Canvas, sectionsToRate, storedAt } from "../../tools/examiner/observed.ts";
import type { OwnerMove, Turn } from "../../tools/examiner/turn.ts";

export interface Output {
  actions: object[];
  asks: string[];
  reply: string;
}

export interface Moment {
  move: OwnerMove;
  turns: readonly Turn[];
  /** After code has applied a click. */
  canvas: Canvas;
}

/** The physio's facts, tightened. Only the second passes the strict count. */
export const REWORDED: Record<string, string> = {
  "fixing running injuries that keep coming back": "Fixing recurring injuries in runners",
  "They wince on the office stairs and hide it from colleagues":
    "Every flight of stairs at work makes them wince, and colleagues must not see.",
  "ten weeks of training thrown away": "10 weeks of training, wasted",
  "Every video and forum tells them to try a different stretch":
    "Each forum or video prescribes its own stretch.",
  "Each season builds on the last and their times keep falling":
    "Faster times, season after season, each building up",
  // No word in common: only a judge can tell that this one is right.
  "they give up the sport for good": "They quit altogether",
};

const PAYOFFS = ["payoff_1", "payoff_2", "payoff_3"];
const DRAFTS: Record<string, FieldValue> = {
  objective: "Fresh Start",
  desire: "They feel the difference within 18 months.",
  without: "Without upheaval",
  resolution: "The Steady Method removes the cause.",
  mistakes: ["They wait, so it worsens", "They guess, so they miss", "They rush, so it returns"],
  statement: "Onward And Upward",
};
export const OPTIONS = ["Bold Choice", "Quiet Contender", "Wild Card"];

export function write(field: string, value: FieldValue): object {
  return Array.isArray(value)
    ? { type: "set_list", field, items: value }
    : { type: "set_field", field, value };
}

export function goodCoach({ move, turns, canvas }: Moment): Output {
  const asking = turns.at(-1)?.reply.custom_data.asking;
  if (["role_play", "aside"].includes(move.kind)) {
    return { actions: [], asks: [], reply: "I'm not convinced yet. Go on." };
  }
  if (move.kind === "options") {
    const actions = [{ type: "offer_options", field: move.place, options: OPTIONS }];
    return { actions, asks: [], reply: "I've drafted three. Which sounds like you?" };
  }
  const writes = new Map<string, FieldValue>(move.gives.map(({ place, value }) => [
    place,
    REWORDED[String(value)] ?? value,
  ]));
  const approved = move.approves ?? [];
  const rated = approved.filter((id) => canvas[id].status !== "done");
  const due = SECTION_IDS.find((id) => canvas[id].status !== "done" && !approved.includes(id));
  const open = due === undefined ? [] : PAYOFFS.includes(due) ? PAYOFFS : [due];
  const isEmpty = (place: string) => !writes.has(place) && !isFilled(storedAt(canvas, place));
  for (const place of open.flatMap(keysIn).filter(isEmpty)) {
    const draft = DRAFTS[splitKey(place)[1]];
    if (draft) writes.set(place, draft);
  }
  const actions = [
    ...rated.length > 0 ? [{ type: "rate", sections: rated, score: 4, dictated: false }] : [],
    ...Array.from(writes, ([place, value]) => write(place, value)),
  ];
  const saved = writes.size > 0 ? "I've put that down. " : "";
  const isFirstCost = writes.has("pain_1.cost") && !isFilled(storedAt(canvas, "pain_1.cost"));
  if (isFirstCost) {
    return { actions, asks: ["pain_1.cost"], reply: `${saved}Is that the whole of the cost?` };
  }
  const missing = open.flatMap(keysIn)
    .findLast((place) => isEmpty(place) && !FIELDS.get(place)?.optional);
  if (missing) {
    return { actions, asks: [missing], reply: `${saved}And ${FIELDS.get(missing)?.label}?` };
  }
  if (!due) return { actions, asks: [], reply: "Your canvas is finished." };
  const request = sectionsToRate(asking).includes(due)
    ? "That reads better."
    : "How would you rate it, from 0 to 5?";
  return { actions, asks: open, reply: saved + request };
}
