import assert from "node:assert/strict";
import { join } from "node:path";
import { holds } from "../../tools/examiner/matching.ts";
import { compare, type Result, summarise } from "../../tools/examiner/results.ts";
import { loadScenarios, sampleScenarios } from "../../tools/examiner/scenarios.ts";

const all = loadScenarios();

async function withFile(path: string, data: object, use: (folder: string) => void) {
  const folder = await Deno.makeTempDir();
  try {
    await Deno.mkdir(join(folder, path, ".."));
    await Deno.writeTextFile(join(folder, path), JSON.stringify(data));
    use(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

Deno.test("the default sample plays every behaviour once, and no held-out business", () => {
  const sample = sampleScenarios(all);
  const behaviours = new Set(all.map(({ behaviour }) => behaviour.id));
  assert.deepEqual(sample.map(({ behaviour }) => behaviour.id), [...behaviours]);
  assert.ok(sample.every(({ business }) => !business.held_out));
  const businesses = [...new Set(all.map(({ business }) => business))];
  assert.ok(businesses.length >= 6);
  assert.equal(businesses.filter(({ held_out }) => held_out).length, 2);
});

Deno.test("every fact counts in its own field, and a pasted paragraph never does", () => {
  for (const { text, facts } of new Set(all.flatMap(({ story }) => Object.values(story)))) {
    for (const fact of facts) {
      assert.ok(holds(fact.value, fact, facts), `${fact.place}: ${fact.value}`);
      if (facts.length > 1) assert.ok(!holds(text, fact, facts), `${fact.place}: ${text}`);
    }
  }
});

Deno.test("a tidied answer counts; a fragment, another answer or a name with extras does not", () => {
  const cost = { place: "pain_1.cost", value: "about £1,900 a month in overdraft fees" };
  assert.ok(holds("£1900 per month in overdraft fees.", cost));
  assert.ok(!holds("fees", cost));
  assert.ok(!holds("six hours a week", cost));
  assert.ok(!holds("Maren Holt, call me Maren", { place: "interview.name", value: "Maren Holt" }));
});

Deno.test("a behaviour added as a file is crossed with every business", () =>
  withFile("behaviours/shy.json", { about: "Shy.", style: "Be shy." }, (folder) => {
    const added = loadScenarios(folder).filter(({ behaviour }) => behaviour.id === "shy");
    assert.equal(added.length, new Set(all.map(({ business }) => business.id)).size);
  }));

Deno.test("a mistake in a data file is named, with the file", async () => {
  const business = JSON.parse(await Deno.readTextFile("tools/examiner/businesses/physio.json"));
  business.paragraphs.prize = "{slogan: Run On}";
  await withFile("businesses/typo.json", business, (folder) =>
    assert.throws(
      () => loadScenarios(folder),
      /typo\.json.*"prize.slogan" is not a field.*no fact is marked for "prize.statement"/s,
    ));
  const events = [{ at: "icp.age", do: "aside", say: "Hm" }];
  await withFile(
    "behaviours/typo.json",
    { about: "", style: "", events },
    (folder) => assert.throws(() => loadScenarios(folder), /"icp.age" is neither/),
  );
});

function result(scenario: string, passed: boolean, more: Partial<Result> = {}): Result {
  const figures = { facts_landed: 40, facts: 40, turns: 30, model_calls: 9, seconds: 5 };
  const tokens = { prompt_tokens: 900, completion_tokens: 100 };
  const faults = passed ? [] : ["stall"];
  const outcome = { held_out: false, passed, finished: passed, faults };
  return { scenario, ...outcome, ...figures, ...tokens, ...more };
}

Deno.test("pass^k counts a scenario only when all k runs passed, held-out ones apart", () => {
  const runs = [result("a", true), result("a", true), result("b", true), result("b", false)];
  const [open, heldOut] = summarise([...runs, result("c", true, { held_out: true })], 2)
    .split("## Held-out businesses");
  assert.match(open, /\| b \| 1\/2 .* stall ×1 \|.*pass\^2: 1 of 2 scenarios/s);
  assert.match(heldOut, /\| c \| 1\/1 .*pass\^2: 0 of 1 scenarios/s);
});

Deno.test("a comparison sets each figure beside the other run's", () => {
  const text = compare([result("a", false, { turns: 61 })], [result("a", true), result("b", true)]);
  assert.match(text, /\| a \| 0\/1 → 1\/1 .* 61 → 30 .* stall ×1 → none \|/);
  assert.match(text, /\| b \| not run → 1\/1 /);
});
