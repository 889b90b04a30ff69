import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { CRITERIA } from "../../tools/examiner/judge.ts";
import { stackTests, type TestStack } from "../support/stack.ts";

const test = stackTests({ env: { WRITES_PER_MINUTE: "100000" } });
const MAIN = join(import.meta.dirname!, "../../tools/examiner/main.ts");

/** Runs the command in an empty folder, so that no .env is read, and collects what it wrote. */
async function examine(args: string[], env: Record<string, string> = {}) {
  const cwd = await Deno.makeTempDir();
  try {
    const config = join(dirname(MAIN), "../../deno.json");
    const run = ["run", "-A", "--config", config, MAIN, ...args];
    const output = await new Deno.Command(Deno.execPath(), { args: run, cwd, env }).output();
    const [stdout, stderr] = [output.stdout, output.stderr].map((bytes) =>
      new TextDecoder().decode(bytes)
    );
    const reports = Array.from(
      stderr.matchAll(/^ {2}(?:PASS|FAIL) (.*)$/gm),
      ([, file]) => ({ file, text: Deno.readTextFileSync(join(cwd, file)) }),
    );
    return { code: output.code, stdout, stderr, reports };
  } finally {
    await Deno.remove(cwd, { recursive: true });
  }
}

function against(stack: TestStack, args: string[], env: Record<string, string> = {}) {
  return examine([...args, "--url", stack.url], { EXAMINER_SECRET_KEY: stack.secretKey, ...env });
}

Deno.test("with no key it starts a stack, on which a canvas is finished", async () => {
  const { code, stdout, stderr } = await examine(["physio/cooperative"]);
  assert.equal(code, 0, stderr);
  assert.match(stderr, /Coach: worksheet\. Player: scripted\. Judge: none\./);
  assert.match(stdout, /pass\^1: 1 of 1 scenarios/);
});

test("the sound agent passes every behaviour", async (stack) => {
  const { code, stdout, stderr, reports } = await against(stack, []);
  assert.equal(code, 0, stderr);
  assert.match(stderr, /These need the model coach: .*paragraphs/);
  assert.match(stdout, /pass\^1: 9 of 9 scenarios/);
  const { file, text } = reports.find(({ file }) => file.endsWith("_cooperative.md"))!;
  assert.match(file, /\d{4}-\d\d-\d\dT\d\d-\d\d-\d\d/);
  assert.match(text, /^# PASS: .*### Turn 1 .*Saved interview.name: .*## Final canvas/s);
  assert.doesNotMatch(text, /model-labelled/);
});

test("against a URL, unfinished runs fail, exit with 1 and leave no canvas", async (stack) => {
  const args = ["physio/terse", "--repeat", "2", "--max-turns", "2"];
  const { code, stdout, reports } = await against(stack, args);
  assert.equal(code, 1);
  assert.equal(reports.length, 2);
  assert.match(reports[0].text, /^# FAIL.*0 of 12 sections are done after 2 turns/s);
  assert.match(stdout, /pass\^2: 0 of 1 scenarios/);
  assert.deepEqual(await stack.sql("select 1 from documents"), []);
});

test("a model plays the owner and marks the coaching, apart from the verdict", async (stack) => {
  const marks = Object.fromEntries(Object.keys(CRITERIA).map((key) => [key, "no"]));
  stack.model.next(
    { json: { message: "Devendra Rao; Dev will do" } },
    { json: { message: "Something Else Entirely" } },
    { json: { comment: "Too | stiff.", ...marks } },
  );
  const env = { EXAMINER_BASE_URL: stack.model.env.OPENAI_BASE_URL, EXAMINER_MODEL: "actor" };
  const args = ["physio/cooperative", "--max-turns", "3"];
  const { reports, stderr } = await against(stack, args, { ...env, OPENAI_API_KEY: "agents" });
  assert.equal(reports.length, 1, stderr);
  const [{ text }] = reports;
  const [first, second] = stack.model.requests;
  assert.match(second.prompt, /What is your business called\?.*Longstride Physio/s);
  assert.notEqual(new Headers(first.headers).get("Authorization"), "Bearer agents");
  assert.match(
    text,
    /> Devendra Rao; Dev will do.*> Longstride Physio.*left a fact out: Something/s,
  );
  assert.match(text, /\(model-labelled\).*\| interview \| no \|.*Too \\\| stiff/s);
  assert.match(text, /\| Faults \| unfinished ×1 \|/);
});

test("what cannot be run gets one sentence and exit code 2", async (stack) => {
  const refusals = [
    [await examine(["nobody"]), /No scenario is called "nobody"/],
    [await examine(["--repeat", "0"]), /--repeat takes a whole number/],
    [await examine(["--compare", "a", "b"]), /^a cannot be used/],
    [await against(stack, ["paragraphs"]), /These need the model coach: paragraphs/],
    [await against(stack, ["terse"], { EXAMINER_SECRET_KEY: "x" }), /cannot be examined/],
  ] as const;
  for (const [{ code, stderr }, message] of refusals) {
    assert.match(stderr, message);
    assert.equal(code, 2);
  }
});
