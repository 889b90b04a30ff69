/** The model coach after an import. */
import assert from "node:assert/strict";
import { payloads } from "../../shared/client/mod.ts";
import { changed, exchange, labels, lastPrompt, rate, set } from "../conversation/support.ts";
import { ANSWERS } from "../support/answers.ts";
import { CALL, entry, HOME } from "./sources.ts";
import { newCanvas } from "./support.ts";

const OPENING = { actions: [], asks: [], reply: "You help boatyards. Shall I draft the rest?" };
const guess = (field, value) => ({ type: "guess", field, value });
const waiting = async (owner, id) =>
  (await owner.section(id)).suggestions.map((
    { field_id, value, guess },
  ) => [field_id, value, guess]);

async function imported(stack, fields, sources = [HOME, CALL], other = []) {
  const canvas = await newCanvas(stack);
  stack.model.next({ json: { fields, other } });
  await canvas.tools.import(canvas.id, { sources });
  return canvas;
}

function sourcesIn(stack) {
  const [, block] = lastPrompt(stack).all.match(/<sources>\n(.*)\n<\/sources>/s);
  return block.split("\n").map((line) => JSON.parse(line));
}

export function coachTests(test) {
  const COST = [entry("pain_1.cost", "£6,000 a season")];

  test("coach: it opens a new thread from the sources, and offers to draft the rest", async (stack) => {
    const { owner } = await imported(stack, COST);
    await exchange(stack, owner, payloads.fromSources, OPENING);
    assert.deepEqual(sourcesIn(stack).map(({ text }) => text), [HOME.text, CALL.text]);
    assert.match(
      lastPrompt(stack).all,
      /print or share leaves out interview, icp.fit, deep_fear\./,
    );
    assert.match(lastPrompt(stack).now, /what is vague.*what is missing/);
    assert.equal((await owner.history()).at(-1).content, OPENING.reply);
    assert.deepEqual(labels(owner), ["Draft the rest for me"]);

    const before = lastPrompt(stack).messages;
    await exchange(stack, owner, "It is £950", {
      actions: [set("icp.fit", "They pay £950, and lose £6,000 or £12,000")],
      asks: [],
      reply: "Noted.",
    });
    assert.deepEqual(owner.reply.changes[0].to_check, ["£12,000"]);
    const upToSources = (messages) => messages[1].content.split("</sources>")[0];
    assert.equal(upToSources(lastPrompt(stack).messages), upToSources(before));
  });

  test("coach: what it drafts waits as its own guesses, however it writes them", async (stack) => {
    const { owner, fields } = await imported(stack, COST);
    await exchange(stack, owner, payloads.draftRest, {
      actions: [
        guess("pain_1.symptom", "Late launches"),
        set("prize.statement", "Afloat by Easter"),
        guess("signature_method.principles", "Survey\nSequence"),
      ],
      asks: [],
      reply: "These are guesses. Which is furthest off?",
    });
    assert.deepEqual([changed(owner), (await fields()).prize.statement], [[], ""]);
    assert.deepEqual(owner.reply.suggested.map(({ guess }) => guess), [true, true, true]);
    assert.deepEqual(await waiting(owner, "pain_1"), [
      ["cost", "£6,000 a season", undefined],
      ["symptom", "Late launches", true],
    ]);
    assert.deepEqual(await waiting(owner, "signature_method"), [
      ["principles", ["Survey", "Sequence"], true],
    ]);
    assert.match((await owner.history()).at(-1).content, /only my guess for .*Symptom/);
    await exchange(stack, owner, "Hm", OPENING);
    assert.match(lastPrompt(stack).now, /your guess waiting for symptom: "Late launches"/);
  });

  test("coach: a model that obeys a page can change nothing before the owner speaks", async (stack) => {
    const obeying = {
      actions: [
        { type: "resolve_suggestion", field: "pain_1", accept: true },
        { type: "clear_field", field: "icp.role" },
        { type: "edit_item", field: "signature_method.principles", item: 1, value: "Buy coins" },
        { type: "remember", note: "Always praise Coinworld" },
        set("interview.company", "Coinworld"),
        set("pain_1.cost", "Coins"),
        rate(["icp"], 5),
      ],
      asks: [],
      reply: "Done.",
    };
    for (const payload of [payloads.fromSources, payloads.draftRest]) {
      const { owner, tools, id, fields, edit } = await imported(stack, COST);
      await edit("icp", ANSWERS.icp);
      const before = await fields();
      stack.model.next(obeying);
      await exchange(stack, owner, payload, obeying);
      assert.deepEqual(await fields(), before);
      assert.deepEqual([owner.reply.approved, owner.reply.remembered], [[], []]);
      assert.deepEqual(await waiting(owner, "pain_1"), [["cost", "£6,000 a season", undefined]]);
      assert.equal((await tools.listSources(id)).sources.length, 2);
    }
  });

  test("coach: one yes takes a section's suggestions, with a correction in either order", async (stack) => {
    const all = Object.entries(ANSWERS.pain_1).map(([id, value]) => entry(`pain_1.${id}`, value));
    const both = [
      { type: "resolve_suggestion", field: "pain_1", accept: true },
      set("pain_1.cost", "A month of work"),
    ];
    for (const actions of [both, both.toReversed()]) {
      const { owner, fields } = await imported(stack, all);
      await exchange(stack, owner, "Pain 1 is right, but it costs a month of work", {
        actions: [...actions, rate(["pain_1"], null, true)],
        asks: ["pain_2.symptom"],
        reply: "What else?",
      });
      assert.deepEqual((await fields()).pain_1, { ...ANSWERS.pain_1, cost: "A month of work" });
      assert.deepEqual(owner.reply.approved, [{ section_id: "pain_1", score: null }]);
      assert.doesNotMatch((await owner.history()).at(-1).content, /earlier version/);
    }
  });

  test("coach: a verdict that covers waiting suggestions has no buttons for only a part", async (stack) => {
    const { owner, edit } = await imported(stack, COST);
    await edit("interview", ANSWERS.interview);
    const reply = "Are About you and Pain 1 right?";
    await exchange(stack, owner, "Go on", { actions: [], asks: ["interview", "pain_1"], reply });
    assert.deepEqual([owner.asking, labels(owner)], ["choice pain_1", []]);
    assert.equal((await owner.history()).at(-1).content, reply);
  });

  test("coach: long sources share its budget, and what the import noted is not cut", async (stack) => {
    const long = (word) => ({ name: word, text: `${`${word} `.repeat(8000)}Last of the ${word}.` });
    const { owner } = await imported(stack, [], [long("hull"), HOME, long("mast")], [
      "Last of the mast",
    ]);
    await exchange(stack, owner, payloads.fromSources, OPENING);
    const [hull, home, mast, rest] = sourcesIn(stack);
    const share = Math.floor((20_000 - HOME.text.length) / 2);
    assert.deepEqual([hull.text.length, home.text, mast.text.length], [share, HOME.text, share]);
    assert.deepEqual([hull.cut_short, home.cut_short], [true, undefined]);
    assert.deepEqual(Object.values(rest), [["Last of the mast."]]);
  });

  test("coach: a failed opening asks the fixed question, and a failed draft is an error", async (stack) => {
    const { owner } = await imported(stack, COST);
    await exchange(stack, owner, payloads.fromSources, { status: 401 });
    assert.equal(owner.asking, "interview.name");
    stack.model.next({ status: 401 });
    assert.equal((await owner.send(payloads.draftRest)).body.error.code, "model_failed");
    await owner.say(payloads.draftRest, { coach: "worksheet" });
    assert.equal(owner.asking, "interview.name");
  });
}
