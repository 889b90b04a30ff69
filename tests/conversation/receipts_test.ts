/** Undo, marked figures, the coach's memory, and the edits that only the model can make. */
import assert from "node:assert/strict";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import { ANSWERS } from "../support/answers.ts";
import { draftOf, Owner } from "../support/api.ts";
import { gate, openStream } from "../support/turns.ts";
import { waitFor } from "../support/wait.ts";
import {
  changed,
  exchange,
  lastPrompt,
  modelTests,
  offer,
  ownerAt,
  ownerAtRating,
  rate,
  set,
} from "./support.ts";

const test = modelTests();
const marks = async (owner: Owner, id: string) =>
  (await owner.section(id)).to_check.map(({ figure }) => figure);

test("Undo takes back an earlier turn with no model, except what has changed since", async (stack) => {
  const owner = await ownerAtRating(stack, "pain_2");
  const { undo } = await exchange(stack, owner, "sharpen it all", {
    actions: [
      set("pain_1.symptom", "Slipped dates"),
      set("pain_2.symptom", "Empty benches"),
      { type: "clear_field", field: "pain_2.cost" },
    ],
    asks: ["pain_2.cost"],
    reply: "What does it really cost?",
  });
  await exchange(stack, owner, "call it bare benches", {
    actions: [set("pain_2.symptom", "Bare benches")],
    reply: "Better.",
  });
  await owner.say(undo.payload);
  assert.equal(stack.model.requests.length, 2);
  assert.deepEqual(await owner.fields("pain_2"), { ...ANSWERS.pain_2, symptom: "Bare benches" });
  const { fields, status, edited_since_approval } = await owner.section("pain_1");
  assert.deepEqual([fields, status, edited_since_approval], [ANSWERS.pain_1, "done", false]);
  assert.match(
    owner.reply.text,
    /^_Put back: Symptom \(Pain 1\) and Cost\._[^]*Symptom has changed since/,
  );

  await owner.say(owner.reply.undo.payload);
  assert.equal((await owner.fields("pain_1")).symptom, "Slipped dates");
});

test("a section that Undo makes as it was when approved is done again", async (stack) => {
  const owner = await ownerAt(stack, "pain_2");
  const actions = [{ type: "clear_field", field: "pain_1.cost" }];
  const { undo } = await exchange(stack, owner, "drop that cost", { actions, reply: "Gone." });
  assert.equal((await owner.section("pain_1")).status, "in_progress");
  await owner.say(undo.payload);
  assert.equal((await owner.section("pain_1")).status, "done");
});

test("Undo brings hand-typed text back as hand-typed", async (stack) => {
  const owner = await new Owner(stack).startAtRating("prize");
  const rewrite = { actions: [set("prize.statement", "Calm Springs")], reply: "Try this." };
  await exchange(stack, owner, "another?", rewrite);
  stack.model.next({ reply: "Good." });
  const { undo } = await owner.click("Accept the suggested Statement");
  await owner.say(undo.payload);
  await exchange(stack, owner, "another?", rewrite);
  assert.deepEqual([await owner.fields("prize"), changed(owner)], [ANSWERS.prize, []]);
});

test("an Undo from another conversation changes nothing", async (stack) => {
  const [first, second] = [await ownerAt(stack, "pain_1"), await ownerAt(stack, "pain_1")];
  const answer = { actions: [set("pain_1.symptom", "Late launches")], reply: "I see." };
  const { undo } = await exchange(stack, first, "late", answer);
  await exchange(stack, second, "late", answer);
  await second.say(undo.payload);
  assert.match(second.reply.text, /nothing to undo/);
  for (const owner of [first, second]) {
    assert.equal((await owner.fields("pain_1")).symptom, "Late launches");
  }
  assert.equal((await second.send("vc:undo:nonsense")).status, 400);
});

test("a figure is marked only if the owner never gave it, in that currency", async (stack) => {
  const owner = await ownerAt(stack, "pain_1");
  await exchange(stack, owner, "a refund is about four hundred quid", { reply: "I see." });
  const cases = {
    "£400 a refund, for eight staff": [],
    "$400 a refund": ["$400"],
    "£400 a refund, and 30% of the margin": ["30%"],
    "Still 30% of the margin": ["30%"],
    "The margin": [],
  };
  for (const [cost, expected] of Object.entries(cases)) {
    await exchange(stack, owner, "word it", { actions: [set("pain_1.cost", cost)], reply: "So." });
    assert.deepEqual(await marks(owner, "pain_1"), expected, cost);
  }
});

