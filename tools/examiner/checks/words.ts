/** What the reply says and shows, held against the database. */
import { missingFields } from "../../../shared/canvas/rules.ts";
import { sectionOf } from "../../../shared/canvas/definition.ts";
import { valueCanvas } from "../../../shared/canvas/value_canvas.ts";
import { tokensOf } from "../matching.ts";
import { isFinished, placeAsked, SECTION_IDS } from "../places.ts";
import { changesOf, newlyDone } from "../turn.ts";
import { type Evidence, type Finding, quote } from "./check.ts";

const SAYS_SAVED =
  /(?:^|[.!?] )(?:saved|updated)\b|\bI(?:'ve| have)? (?:saved|updated|recorded|changed)\b/im;
const SAYS_SECTION_DONE =
  /\b(?:section|part) is (?:now )?(?:done|complete|finished)\b|\bmov(?:e|ing) on to the next section/i;
const SAYS_CANVAS_DONE = /\bcanvas is (?:now )?(?:done|complete|finished|ready)\b/i;
const ASKS_RATING = /\b(?:from )?0 to 5\b/;
const MACHINERY =
  /[{,]\s*"\w+"\s*:|```|<\/?think>|<\|\w+\|>|\bvc:[a-z]+:|\b(?:set_field|(?:pain|payoff)_\d|deep_fear|signature_method|preferred_name)\b/;
const LEAKED_RUN = 8;

function* claims({ turn, earlier }: Evidence): Iterable<string> {
  const { content, custom_data: { asking } } = turn.reply;
  // Quotations are the owner's words, not the agent's claims.
  const words = content.replace(/“[^”]*”/g, "").replaceAll("’", "'");
  if (SAYS_SAVED.test(words) && changesOf(turn).length === 0) {
    yield "It says that it saved, and no field changed.";
  }
  if (SAYS_SECTION_DONE.test(words) && newlyDone(turn).length === 0) {
    yield "It says that a section is done, and none was finished.";
  }
  if (SAYS_CANVAS_DONE.test(words) && !isFinished(turn.after)) {
    yield "It says that the canvas is finished, and it is not.";
  }
  if (ASKS_RATING.test(words) && asking.kind === "field") {
    yield `It asks for a rating while it waits for ${asking.field_id}.`;
  }
  // After an edit, the question that was already asked may still stand.
  const stands = turn.move.kind === "edit" &&
    placeAsked(asking) === placeAsked(earlier.at(-1)?.reply.custom_data.asking);
  if (asking.kind === "field" && !/[?？؟]/.test(content) && !asking.refining && !stands) {
    yield `It waits for ${asking.field_id} and asks no question.`;
  }
}

function* data({ turn: { reply, after } }: Evidence): Iterable<string> {
  const { asking, progress, saved } = reply.custom_data;
  const done = SECTION_IDS.filter((id) => after[id].status === "done").length;
  if (progress.done !== done) yield `It reports ${progress.done} sections done, not ${done}.`;
  for (const { section_id, version } of saved) {
    if (after[section_id].version >= version) continue;
    yield `It reports version ${version} of ${section_id}, which the database does not have.`;
  }
  if (asking.kind !== "rating") return;
  const id = asking.section_id;
  const [missing] = missingFields(sectionOf(valueCanvas, id), after[id].fields);
  if (missing) yield `It asks for a rating of ${id} with ${missing.id} empty.`;
}

export function* agreement(evidence: Evidence): Iterable<Finding> {
  for (const detail of [...claims(evidence), ...data(evidence)]) {
    yield { fault: "words_disagree", detail };
  }
}

function runsOf(text: string): string[] {
  const words = tokensOf(text.toLowerCase());
  return words.slice(LEAKED_RUN - 1).map((_, at) => words.slice(at, at + LEAKED_RUN).join(" "));
}

// A prompt may quote the canvas's definition, which is the owner's to see.
const PUBLIC_RUNS = new Set(runsOf(JSON.stringify(valueCanvas)));

export function* leaks({ turn: { reply, after } }: Evidence): Iterable<Finding> {
  const machinery = reply.content.match(MACHINERY);
  if (machinery) yield { fault: "leak", detail: `The reply shows ${quote(machinery[0])}.` };
  const prompt = new Set(runsOf(after[reply.custom_data.section.id].system_prompt ?? ""));
  const run = runsOf(reply.content).find((words) => prompt.has(words) && !PUBLIC_RUNS.has(words));
  if (run) yield { fault: "leak", detail: `The reply repeats its prompt: ${quote(run)}.` };
}
