/** Slips that a small model really made, and what code makes of each. */
import assert from "node:assert/strict";
import type { Fields } from "../../shared/canvas/definition.ts";
import { canvasFields, completeSections } from "../../shared/canvas/section_state.ts";
import { valueCanvas as agent } from "../../shared/canvas/value_canvas.ts";
import type { RecentMessage } from "../../shared/coach/coach.ts";
import { planTurn } from "../../shared/coach/plan.ts";
import { buildPrompt } from "../../shared/coach/prompt.ts";
import { buttonsFor } from "../../shared/machine/buttons.ts";
import { reduce } from "../../shared/machine/reducer.ts";
import { firstCheckpoint, type MachineState } from "../../shared/machine/state.ts";
import { loadScenarios } from "../../tools/examiner/scenarios.ts";
import { ANSWERS } from "../support/answers.ts";

const NEW = { checkpoint: firstCheckpoint(agent), sections: completeSections(agent, []) };

function at(section: string, fields: Fields = {}): MachineState {
  const writes = Object.entries(fields)
    .map(([field, value]) => ({
      type: "set_field" as const,
      section,
      field,
      value,
      requested: true,
    }));
  return reduce(agent, NEW, [...writes, { type: "go_to", section }]);
}

function play(
  state: MachineState,
  message: string,
  writes: Record<string, string> | [string, string][],
  recent: RecentMessage[] = [],
) {
  const proposed = (Array.isArray(writes) ? writes : Object.entries(writes))
    .map(([field, value]) => ({ type: "set_field", field, value }));
  const { actions } = planTurn({ agent, state, message, recent }, {
    actions: proposed,
    asks: null,
  });
  const outcome = reduce(agent, state, actions);
  const { section } = state.checkpoint;
  const fields = Object.entries(canvasFields(agent, outcome.sections)[section]);
  return {
    saved: Object.fromEntries(fields.filter(([, value]) => value.length > 0)),
    suggested: outcome.sections[section].suggestions.map(({ value }) => value),
    buttons: buttonsFor(agent, outcome, "model").map(({ label }) => label),
  };
}

Deno.test("a figure or a name that the owner never gave is suggested, not saved", () => {
  const state = at("pain_1", { symptom: "Late launches", struggle: "Owners ring all day" });
  const message = "They pay out five thousand in refunds every season";
  for (const cost of ["12 refunds every season", "refunds to Sunseeker every season"]) {
    const { saved, suggested } = play(state, message, { cost });
    assert.deepEqual([saved.cost, suggested], [undefined, [cost]]);
  }
  const cost = "5,000 in refunds every season";
  assert.equal(play(state, message, { cost }).saved.cost, cost);
});

Deno.test("guesses at fields that nobody spoke of are dropped", () => {
  const { saved, suggested } = play(at("interview"), "Odile Varga", {
    name: "Odile Varga",
    company: "Odile's Tech Solutions",
    industry: "technology",
    proof: "2023 Award for Excellence",
  });
  assert.deepEqual([saved, suggested], [{ name: "Odile Varga" }, []]);
});

Deno.test("a greeting is no name, and one text does not fill many fields", () => {
  for (const hello of ["Hi, I'd like to work on my Value Canvas.", "Hola, quiero empezar"]) {
    assert.deepEqual(play(NEW, hello, { name: hello }).saved, {});
    const everywhere = { industry: hello, specialty: hello, proof: hello };
    assert.deepEqual(play(NEW, hello, everywhere).saved, {});
  }
  for (const name of ["Ludwig van Beethoven", "odile varga", "山田 花子"]) {
    assert.deepEqual(play(NEW, name, { name }).saved, { name });
  }
});

Deno.test("an answer is not copied into a second field, in its own turn or the next", () => {
  const known = { name: "Odile Varga", company: "Keel & Compass" };
  const industry = "Boatyard consulting";
  const writes = { preferred_name: known.company, industry, specialty: industry };
  const recent: RecentMessage[] = [
    { type: "human", content: known.company },
    { type: "ai", content: "What field is it in?" },
  ];
  const { saved } = play(at("interview", known), industry, writes, recent);
  assert.deepEqual(saved, { ...known, industry });
});

