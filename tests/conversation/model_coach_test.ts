/** What code does with a model's proposals, good and bad. */
import assert from "node:assert/strict";
import { ANSWERS } from "../support/answers.ts";
import { draftOf, Owner } from "../support/api.ts";
import { stackTests } from "../support/stack.ts";

const test = stackTests({ model: true, env: { MODEL_CALLS_PER_MINUTE: "1000" } });

const set = (field: string, value: string) => ({ type: "set_field", field, value });
const first = (field: string) => ({ field, kind: "first" });

test("a first message's facts are kept, with one streamed call", async (stack) => {
  const owner = new Owner(stack);
  stack.model.next({
    actions: [set("name", "Odile Varga"), set("company", "Keel & Compass")],
    asks: first("industry"),
    reply: "Good to meet you, Odile. Which trade are you in?",
  });
  await owner.say("I'm Odile Varga and I run Keel & Compass.");
  assert.match(owner.reply.text, /^Hello![^]*Which trade are you in\?\n\n_Saved: Name and Company/);
  assert.deepEqual([owner.reply.coach, owner.asking], ["model", "interview.industry"]);
  assert.equal((await owner.fields("interview")).company, "Keel & Compass");
  assert.deepEqual(stack.model.requests.map(({ body }) => body.stream), [true]);
});

test("a low rating inside a sentence is recorded, and the draft is revised", async (stack) => {
  const owner = await new Owner(stack).startAtRating("pain_1");
  stack.model.next({
    actions: [{ type: "rate", score: 2 }],
    asks: { field: "struggle", kind: "refine" },
    reply: "What do those phone calls do to their morning?",
  });
  await owner.say("Call it a 2, it needs more depth");
  assert.equal((await owner.section("pain_1")).score, 2);
  assert.equal(owner.asking, "pain_1.struggle");

  const deeper = "Every morning starts with apologies, so no real work is done before noon.";
  stack.model.next({ actions: [set("struggle", deeper)], reply: "That is vivid." });
  await owner.say(deeper);
  const { fields, status } = await owner.section("pain_1");
  assert.deepEqual([fields.struggle, status], [deeper, "in_progress"]);
  assert.equal(owner.asking, "rating pain_1");
});

test("the words and the state agree on whether a section is finished", async (stack) => {
  const claim = "Wonderful! This section is complete. Let's move on to the next section.";
  const stays = await new Owner(stack).startAtRating("pain_1");
  stack.model.next({ reply: claim });
  await stays.say("Much better now");
  assert.deepEqual([stays.asking, stays.reply.section.status], ["rating pain_1", "in_progress"]);
  assert.doesNotMatch(stays.reply.text, /complete|move on|is done/);

  const moves = await new Owner(stack).startAtRating("pain_1", ["interview", "icp"]);
  stack.model.next({
    actions: [{ type: "rate", score: true }],
    reply: "Glad to hear it. How would you rate it?",
  });
  await moves.say("Much better now");
  assert.equal(moves.asking, "pain_2.symptom");
  assert.match(moves.reply.text, /\*\*Pain 1\*\* is done/);
  assert.doesNotMatch(moves.reply.text, /rate it/);
});

test("a description is not written over the answer before it", async (stack) => {
  const owner = await new Owner(stack).startAt("pain_1", { symptom: "Late invoices" });
  const words = "They chase payments every Friday.";
  stack.model.fallback = { actions: [set("symptom", words)], reply: "Noted." };
  await owner.say(words);
  assert.equal((await owner.fields("pain_1")).symptom, "Late invoices");
});

test("a placeholder never reaches the draft", async (stack) => {
  const owner = await new Owner(stack).startAtRating("pain_1");
  for (const filler of ["[Not provided]", "N/A", "TBD", "None", "", "..."]) {
    stack.model.fallback = { actions: [set("cost", filler)], reply: "I see." };
    await owner.say("Please change the cost somehow");
    const { fields, suggestions } = await owner.section("pain_1");
    assert.deepEqual([fields, suggestions], [ANSWERS.pain_1, []], filler);
  }
});

test("no section is finished by skipping, whatever the model says", async (stack) => {
  const owner = new Owner(stack);
  stack.model.fallback = {
    actions: [{ type: "rate", score: 5 }, { type: "go_to", section: "icp" }],
    reply: "Next!",
  };
  for (let turn = 0; turn < 12; turn++) {
    await owner.say("skip");
    await owner.say("skip all of this for me");
  }
  assert.deepEqual((await owner.sections()).filter(({ status }) => status === "done"), []);
  assert.ok(stack.model.requests.length >= 12);
});

