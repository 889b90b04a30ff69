/** What code does around the model: clicks, repairs, fixed questions, and a model that errs. */
import assert from "node:assert/strict";
import { ANSWERS } from "../support/answers.ts";
import { draftOf, Owner } from "../support/api.ts";
import { modelWasCalled, streamed } from "../support/turns.ts";
import { startWorker } from "../support/worker.ts";
import {
  changed,
  exchange,
  labels,
  lastPrompt,
  modelTests,
  offer,
  ownerAt,
  ownerAtRating,
  rate,
  RATINGS,
  set,
  setAll,
} from "./support.ts";

const test = modelTests();

test("a first message's facts are kept, with one streamed call and no fixed words", async (stack) => {
  const owner = new Owner(stack);
  await exchange(stack, owner, "I'm Odile Varga and I run Keel & Compass.", {
    actions: [set("interview.name", "Odile Varga"), set("interview.company", "Keel & Compass")],
    asks: ["interview.industry"],
    reply: "Hello, Odile. Which trade are you in?",
  });
  assert.equal(
    owner.reply.text,
    "Hello, Odile. Which trade are you in?\n\n_Saved: Name and Company._",
  );
  assert.deepEqual([owner.reply.coach, owner.asking], ["model", "interview.industry"]);
  assert.deepEqual(stack.model.requests.map(({ body }) => body.stream), [true]);
});

test("a thread that opens with no message invites a long answer, with no call", async (stack) => {
  const owner = new Owner(stack);
  await owner.say("vc:continue");
  assert.match(owner.reply.text, /^Hello![^]*as much or as little as you like/);
  assert.deepEqual([owner.asking, stack.model.requests.length], ["interview.name", 0]);
});

test("after an approval the model opens the next section, with a draft", async (stack) => {
  const owner = await ownerAtRating(stack, "deep_fear");
  const draft = setAll("payoff_1", ANSWERS.payoff_1);
  stack.model.next(
    { actions: [...draft, rate(["payoff_1"], 5, true)], reply: "I have approved my own draft." },
    { actions: [rate(["deep_fear"], 4), ...draft], asks: ["payoff_1"], reply: "Is this right?" },
  );
  await owner.click("4");
  assert.match(lastPrompt(stack).now, /deep_fear: approved, rated 4[^]*open section is payoff_1/);
  assert.match(lastPrompt(stack).now, /has given no verdict on payoff_1/);
  assert.deepEqual(owner.reply.approved, [{ section_id: "deep_fear", score: 4 }]);
  assert.deepEqual([changed(owner).length, owner.asking], [4, "rating payoff_1"]);

  stack.model.next({ asks: ["payoff_2.objective"], reply: "And in place of missing parts?" });
  await owner.click("5");
  assert.equal((await owner.section("payoff_1")).status, "done");
});

test("choosing the last wording can finish its section", async (stack) => {
  const owner = await ownerAt(stack, "prize");
  const actions = [offer("prize.statement", ["Calm Springs", "Afloat By Easter"])];
  await exchange(stack, owner, "whichever I pick is final", { actions, reply: "Which?" });
  stack.model.next({ actions: [rate(["prize"], null, true)], reply: "That is your canvas." });
  await owner.say(owner.reply.options[1].payload);
  assert.deepEqual([(await owner.fields("prize")).statement, owner.asking], [
    "Afloat By Easter",
    "nothing",
  ]);
});

test(
  "if that call fails, the approval stands and the fixed question is asked",
  async (stack, t) => {
    const cut = { text: '{"actions":[],"asks":["pain_2.cost"],"reply":"Now for th', end: "reset" };
    const failures = {
      "a refusal": { status: 401 },
      "prose": { text: "Fine" },
      "a cut reply": cut,
    };
    for (const [name, failure] of Object.entries(failures)) {
      await t.step(name, async () => {
        const owner = await ownerAtRating(stack, "pain_1");
        stack.model.fallback = failure;
        const { text, error } = await streamed(owner, owner.reply.ui_elements[4].payload);
        assert.equal(error, undefined);
        assert.match(text, /\*\*Pain 1\*\* is done, rated 4[^]*what is the second problem/);
        assert.equal(/^Now for th\n\n[^]*was cut off/.test(text), failure === cut);
        assert.equal((await owner.history()).at(-1).content, text);
      });
    }
  },
);