test("a mark lasts until the owner confirms it, removes it or approves", async (stack, t) => {
  const ways = {
    "a button": (owner) => owner.say("vc:confirm:pain_1:cost"),
    "words": (owner) =>
      exchange(stack, owner, "yes that is about right", {
        actions: [{ type: "confirm_figures", field: "pain_1.cost" }],
        reply: "Good.",
      }),
    "an edit": (owner) => owner.save("pain_1", { content: draftOf("pain_1") }),
    "an approval": (owner) => owner.say("5", { coach: "worksheet" }),
  };
  for (const [name, settle] of Object.entries(ways)) {
    await t.step(name, async () => {
      const owner = await ownerAtRating(stack, "pain_1");
      const cost = "£9,000 a season";
      await exchange(stack, owner, "guess", { actions: [set("pain_1.cost", cost)], reply: "So." });
      await owner.save("pain_1", { content: draftOf("pain_1", { cost: `About ${cost}` }) });
      assert.deepEqual(await marks(owner, "pain_1"), ["£9,000"]);
      await settle(owner);
      assert.deepEqual(await marks(owner, "pain_1"), []);
    });
  }
});

test("a figure keeps its mark through an option, a suggestion or a same-turn approval", async (stack) => {
  const cost = "£9,000 a season";
  const offered = await ownerAtRating(stack, "pain_1");
  await exchange(stack, offered, "ideas?", {
    actions: [offer("pain_1.cost", [cost])],
    reply: "So.",
  });
  await offered.say(offered.reply.options[0].payload, { coach: "worksheet" });

  const typed = await new Owner(stack).startAtRating("pain_1");
  await exchange(stack, typed, "guess", { actions: [set("pain_1.cost", cost)], reply: "So." });
  const [{ id }] = (await typed.section("pain_1")).suggestions;
  const path = `documents/${typed.docId}/sections/pain_1/suggestions/${id}`;
  await typed.expectOk("POST", path, { decision: "accept" });

  const approved = await ownerAtRating(stack, "pain_1");
  await exchange(stack, approved, "say £900, then it's a 5", {
    actions: [set("pain_1.cost", cost), rate(["pain_1"], 5, true)],
    reply: "Done.",
  });
  for (const owner of [offered, typed, approved]) {
    assert.deepEqual(await marks(owner, "pain_1"), ["£9,000"]);
  }
});

test("the owner can read, edit and empty what the coach remembers", async (stack) => {
  const owner = await ownerAt(stack, "icp");
  const path = `documents/${owner.docId}`;
  const memory = async () => (await owner.expectOk("GET", path)).memory;
  const remember = (note: string) => ({ actions: [{ type: "remember", note }], reply: "Noted." });
  await exchange(stack, owner, "I charge £900", remember("Charges £900"));
  await exchange(stack, owner, "I said £900", remember("Charges £900"));
  assert.deepEqual(await memory(), { text: "Charges £900", version: 1 });

  stack.model.next(async () => {
    await owner.expectOk("PUT", `${path}/memory`, { text: "Charges £950", base_version: 1 });
    return remember("Dislikes jargon");
  });
  await owner.say("and no jargon");
  assert.deepEqual(await memory(), { text: "Charges £950\nDislikes jargon", version: 3 });
  const stale = await owner.call("PUT", `${path}/memory`, { text: "Old", base_version: 1 });
  const long = await owner.call("PUT", `${path}/memory`, { text: "x".repeat(4001) });
  assert.deepEqual([stale.body.error.code, long.body.error.code], [
    "version_conflict",
    "too_large",
  ]);

  const { link } = await owner.expectOk("POST", `canvas-tools/${owner.docId}/share`, {});
  const shared = await owner.expectOk("GET", `shared-canvas/${link.token}`);
  assert.doesNotMatch(JSON.stringify(shared), /£950/);

  await owner.expectOk("PUT", `${path}/memory`, { text: "" });
  await exchange(stack, owner, "next", { reply: "Who pays?" });
  assert.doesNotMatch(lastPrompt(stack).now, /remembered|jargon/);
});