test("a provider that is down gives an error to retry, or to go on from", async (stack) => {
  const owner = await new Owner(stack).startAt("pain_1");
  stack.model.fallback = { status: 503, body: { error: { message: "down" } } };
  const { status, body: { error } } = await owner.send("Late launches", { request_id: "down" });
  assert.deepEqual([status, error.code, error.retryable], [502, "model_failed", true]);
  assert.deepEqual([error.thread_id, error.request_id], [owner.threadId, "down"]);

  await owner.say("Late launches", { request_id: "down", coach: "worksheet" });
  assert.equal((await owner.fields("pain_1")).symptom, "Late launches");
  const said = (await owner.history()).filter(({ content }) => content === "Late launches");
  assert.equal(said.length, 1);
});

test("a rating with a change makes the edit and asks again", async (stack) => {
  const owner = await new Owner(stack).startAtRating("pain_1");
  stack.model.next({
    actions: [{ type: "rate", score: 4 }, set("cost", "Two days a week")],
    reply: "That is more concrete.",
  });
  await owner.say("4, but change the cost to two days a week");
  const { fields, status } = await owner.section("pain_1");
  assert.match(fields.cost, /^two days a week$/i);
  assert.deepEqual([status, owner.asking], ["in_progress", "rating pain_1"]);
  assert.match(owner.reply.text, /two days a week[^]*How would you rate/i);
});

test("a question about a filled field gives way to the right one", async (stack) => {
  const owner = await new Owner(stack).startAt("pain_1");
  stack.model.next({
    actions: [set("symptom", "Late launches")],
    asks: first("symptom"),
    reply: "And what is their problem?",
  });
  await owner.say("Late launches");
  assert.doesNotMatch(owner.reply.text, /what is their problem/);
  assert.match(owner.reply.text, /how does “Late launches” show up in their day\?/);
});

test("a vague answer is pushed back on once, and only once", async (stack) => {
  const owner = await new Owner(stack).startAt("icp");
  for (const value of ["Everyone", "Anyone at all"]) {
    stack.model.next({
      actions: [set("role", value)],
      asks: { field: "role", kind: "refine" },
      reply: "Who was your best client last year?",
    });
    await owner.say(value);
    assert.equal(owner.reply.text.includes("best client"), value === "Everyone");
  }
  assert.equal(owner.asking, "icp.context");
  assert.equal((await owner.fields("icp")).role, "Anyone at all");
});

test("options come as buttons, and a click needs no model", async (stack) => {
  const owner = await new Owner(stack).startAt("pain_1");
  const options = ["Late launches", "Angry owners"];
  stack.model.next({
    actions: [{ type: "offer_options", field: "symptom", options }],
    asks: first("symptom"),
    reply: "Does either of these fit?",
  });
  await owner.click("Suggest some");
  await owner.click("Use “Angry owners”");
  assert.equal((await owner.fields("pain_1")).symptom, "Angry owners");
  assert.equal(stack.model.requests.length, 1);
});

test("a user can get past a model that saves nothing", async (stack) => {
  const owner = await new Owner(stack).startAt("pain_1");
  stack.model.fallback = { asks: first("symptom"), reply: "What is their problem?" };
  for (let turn = 0; turn < 2 && owner.asking === "pain_1.symptom"; turn++) {
    await owner.say("Late launches");
  }
  if (owner.asking === "pain_1.symptom") await owner.click("Use “Late launches”");
  assert.equal((await owner.fields("pain_1")).symptom, "Late launches");
});

test("an edit made during a turn wins, and the rest of the turn applies", async (stack) => {
  const owner = await new Owner(stack).startAt("pain_1");
  const typed = { symptom: "Typed by hand", struggle: "", cost: "", consequence: "" };
  stack.model.next(async () => {
    await owner.save("pain_1", { content: draftOf("pain_1", typed) });
    return { actions: [set("symptom", "Late launches"), set("cost", "Refunds")], reply: "I see." };
  });
  await owner.say("Late launches, and they cost refunds");
  const { fields, suggestions } = await owner.section("pain_1");
  assert.deepEqual(fields, { ...typed, cost: "Refunds" });
  assert.deepEqual(suggestions.map(({ value }) => value), ["Late launches"]);
  assert.match(owner.reply.text, /your text stays and my change was not applied/);
  assert.equal(stack.model.requests.length, 1);

  await owner.click("Accept the suggested Symptom");
  assert.equal((await owner.fields("pain_1")).symptom, "Late launches");
});