test("at a usage limit a click still works, without the model", async (stack) => {
  await using worker = startWorker(stack, { MODEL_CALLS_PER_MINUTE: "1" });
  const owner = await new Owner(worker).startAtRating("interview");
  await exchange(stack, owner, "a question", { reply: "An answer." });
  assert.equal((await owner.send("another")).status, 429);
  await owner.click("5");
  assert.deepEqual([owner.asking, stack.model.requests.length], ["icp.role", 1]);
});

test("a rating is asked for once, by code if the model does not", async (stack) => {
  const owner = await ownerAt(stack, "prize");
  for (const statement of ["Calm Springs", "Calm Launches", "Calm Yards"]) {
    await exchange(stack, owner, statement, {
      actions: [set("prize.statement", statement)],
      reply: "I like that.",
    });
    assert.deepEqual(labels(owner), RATINGS);
  }
  await owner.save("prize", { content: draftOf("prize") });
  assert.equal((await owner.sync("prize")).message.custom_data.ui_elements.length, 6);
  const asked = (await owner.history()).filter(({ content }) => /would you rate/.test(content));
  assert.deepEqual(asked.map(({ content }) => content), [
    "I like that.\n\n_Saved: Statement._\n\nHow would you rate **Prize**, from 0 to 5? Three or more finishes it.",
  ]);
});

test("a low rating is followed up, and the draft is revised", async (stack) => {
  const owner = await ownerAtRating(stack, "pain_1");
  await exchange(stack, owner, "Call it a 2, it needs more depth", {
    actions: [rate(["pain_1"], 2)],
    asks: ["pain_1.struggle"],
    reply: "What do those phone calls do to their morning?",
  });
  assert.deepEqual([(await owner.section("pain_1")).score, owner.asking], [2, "pain_1.struggle"]);
  await exchange(stack, owner, "nothing gets done till noon", {
    actions: [set("pain_1.struggle", "Mornings go on apologies.")],
    asks: ["pain_1"],
    reply: "Closer?",
  });
  assert.deepEqual([changed(owner), owner.asking], [["pain_1.struggle"], "rating pain_1"]);
});

test("the coach's own words are shown before they are approved", async (stack) => {
  const owner = await ownerAtRating(stack, "pain_1");
  await exchange(stack, owner, "4, but make the cost sharper", {
    actions: [rate(["pain_1"], 4), set("pain_1.cost", "Refunds, every spring")],
    asks: ["pain_1"],
    reply: "How is this?",
  });
  const { fields, status } = await owner.section("pain_1");
  assert.deepEqual([fields.cost, status], ["Refunds, every spring", "in_progress"]);
  assert.match(owner.reply.text, /look at it once more/);
});

test("a refused action is repaired before a word is shown", async (stack, t) => {
  const wrong = {
    'there is no field "pain_1.price"': set("pain_1.price", "Refunds"),
    "is no type of action": { type: "save", value: "Refunds" },
    "cannot be rated": rate(["pain_2"], 5),
    "a score is from 0 to 5": rate(["pain_1"], 9),
    "placeholder may not replace": set("pain_1.cost", "[Not provided]"),
    "has no item 7": { type: "edit_item", field: "mistakes.mistakes", item: 7, value: "x" },
    "two sections that can be swapped": { type: "swap", sections: ["pain_1", "payoff_2"] },
    "has no undo": { type: "undo", field: "pain_1.cost" },
  };
  for (const [reason, action] of Object.entries(wrong)) {
    await t.step(reason, async () => {
      const owner = await ownerAtRating(stack, "pain_1");
      stack.model.next(
        { actions: [set("pain_1.symptom", "Wrong"), action], reply: "First try." },
        { actions: [set("pain_1.cost", "Refunds")], reply: "Second try." },
      );
      assert.equal((await streamed(owner, "it is refunds")).text, "Second try.\n\n_Saved: Cost._");
      assert.ok(lastPrompt(stack).now.includes(reason), lastPrompt(stack).now.slice(-300));
      assert.deepEqual(await owner.fields("pain_1"), { ...ANSWERS.pain_1, cost: "Refunds" });
    });
  }
});

