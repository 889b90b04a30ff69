/** The conversation after a restore. */
import assert from "node:assert/strict";
import { exchange, lastPrompt, set } from "../conversation/support.ts";
import { ANSWERS } from "../support/answers.ts";
import { gate, modelWasCalled } from "../support/turns.ts";
import { canvasWith } from "./support.ts";

const WORKSHEET = { coach: "worksheet" };

/** A finished canvas whose conversation has ended, and a version with three sections. */
async function finishedSince(stack) {
  const canvas = await canvasWith(stack, 3);
  const half = await canvas.keep("Half");
  await canvas.approve();
  await canvas.owner.say("vc:go:prize", WORKSHEET);
  await canvas.owner.say("5", WORKSHEET);
  assert.equal(canvas.owner.asking, "nothing");
  return { ...canvas, half };
}

export function conversationTests(test) {
  test("the conversation goes on from a restored canvas's first unfinished section, and back", async (stack) => {
    const { owner, restore, half, list } = await finishedSince(stack);
    const { kept } = await restore(half);
    await owner.say("vc:continue", WORKSHEET);
    assert.equal(owner.asking, "pain_2.symptom");

    // Only opening a section has happened since, so the canvas is still "Half".
    await restore(kept);
    assert.equal((await list()).length, 2);
    const { text } = await owner.say("Fitters who leave", WORKSHEET);
    assert.deepEqual(await owner.fields("pain_2"), ANSWERS.pain_2);
    assert.match(text, /haven't changed anything[^]*is complete/);
    assert.equal(owner.asking, "nothing");
  });

  test("a question far ahead of the restored canvas is dropped", async (stack) => {
    const { owner, keep, restore, approve } = await canvasWith(stack, 1);
    const early = await keep("Early");
    await approve(["icp", "pain_1", "pain_2"]);
    await owner.say("vc:continue", WORKSHEET);
    assert.equal(owner.asking, "pain_3.symptom");
    await restore(early);
    assert.equal((await owner.section("pain_3")).status, "pending");
    const { message } = await owner.sync("pain_2");
    assert.deepEqual(message.custom_data.asking, {
      kind: "field",
      section_id: "icp",
      field_id: "role",
    });
  });

  test("the model is told where a restored canvas stands", async (stack) => {
    const { owner, restore, half } = await finishedSince(stack);
    await restore(half);
    await exchange(stack, owner, "Where are we?", { actions: [], asks: [], reply: "At a pain." });
    assert.match(lastPrompt(stack).now, /The open section is pain_2\. It still needs/);
    assert.doesNotMatch(lastPrompt(stack).now, /the canvas is finished/);
    assert.equal(owner.asking, "pain_2.symptom");
  });

  test("a turn that a restore overtakes does not write over it", async (stack) => {
    const { owner, keep, restore, edit } = await canvasWith(stack, 3);
    const first = await keep("First");
    await edit("pain_1", { symptom: "Staff quitting" });
    await owner.say("vc:go:pain_1", WORKSHEET);
    const { opened, open } = gate();
    const answer = {
      actions: [set("pain_1.symptom", "Fitters leaving")],
      asks: [],
      reply: "Done.",
    };
    stack.model.next({ deltas: [opened, JSON.stringify(answer)] });
    const turn = owner.say("Say fitters leaving");
    await modelWasCalled(stack);
    await restore(first);
    open();
    await turn;
    const { fields, suggestions } = await owner.section("pain_1");
    assert.deepEqual([fields, suggestions[0].value], [ANSWERS.pain_1, "Fitters leaving"]);
  });
}
