import assert from "node:assert/strict";
import { hasAmount, sayTheSame } from "../../shared/check/wording.ts";
import { ANSWERS } from "../support/answers.ts";
import { answersWith, FEAR, newCanvas } from "./support.ts";

const listed = ({ findings }) =>
  findings.map(({ kind, section_id, field_id }) => `${kind} ${section_id}.${field_id}`);

export function checkTests(test) {
  test("check: a sound canvas has no findings, and an empty one has one a section", async (stack) => {
    const [sound, empty] = [await newCanvas(stack, ANSWERS), await newCanvas(stack)];
    assert.deepEqual(await sound.tools.check(sound.id), { findings: [] });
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
      await owner.say(button.payload);
      assert.equal(owner.asking, `${section_id}.${field_id}`);
    }
    assert.equal(stack.model.requests.length, 0);
  });

  test("check: a section is out of date until it is approved again", async (stack) => {
    const { tools, id, owner, edit } = await newCanvas(stack, ANSWERS);
    await edit("pain_2", { cost: "Twelve idle hours a week" });
    const answer = await tools.check(id);
    assert.deepEqual(listed(answer), ["out_of_date payoff_2.objective"]);
    assert.match(answer.findings[0].message, /^Pain 2 changed after you approved Payoff 2/);
    await owner.say(answer.findings[0].button.payload);
    await owner.click("Keep it as it is");
    assert.deepEqual(await tools.check(id), { findings: [] });
  });

  test("check: the review judges each payoff, and drops a score or an invented fact", async (stack) => {
    const { tools, id } = await newCanvas(stack, ANSWERS);
    stack.model.next({
      json: {
        payoffs: [
          { payoff: "payoff_2", reason: "I give it 8/10.", answers_pain: true },
          { payoff: "payoff_1", reason: "A board does not launch boats.", answers_pain: false },
          { payoff: "prize", reason: "Nice.", answers_pain: true },
        ],
        reactions: [
          { field: "prize.statement", reaction: "Every boat? Even in a storm?" },
          { field: "pain_1.cost", reaction: "We lose 40% to Marina Corp." },
          { field: "deep_fear.fear", reaction: "How did you know?" },
        ],
      },
    });
    const answer = await tools.review(id);
    assert.deepEqual(listed(answer), [
      "payoff_misses_pain payoff_1.objective",
      "payoff_answers_pain payoff_2.objective",
      "reaction prize.statement",
    ]);
    assert.deepEqual(answer.findings.map(({ message }) => message), [
      "This payoff may not answer its pain. A board does not launch boats.",
      "This payoff seems to answer its pain.",
      "Your ideal customer might think: “Every boat? Even in a storm?”",
    ]);
    assert.doesNotMatch(stack.model.requests[0].prompt, /my father/);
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

  Deno.test("check: amounts and repeats are told from their look-alikes", () => {
    const amounts = [
      "£900",
      "A tenth of the bake",
      "A month's wages",
      "One job a year",
      "三个小时",
    ];
    for (const text of amounts) assert.ok(hasAmount(text), text);
    for (const text of ["Lost money", "Stress every day", "No one trusts them", "Often a lot"]) {
      assert.ok(!hasAmount(text), text);
    }
    assert.ok(sayTheSame("Late invoices", "invoicing late"));
    assert.ok(!sayTheSame("Late invoices", "Late nights"));
    assert.ok(!sayTheSame("No time", "No money"));
    assert.ok(!sayTheSame("", ""));
  });
}