test("after a failed repair the rest applies, and the owner is told what did not", async (stack) => {
  const owner = await ownerAt(stack, "pain_1");
  stack.model.fallback = {
    actions: [set("pain_1.symptom", "Late launches"), set("pain_1.price", "Many *refunds*")],
    asks: ["pain_1.struggle"],
    reply: "Both are in.",
  };
  await owner.say("late launches, and many refunds");
  assert.deepEqual([changed(owner), stack.model.requests.length], [["pain_1.symptom"], 2]);
  assert.match(owner.reply.text, /could not be saved[^]*> Many \\\*refunds\\\*$/);
});

test("a write past a section's size limit is refused aloud", async (stack) => {
  const owner = await ownerAt(stack, "pain_1", { symptom: "x".repeat(199_000) });
  stack.model.fallback = { actions: [set("pain_1.cost", "y".repeat(2000))], reply: "There." };
  await owner.say("add the cost");
  assert.match(lastPrompt(stack).now, /cut short here[^]*past the size limit/);
  assert.match(owner.reply.text, /past its size limit/);
  assert.equal((await owner.fields("pain_1")).cost, "");
});

test("a placeholder never reaches the draft", async (stack) => {
  const owner = await ownerAtRating(stack, "pain_1");
  for (const filler of ["[Not provided]", "N/A", "TBD", "None", "", "..."]) {
    stack.model.fallback = {
      actions: [set("cost", filler), set("pain_2.cost", filler)],
      reply: "So.",
    };
    await owner.say("Please change the cost somehow");
    assert.deepEqual([changed(owner), owner.reply.suggested], [[], []], filler);
  }
});

