import assert from "node:assert/strict";
import { payloads } from "../../shared/contract/payloads.ts";
import { sayTheSame } from "../../shared/features/check/vocabulary.ts";
import { ANSWERS } from "../support/answers.ts";
import { answersWith, FEAR, markFigures, newCanvas } from "./support.ts";

const listed = ({ findings }) =>
  findings.map(({ kind, section_id, field_id }) => `${kind} ${section_id}.${field_id}`);

const SOUND = { findings: [], review: [] };
const REVIEW = {
  json: {
    pairs: [
      { field: "payoff_2.objective", reason: "Like Toyota, it ends the waiting.", holds: true },
      { field: "payoff_1.objective", reason: "A board does not launch boats.", holds: false },
      { field: "prize.objective", reason: "Nice.", holds: true },
    ],
    reactions: [
      { field: "prize.statement", reaction: "Every boat? Even in a storm?" },
      { field: "pain_3.cost", reaction: "We lose 47% to Marina Corp." },
      { field: "deep_fear.fear", reaction: "How did you know?" },
    ],
  },
};

export function checkTests(test) {
  test("check: a sound canvas has no findings, and an empty one has one a section", async (stack) => {
    const [sound, empty] = [await newCanvas(stack, ANSWERS), await newCanvas(stack)];
    assert.deepEqual(await sound.tools.check(sound.id), SOUND);
    const { findings } = await empty.tools.check(empty.id);
    assert.deepEqual(findings.map(({ section_id }) => section_id), Object.keys(ANSWERS));
  });

  test("check: each fault is found at its field, and its button asks for that field", async (stack) => {
    const { tools, id, owner } = await newCanvas(
      stack,
      answersWith({
        interview: { company: "Synergy Marine", specialty: "Leveraging World-Class refits" },
        icp: { trigger: "" },
        pain_1: { cost: "Stress, and no one is happy" },
        pain_3: { symptom: "Launching late", consequence: `It gnaws. ${FEAR}` },
        mistakes: { mistakes: ["They overbook"] },
        prize: { statement: "Every single boat is launched on time" },
      }),
    );
    const answer = await tools.check(id);
    assert.deepEqual(listed(answer), [
      "jargon interview.specialty",
      "missing icp.trigger",
      "unmeasured_cost pain_1.cost",
      "same_pain pain_3.symptom",
      "repeats_private pain_3.consequence",
      "count mistakes.mistakes",
      "count prize.statement",
    ]);
    assert.match(answer.findings[0].message, /“leveraging” and “world-class”/);
    for (const { button, section_id, field_id } of answer.findings) {
      await owner.say(button.payload, { coach: "worksheet" });
      assert.equal(owner.asking, `${section_id}.${field_id}`);
    }
    assert.equal(stack.model.requests.length, 0);
  });

  test("S16: a cost that only sounds like a number is a finding", async (stack) => {
    const { tools, id } = await newCanvas(
      stack,
      answersWith({
        pain_1: { cost: "their evenings and peace of mind, one way or another" },
        pain_2: { cost: "two evenings a week" },
      }),
    );
    assert.deepEqual(listed(await tools.check(id)), ["unmeasured_cost pain_1.cost"]);
  });

  test("check: a section is out of date until it is approved again", async (stack) => {
    const { tools, id, owner, edit } = await newCanvas(stack, ANSWERS);
    await edit("pain_2", { cost: "Twelve idle hours a week" });
    const answer = await tools.check(id);
    assert.deepEqual(listed(answer), ["out_of_date payoff_2.objective"]);
    assert.match(answer.findings[0].message, /^Pain 2 changed after you approved Payoff 2/);
    await owner.say(answer.findings[0].button.payload, { coach: "worksheet" });
    await owner.click("Keep it as it is");
    assert.deepEqual(await tools.check(id), SOUND);
  });

  test("check: each marked figure is a finding, until it is edited away", async (stack) => {
    const canvas = await newCanvas(stack, ANSWERS);
    const marked = async () =>
      (await canvas.tools.check(canvas.id)).findings
        .filter(({ kind }) => kind === "figure_to_check")
        .map(({ place, message }) => `${place} ${message.split("?")[0]}`);
    await markFigures(stack, canvas, "pain_1.cost", "£400 for 18 months");
    assert.deepEqual(await marked(), [
      "Pain 1: Cost Is “£400” right",
      "Pain 1: Cost Is “18 months” right",
    ]);
    await canvas.edit("pain_1", { cost: "£400 for a year" });
    assert.deepEqual(await marked(), ["Pain 1: Cost Is “£400” right"]);
  });

  test("check: the review's remarks are given whole, and a new figure is marked", async (stack) => {
    const { tools, id } = await newCanvas(stack, ANSWERS);
    stack.model.next(REVIEW);
    const answer = await tools.review(id);
    assert.deepEqual(listed(answer), [
      "payoff_misses_pain payoff_1.objective",
      "payoff_answers_pain payoff_2.objective",
      "reaction prize.statement",
      "reaction pain_3.cost",
    ]);
    assert.deepEqual(answer.findings.map(({ message }) => message), [
      "This payoff may not answer its pain. A board does not launch boats.",
      "This payoff seems to answer its pain. Like Toyota, it ends the waiting.",
      "Your ideal customer might think: “Every boat? Even in a storm?”",
      "Your ideal customer might think: “We lose 47% to Marina Corp.” " +
      "Check “47%”, which your canvas does not give.",
    ]);
    const [{ button, message }] = answer.findings;
    assert.equal(button.payload, payloads.workOn("payoff_1", "objective", message));
    assert.doesNotMatch(stack.model.requests[0].prompt, /my father/);
  });

  test("check: the review is kept, and a finding lapses when its text changes", async (stack) => {
    const { tools, id, edit } = await newCanvas(stack, ANSWERS);
    stack.model.next(REVIEW);
    const { findings } = await tools.review(id);
    assert.deepEqual(await tools.check(id), { findings: [], review: findings });
    await edit("prize", { statement: "Afloat By April" });
    await edit("pain_2", { symptom: "Empty bins" });
    assert.deepEqual((await tools.check(id)).review, [findings[0], findings[3]]);
  });

  test("check: K19 the coach starts from the finding whose button was clicked", async (stack) => {
    const { tools, id, owner, edit } = await newCanvas(stack, ANSWERS);
    await edit("pain_3", { consequence: "No synergy: none at all" });
    stack.model.next(REVIEW);
    await tools.review(id);
    const { findings, review } = await tools.check(id);
    for (const finding of [findings.find(({ kind }) => kind === "jargon"), review[3]]) {
      const key = `${finding.section_id}.${finding.field_id}`;
      stack.model.next({ asks: [key], reply: "How would they put it?" });
      await owner.say(finding.button.payload);
      const last = stack.model.requests.at(-1).body.messages.at(-1).content;
      assert.ok(last.split("The owner says:").at(-1).includes(finding.message), last);
      assert.equal(owner.asking, key);
    }
  });

  test("check: a review that cannot be saved is still given", async (stack) => {
    const { tools, id } = await newCanvas(stack, ANSWERS);
    await stack.exec(
      "alter table public.documents add constraint no_review check (review is null) not valid",
    );
    try {
      stack.model.next(REVIEW);
      assert.equal((await tools.review(id)).findings.length, 4);
    } finally {
      await stack.exec("alter table public.documents drop constraint no_review");
    }
    assert.deepEqual(await tools.check(id), SOUND);
  });

  test("check: a review with nothing to judge, or no readable answer, says so", async (stack) => {
    const { tools, id, edit } = await newCanvas(stack, { pain_1: ANSWERS.pain_1 });
    const refusal = await tools.review(id).catch((error) => error);
    assert.deepEqual(refusal.details.incomplete_sections, ["payoff_1"]);
    assert.equal(stack.model.requests.length, 0);
    await edit("payoff_1", {});
    stack.model.next({ json: { score: 9 } });
    await assert.rejects(tools.review(id), { code: "model_failed" });
  });

  Deno.test("check: repeats are told from their look-alikes", () => {
    assert.ok(sayTheSame("Late invoices", "invoicing late"));
    assert.ok(!sayTheSame("Late invoices", "Late nights"));
    assert.ok(!sayTheSame("No time", "No money"));
    assert.ok(!sayTheSame("", ""));
  });
}