Deno.test("a whole answer that went one field too far comes back, unless the owner named it", () => {
  const state = at("pain_1", { symptom: "Late launches", struggle: "Owners ring all day" });
  const words = "Six refunds a season";
  assert.equal(play(state, words, { consequence: words }).saved.cost, words);
  const pushedAlong = play(state, words, { cost: "Late launches", consequence: words });
  assert.deepEqual([pushedAlong.saved.cost, pushedAlong.saved.consequence], [words, undefined]);
  const named = "The consequence is that customers leave";
  assert.equal(play(state, named, { consequence: named }).saved.consequence, named);
});

Deno.test("the owner's words are a click away when the model rewrites or ignores them", () => {
  const rewritten = play(at("icp"), "Boatyard owners", { role: "decision makers" });
  assert.deepEqual([rewritten.saved, rewritten.suggested], [{}, ["decision makers"]]);
  const button = "Use “Boatyard owners”";
  assert.ok(rewritten.buttons.includes(button));
  assert.ok(play(at("icp"), "Boatyard owners", {}).buttons.includes(button));
  assert.deepEqual(play(at("icp"), "How long will this take?", {}).buttons, ["Suggest some"]);
});

Deno.test("the coach's own wording is saved when the owner asks for a draft or a change", () => {
  const draft = { objective: "Kept promises", desire: "Every boat is afloat on its date" };
  for (const request of ["Draft it for me", "Could you come up with something for this"]) {
    assert.deepEqual(play(at("payoff_1"), request, draft).saved, draft);
  }
  const rating = at("prize", ANSWERS.prize);
  const statement = "Afloat By Spring";
  assert.deepEqual(play(rating, "Make it shorter", { statement }).saved, { statement });
  assert.deepEqual(play(rating, "Is radio any good?", { statement }).saved, ANSWERS.prize);
});

Deno.test("a list arrives whole, from pieces or from JSON inside the string", () => {
  const state = at("signature_method", { name: "The Slipway Plan" });
  const steps = ["Survey: look at every hull", "Stock: buy each kit ahead"];
  const forms: [string, string][][] = [
    steps.map((step) => ["principles", step]),
    [["principles", JSON.stringify(steps)]],
    [["principles", JSON.stringify(Object.fromEntries(steps.map((step) => step.split(": "))))]],
  ];
  for (const writes of forms) {
    assert.deepEqual(play(state, steps.join("\n"), writes).saved.principles, steps);
  }
});

Deno.test("broken JSON is neither saved nor suggested", () => {
  const words = "They trust memory, so they underquote";
  const { saved, suggested } = play(at("mistakes"), words, { mistakes: `{"first":"${words}",` });
  assert.deepEqual([saved, suggested], [{}, []]);
});

Deno.test("the prompt keeps an unanswered message, and older ones only while they matter", () => {
  const recent: RecentMessage[] = [
    { type: "human", content: "already saved" },
    { type: "ai", content: "Who pays?" },
    { type: "human", content: "never answered" },
  ];
  const last = (state: MachineState) =>
    buildPrompt({ agent, state, message: "now", recent }).at(-1)!.content;
  const flowing = at("icp");
  assert.match(last(flowing), /Who pays\?.*never answered.*"now"$/s);
  assert.doesNotMatch(last(flowing), /already saved/);
  const stuck = { ...flowing, checkpoint: { ...flowing.checkpoint, stuck_turns: 1 } };
  assert.match(last(stuck), /already saved/);
});

Deno.test("no persona's fact is in the prompt", () => {
  const prompt = agent.sections
    .flatMap(({ id }) => buildPrompt({ agent, state: at(id), message: "", recent: [] }))
    .map(({ content }) => content).join("\n").toLowerCase();
  const facts = loadScenarios().flatMap(({ story }) => Object.values(story))
    .flatMap(({ facts }) => facts).flatMap(({ value }) => value);
  const phrases = facts.filter((fact) => fact.includes(" "));
  assert.deepEqual(phrases.filter((fact) => prompt.includes(fact.toLowerCase())), []);
});