test("no section is finished by skipping, whatever the model says", async (stack) => {
  const owner = new Owner(stack);
  stack.model.fallback = {
    actions: [rate(["interview", "icp"], 5, true), { type: "go_to", section: "icp" }],
    reply: "Next!",
  };
  for (let turn = 0; turn < 12; turn++) await owner.say("skip");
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

test("a message that got no answer is shown to the model with the next", async (stack) => {
  const owner = await ownerAt(stack, "pain_1");
  stack.model.next({ status: 401 });
  await owner.send("They launch late");
  await exchange(stack, owner, "hello?", { reply: "Sorry." });
  assert.match(
    lastPrompt(stack).now,
    /got no answer:\nThey launch late\n\nThe owner says:\nhello\?$/,
  );
});

test("a message that the owner stopped is shown to the model as withdrawn", async (stack) => {
  const owner = await ownerAt(stack, "pain_1");
  stack.model.next({ text: "{", end: "stall" });
  const stopped = owner.send("Rewrite it all");
  await modelWasCalled(stack);
  await owner.expectOk("POST", "value-canvas-stream/stop", { thread_id: owner.threadId });
  await stopped;
  for (const message of ["Late launches", "And refunds"]) {
    await exchange(stack, owner, message, { reply: "I see." });
    assert.deepEqual(lastPrompt(stack).all.match(/\(Withdrawn.*/g), [
      "(Withdrawn with Stop, so do not act on it.) Rewrite it all",
    ]);
  }
});

test("an answer to the model's own question replaces nothing once the AI is off", async (stack) => {
  const owner = await ownerAt(stack, "signature_method");
  const { principles } = ANSWERS.signature_method;
  await exchange(stack, owner, "we survey, sequence, stock and steer", {
    actions: [{ type: "set_list", field: "signature_method.principles", items: principles }],
    asks: ["signature_method.principles"],
    reply: "How long does that take?",
  });
  await owner.say("about 6 weeks usually", { coach: "worksheet" });
  assert.deepEqual((await owner.fields("signature_method")).principles, principles);
  assert.deepEqual(owner.reply.options.map(({ value }) => value), [["about 6 weeks usually"]]);
});

test("a rating of several sections lapses whole if one has been edited", async (stack) => {
  const owner = await ownerAt(stack, "payoff_2");
  await exchange(stack, owner, "do both", {
    actions: [...setAll("payoff_2", ANSWERS.payoff_2), ...setAll("payoff_3", ANSWERS.payoff_3)],
    asks: ["payoff_2", "payoff_3"],
    reply: "Are they right?",
  });
  await owner.save("payoff_3", { content: draftOf("payoff_3", { objective: "Real margins" }) });
  await owner.click("5");
  assert.deepEqual([owner.reply.approved, owner.reply.progress.done], [[], 7]);
  assert.match(owner.reply.text, /earlier version/);
  stack.model.next({ reply: "Good." });
  await owner.click("5");
  assert.equal(owner.reply.progress.done, 9);
});

test("Continue gets past a model that keeps pushing back", async (stack) => {
  const owner = await ownerAt(stack, "icp");
  stack.model.fallback = {
    actions: [set("icp.role", "Everyone")],
    asks: ["icp.role"],
    reply: "Who?",
  };
  await owner.say("Everyone");
  assert.deepEqual([owner.asking, owner.reply.asking.refining], ["icp.role", true]);
  await owner.click("Continue");
  assert.equal(owner.asking, "icp.context");
  assert.match(owner.reply.text, /sector, size, stage and place\?$/);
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
  assert.deepEqual([fields, changed(owner)], [{ ...typed, cost: "Refunds" }, ["pain_1.cost"]]);
  assert.deepEqual(suggestions.map(({ value }) => value), ["Late launches"]);
  assert.match(owner.reply.text, /your text stays and my change was not applied/);
  assert.doesNotMatch(owner.reply.text_only.join(), /your text stays/);
  assert.equal(stack.model.requests.length, 1);

  stack.model.next({ reply: "Good." });
  await owner.click("Accept the suggested Symptom");
  assert.equal((await owner.fields("pain_1")).symptom, "Late launches");
});

test("a long conversation loses its oldest turns a block at a time", async (stack) => {
  const owner = await ownerAt(stack, "icp");
  stack.model.fallback = { reply: "Go on." };
  const starts = [];
  for (let turn = 0; turn < 40; turn++) {
    await owner.say(`Story ${turn}. ${"長い話。".repeat(150)}`);
    const { messages } = lastPrompt(stack);
    starts.push(messages[1].content.slice(0, 9));
    assert.ok(turn === 0 || messages.at(-3)!.content.startsWith(`Story ${turn - 1}.`));
  }
  const moves = new Set(starts).size - 1;
  assert.ok(moves >= 2 && moves <= 4, starts.join());
});

test("a caller that reads only content, asking and the buttons finishes a canvas", async (stack) => {
  const owner = new Owner(stack);
  let [message, actions] = ["Hello", []];
  // This model never says what it asks, and asks for no rating.
  stack.model.fallback = () => ({ actions, reply: "I see." });
  for (let turn = 0; turn < 60; turn++) {
    const { text, asking, ui_elements } = await owner.say(message);
    if (asking.kind === "nothing") break;
    assert.match(text, /\?/);
    const value = ANSWERS[asking.section_id][asking.field_id];
    message = asking.kind === "rating" ? ui_elements.at(-1).payload : [value].flat().join("\n");
    actions = value ? [set(`${asking.section_id}.${asking.field_id}`, message)] : [];
  }
  assert.match(owner.reply.text, /Your Value Canvas is complete[^]*Every Boat On Time/);
  const { sections } = JSON.parse(await owner.exported("json"));
  assert.deepEqual(
    Object.fromEntries(sections.map(({ section_id, fields }) => [section_id, fields])),
    { ...ANSWERS, interview: { ...ANSWERS.interview, preferred_name: "" } },
  );
});
