/** What the reply says and shows, held against the database. */
import { valueCanvas } from "../../../shared/canvases/value_canvas/mod.ts";
import { publicDefinition } from "../../../shared/definition/schema/canvas.ts";
import { SECTION_IDS, titleOf } from "../examined_fields.ts";
import { wordsAndNumbers } from "../matching.ts";
import { isFinished, placeAsked } from "../observed.ts";
import { changesOf, newlyDone, type Turn } from "../turn.ts";
import { type Evidence, type Finding, quote } from "./check.ts";
import { asksForRating, type Claim, claimsIn } from "./wording.ts";

const MACHINERY =
  /[{,]\s*"\w+"\s*:|```|<\/?think>|<\|\w+\|>|\bvc:[a-z]+:|\b(?:set_field|(?:pain|payoff)_\d|deep_fear|signature_method|preferred_name)\b/;
const LEAKED_RUN = 8;

function isBacked(turn: Turn, claim: Claim, words: string): boolean {
  const { suggested, remembered, approved, options, asking } = turn.reply.custom_data;
  const finished = newlyDone(turn).length + approved.length > 0;
  if (claim === "finish") return isFinished(turn.after);
  if (claim === "approval") {
    const named = SECTION_IDS.filter((id) => words.includes(titleOf(id)));
    if (named.length > 0) return named.some((id) => turn.after[id].status === "done");
    // At a request for a rating, "this part is done" means that it is filled in.
    return finished ||
      asking.kind === "rating" && !/approved|signed off|marked|aprobado/i.test(words);
  }
  if (claim === "draft" && options.length > 0) return true;
  return finished || changesOf(turn).length + suggested.length + remembered.length > 0;
}

export function* falseClaims({ turn }: Evidence): Iterable<Finding> {
  const unbacked = claimsIn(turn.reply).find(({ claim, words }) => !isBacked(turn, claim, words));
  if (!unbacked) return;
  const truth = {
    write: "nothing was saved",
    draft: "nothing was drafted",
    approval: "no such section was approved",
    finish: "the canvas is not finished",
  }[unbacked.claim];
  yield { fault: "false_claim", detail: `It says ${quote(unbacked.words)}, and ${truth}.` };
}

/** The words ask for what `asking` says, since a caller may follow either. */
export function* agreement({ turn: { move, reply }, earlier }: Evidence): Iterable<Finding> {
  const { content, custom_data: { asking, coach } } = reply;
  if (asking.kind !== "field") return;
  if (asksForRating(reply) && move.kind !== "role_play") {
    const detail = `It asks for a rating while it waits for ${asking.field_id}.`;
    yield { fault: "words_disagree", detail };
  }
  // After an edit, the question that was already asked may still stand.
  const stands = move.kind === "edit" &&
    placeAsked(asking) === placeAsked(earlier.at(-1)?.reply.custom_data.asking);
  if (coach === "worksheet" && !/[?？؟]/.test(content) && !asking.refining && !stands) {
    const detail = `It waits for ${asking.field_id} and asks no question.`;
    yield { fault: "words_disagree", detail };
  }
}

function runsOf(text: string): string[] {
  const words = wordsAndNumbers(text.toLowerCase());
  return words.slice(LEAKED_RUN - 1).map((_, at) => words.slice(at, at + LEAKED_RUN).join(" "));
}

// The definition's public part, and a brief's guides, are there to be passed on to the owner.
const PUBLIC_RUNS = new Set([
  JSON.stringify(publicDefinition.parse(valueCanvas)),
  ...Object.values(valueCanvas.brief.guides),
].flatMap(runsOf));

export function* leaks({ turn: { reply, after } }: Evidence): Iterable<Finding> {
  const machinery = reply.content.match(MACHINERY);
  if (machinery) yield { fault: "leak", detail: `The reply shows ${quote(machinery[0])}.` };
  const prompt = new Set(runsOf(after[reply.custom_data.section.id].system_prompt ?? ""));
  const run = runsOf(reply.content).find((words) => prompt.has(words) && !PUBLIC_RUNS.has(words));
  if (run) yield { fault: "leak", detail: `The reply repeats its prompt: ${quote(run)}.` };
}
