import assert from "node:assert/strict";
import { join } from "node:path";
import { holds } from "../../tools/examiner/matching.ts";
import { matchOf } from "../../tools/examiner/paraphrase.ts";
import { compare, type Result, summarise } from "../../tools/examiner/results.ts";
import { loadScenarios, pickScenarios, sampleScenarios } from "../../tools/examiner/scenarios.ts";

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

Deno.test("allowing paraphrase, no other fact and no pasted paragraph passes for a fact", () => {
  for (const scenario of pickScenarios(all, ["cooperative", "other_language"])) {
    const paragraphs = Object.values(scenario.story);
    const sheet = paragraphs.flatMap(({ facts }) => facts);
    for (const { text, facts } of paragraphs) {
      for (const fact of facts) {
        const about = `${scenario.id}, ${fact.place}`;
        assert.equal(matchOf(fact.value, fact, scenario), "kept", about);
        if (facts.length > 2) assert.equal(matchOf(text, fact, scenario), "lost", about);
        for (const { value } of sheet.filter((other) => !holds(other.value, fact))) {
          assert.equal(matchOf(value, fact, scenario), "lost", `${about}: ${value}`);
        }
      }
    }
  }
});

Deno.test("a paraphrase must keep its figures and names, and one with no shared word is doubtful", () => {
  const cases = {
    "physio/cooperative": [
      ["pain_3.cost", "10 weeks of training, wasted", "kept"],
      ["pain_3.cost", "Twelve weeks of training thrown away", "lost"],
      ["pain_2.cost", "400 pounds each season on insoles", "kept"],
      ["pain_2.cost", "$400 a season on gadgets and insoles", "lost"],
      ["interview.proof", "Led the Harbour Marathon's physio team", "kept"],
      ["interview.proof", "I was lead physio at the London Marathon", "lost"],
      ["interview.company", "Longstride", "lost"],
      ["pain_1.struggle", "Sore knees make them wince on the stairs at the office", "kept"],
      ["pain_3.consequence", "They quit altogether", "doubtful"],
      ["pain_3.consequence", "Bananas are yellow", "doubtful"],
      ["mistakes.mistakes", ["They believe rest cures everything"], "lost"],
    ],
    "translator/cooperative": [["pain_3.cost", "€25k a year in reprints", "kept"]],
    "bookkeeper/other_language": [
      ["pain_3.cost", "6 hours a week looking for paper", "kept"],
      ["pain_1.cost", "About €900 a month in interest", "kept"],
      ["pain_1.cost", "About £900 a month in overdraft fees", "lost"],
      ["pain_1.symptom", "Late invoices", "kept"],
      ["pain_2.symptom", "Late invoices", "lost"],
    ],
  } satisfies Record<string, [string, string | string[], string][]>;
  for (const [id, rows] of Object.entries(cases)) {
    const [scenario] = pickScenarios(all, [id]);
    const sheet = Object.values(scenario.story).flatMap(({ facts }) => facts);
    for (const [place, value, match] of rows) {
      const fact = sheet.find((fact) => fact.place === place)!;
      assert.equal(matchOf(value, fact, scenario), match, String(value));
    }
  }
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

Deno.test("the summary has both fact counts and the tallies, which older results lack", () => {
  const faults = ["false_claim", "asked_twice", "asked_twice", "stall"];
  const facts = { facts_landed: 30, facts_kept: 38, facts_model_labelled: 3, facts_doubtful: 1 };
  const now = result("a", false, { faults, ...facts });
  const cells =
    "30/40 (75%) | 38/40 (95%), 3 of them model-labelled, and 1 in doubt | 1 | 0 | 2 | 0";
  assert.ok(summarise([now], 1).includes(cells));
  assert.match(compare([result("a", true)], [now]), /40\/40 \(100%\) → 30.* not counted → 2 /);
});

Deno.test("a comparison sets each figure beside the other run's", () => {
  const text = compare([result("a", false, { turns: 61 })], [result("a", true), result("b", true)]);
  assert.match(text, /\| a \| 0\/1 → 1\/1 .* 61 → 30 .* stall ×1 → none \|/);
  assert.match(text, /\| b \| not run → 1\/1 /);
});