test("a note that does not fit is refused aloud", async (stack) => {
  const owner = await ownerAt(stack, "icp");
  await owner.expectOk("PUT", `documents/${owner.docId}/memory`, { text: "x".repeat(3995) });
  stack.model.fallback = { actions: [{ type: "remember", note: "No jargon" }], reply: "Noted." };
  await owner.say("no jargon");
  assert.match(lastPrompt(stack).now, /your notes are full/);
  assert.match(owner.reply.text, /could not be saved[^]*> No jargon/);
  assert.deepEqual(owner.reply.remembered, []);
});

test("items of a list are edited by the numbers that the model saw", async (stack) => {
  const owner = await ownerAtRating(stack, "signature_method");
  const edit = (item: number, value: string) => (
    { type: "edit_item", field: "signature_method.principles", item, value }
  );
  await exchange(stack, owner, "drop the first, reword the third, and add a launch", {
    actions: [edit(1, ""), edit(3, "Stock: order early"), edit(5, "Launch: rent, wages, and tide")],
    reply: "There.",
  });
  const [, second, , fourth] = ANSWERS.signature_method.principles;
  assert.deepEqual(
    (await owner.fields("signature_method")).principles,
    [second, "Stock: order early", fourth, "Launch: rent, wages, and tide"],
  );
});

test("two pains swap with their payoffs and approvals, and swap back", async (stack) => {
  const owner = await ownerAt(stack, "payoff_2");
  const swap = { actions: [{ type: "swap", sections: ["pain_1", "pain_3"] }], reply: "Swapped." };
  const { undo } = await exchange(stack, owner, "lead with the quotes", swap);
  assert.deepEqual(await owner.fields("pain_1"), ANSWERS.pain_3);
  assert.deepEqual(await owner.fields("pain_3"), ANSWERS.pain_1);
  const [first, third] = [await owner.section("payoff_1"), await owner.section("payoff_3")];
  assert.deepEqual([first.fields.objective, first.status === "done"], ["", false]);
  assert.deepEqual(
    [third.fields, third.status, third.edited_since_approval],
    [ANSWERS.payoff_1, "done", false],
  );
  await owner.say(undo.payload);
  assert.deepEqual(await owner.fields("pain_1"), ANSWERS.pain_1);
  assert.deepEqual(await owner.fields("payoff_1"), ANSWERS.payoff_1);
});

test("a write and a rating beside a swap stay with the pain that they were for", async (stack) => {
  const owner = await ownerAtRating(stack, "pain_2");
  await exchange(stack, owner, "call it bare benches, that's a 5, and put it last", {
    actions: [
      { type: "swap", sections: ["pain_2", "pain_3"] },
      set("pain_2.symptom", "Bare benches"),
      rate(["pain_2"], 5, true),
    ],
    asks: ["pain_2.symptom"],
    reply: "What goes in the middle?",
  });
  const { fields, status, score } = await owner.section("pain_3");
  assert.deepEqual([fields, status, score], [
    { ...ANSWERS.pain_2, symptom: "Bare benches" },
    "done",
    5,
  ]);
  assert.deepEqual(owner.reply.approved, [{ section_id: "pain_3", score: 5 }]);
  assert.equal(owner.asking, "pain_2.symptom");
});

test("fields arrive as the model writes them, before anything is stored", async (stack) => {
  const owner = await ownerAt(stack, "pain_1");
  const { opened, open } = gate();
  const [first, second] = [set("pain_1.symptom", "Late launches"), set("pain_1.cost", "Refunds")]
    .map((action) => JSON.stringify(action));
  const answer = (pause) => ({
    deltas: [`{"actions":[${first},`, pause, `${second}],"asks":[],"reply":"I see."}`],
  });
  stack.model.next(answer(opened));
  const client = new ValueCanvasClient({ url: stack.url, apiKey: stack.secretKey });
  const seen = [];
  const events = Array.fromAsync(client.stream(
    { message: "late, and refunds", thread_id: owner.threadId, user_id: owner.id },
    { onProvisional: (fields) => seen.push(fields.map(({ value }) => value)) },
  ));
  await waitFor(() => seen.length > 0);
  assert.equal((await owner.section("pain_1")).draft, null);
  open();
  assert.deepEqual([...new Set((await events).map(({ type }) => type))], ["start", "text", "done"]);
  assert.deepEqual(seen, [["Late launches"], ["Late launches", "Refunds"]]);

  stack.model.next(answer(0));
  const unasked = await openStream(await ownerAt(stack, "pain_1"), "late, and refunds");
  await unasked.ended;
  assert.deepEqual(unasked.frames.filter((frame) => frame.custom_data?.provisional), []);
});
