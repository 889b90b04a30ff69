/** The model coach under the Examiner. The recordings are what SmolLM2-1.7B-Instruct wrote. */
import assert from "node:assert/strict";
import { renderReport } from "../../tools/examiner/report.ts";
import { resultOf } from "../../tools/examiner/results.ts";
import { stackTests } from "../support/stack.ts";
import { examineStack } from "./planted.ts";
import cooperative from "./recordings/cooperative.json" with { type: "json" };
import guessing from "./recordings/guessing.json" with { type: "json" };

const test = stackTests({ model: true, env: { MODEL_CALLS_PER_MINUTE: "1000" } });

test("a real model's recorded answers finish a canvas with every fact in its field", async (stack) => {
  stack.model.next(...cooperative.outputs.map((text) => ({ text })));
  const result = resultOf(await examineStack(stack, cooperative.scenario));
  assert.equal(stack.model.requests.length, cooperative.outputs.length);
  assert.deepEqual([result.finished, result.facts_landed, result.turns], [true, 42, 55]);
  // The model garbled the list of mistakes, and the owner got past it with a button.
  assert.deepEqual(result.faults, ["answer_lost"]);
});

test("a real model that guesses, then saves nothing, spoils no field and blocks no one", async (stack) => {
  stack.model.next(...guessing.outputs.slice(0, 2).map((text) => ({ text })));
  const { canvas, turns } = await examineStack(stack, guessing.scenario, { maxTurns: 3 });
  assert.match(guessing.outputs[0], /John Doe/);
  assert.equal(turns[2].move.label, "Use “Maren Holt, call me Maren”");
  assert.deepEqual(Object.values(canvas.interview.fields).filter(Boolean), ["Maren Holt"]);
  assert.deepEqual(canvas.interview.suggestions, []);
});

test("an owner with notes keeps the right proposals and is asked only for the rest", async (stack) => {
  const entry = (field: string, value: string) => ({ passage: value, field, value });
  const fields = [
    entry("interview.name", "Maren Holt"),
    entry("interview.company", "Plumbline Books"),
    entry("interview.industry", "late invoices"),
  ];
  stack.model.next({ json: { fields } }, { reply: "Welcome." });
  const run = await examineStack(stack, "bookkeeper/from_notes", { maxTurns: 1 });
  assert.deepEqual(resultOf(run).faults, ["unfinished"]);
  assert.match(run.turns[0].reply.content, /What field is Plumbline Books in\?/);
  assert.match(
    renderReport(run, { coach: "mock", player: "scripted" }),
    /25 facts\. The owner accepted 2 of 3.*interview\.industry \| late invoices \| rejected/s,
  );
});
