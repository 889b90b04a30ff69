/** With no model, typed text is saved, obeyed or asked about, and never guessed into the canvas. */
import assert from "node:assert/strict";
import { ANSWERS } from "../support/answers.ts";
import { draftOf, Owner, SECTION_IDS } from "../support/api.ts";
import { stackTests, type TestStack } from "../support/stack.ts";
import { finishedOwner, labels } from "./support.ts";

const test = stackTests();
const USE_IT = /^Use it as the answer/;

/** An owner who is asked for this field, with the sections and fields before it answered. */
async function askedFor(stack: TestStack, key: string) {
  const [section, field] = key.split(".");
  const all = Object.entries(ANSWERS[section]);
  const earlier = all.slice(0, all.findIndex(([id]) => id === field));
  const done = SECTION_IDS.slice(0, Math.min(3, SECTION_IDS.indexOf(section)));
  const owner = await new Owner(stack).startAt(section, Object.fromEntries(earlier), done);
  assert.equal(owner.asking, key);
  return owner;
}

async function assertAsked(owner: Owner, message: string) {
  const asking = owner.asking;
  await owner.say(message);
  assert.deepEqual([owner.reply.changes, owner.asking], [[], asking], message);
  assert.match(labels(owner)[0], USE_IT, message);
}

/** What the message saves. It is then undone, so that the same question stands again. */
async function savedBy(owner: Owner, message: string) {
  const { changes, undo } = await owner.say(message);
  if (undo) await owner.say(undo.payload);
  return changes.length === 1 ? changes[0].after : changes.map(({ after }) => after);
}

test("W1: what may not be an answer is not saved without a yes", async (stack) => {
  const owner = await askedFor(stack, "pain_3.cost");
  for (
    const message of [
      ...["Not sure yet", "I can't think of a third one", "Good question! Let me think."],
      ...["Per month or per year?", "wait", "see above", "Ich weiß nicht", "🤷"],
    ]
  ) await assertAsked(owner, message);
  assert.deepEqual((await owner.say("undo")).changes, []);

  await assertAsked(owner, "Per month or per year?");
  await owner.say("no");
  await assertAsked(owner, "yes");
  await assertAsked(owner, "yes");
  await assertAsked(owner, "Not sure yet");
  await assertAsked(owner, "ok");
  await owner.say("Yes please");
  assert.equal((await owner.fields("pain_3")).cost, "Not sure yet");

  const fitting = await askedFor(stack, "icp.fit");
  await assertAsked(fitting, "Yes");
  assert.equal(await savedBy(fitting, "use it"), "Yes");
  assert.equal(await savedBy(await askedFor(stack, "pain_1.cost"), "£500"), "£500");

  const proving = await askedFor(stack, "interview.outcomes");
  await proving.say(ANSWERS.interview.outcomes);
  await assertAsked(proving, "No, nothing like that yet.");
  await proving.click("Skip");
  assert.equal(proving.asking, "rating interview");
});

test('each "undo" takes back one more answer', async (stack) => {
  const owner = await askedFor(stack, "pain_1.symptom");
  for (const message of ["Late launches", ANSWERS.pain_1.struggle, "undo"]) {
    await owner.say(message);
  }
  assert.equal(owner.asking, "pain_1.struggle");
  await owner.say("Undo that, please");
  assert.deepEqual(owner.reply.changes.map(({ before }) => before), ["Late launches"]);
  assert.match((await owner.say("undo")).text, /no recent change/);
});

test("W2: a correction is offered, and a request to go back goes there", async (stack) => {
  const owner = await askedFor(stack, "pain_2.cost");
  await owner.say("About £500 a month");
  for (
    const message of [
      "£800 not £500",
      "No wait, £800",
      "Actually it's more like £800",
      "oops, make that £800",
      "Sorry, I meant £800, not £500.",
    ]
  ) {
    await assertAsked(owner, message);
    assert.equal(labels(owner)[1], "Use “About £800 a month” for Pain 2: Cost", message);
  }
  await assertAsked(owner, "yes");
  assert.match(owner.reply.text, /\*\*B\.\*\* Use “About £800 a month” for Pain 2: Cost/);
  await owner.say("b");
  const { cost, consequence } = await owner.fields("pain_2");
  assert.deepEqual([cost, consequence], ["About £800 a month", ""]);

  await assertAsked(owner, "And about ten hours a week too");
  await assertAsked(owner, "The cost is actually £900 a month");
  await assertAsked(owner, "yes use it but tidy it up");
  await owner.say("yes, the cost");
  assert.equal((await owner.fields("pain_2")).cost, "£900 a month");

  await owner.say("I'd like to go back to pain 1 and change the cost");
  assert.deepEqual([owner.asking, owner.reply.changes], ["pain_1.cost", []]);
});

test("W3: second thoughts leave an approved answer as it was", async (stack) => {
  const owner = await askedFor(stack, "pain_2.symptom");
  for (const message of ["Never mind, leave it as it was", "cancel"]) {
    await owner.say("vc:go:pain_1:cost");
    await owner.say(message);
    assert.equal(owner.asking, "pain_2.symptom", message);
  }
  await owner.say("vc:go:pain_1:cost");
  for (
    const remark of [
      "On second thoughts I'm happy with what I had",
      "The old one works",
      "also lost sleep",
      "Mention the overdraft",
      "Six refunds a season is fine",
      "5",
    ]
  ) {
    await assertAsked(owner, remark);
  }
  await assertAsked(owner, "make it £800 a month");
  assert.equal(labels(owner)[1], "Use “£800 a month” for Pain 1: Cost");
  await owner.say("I meant the struggle");
  assert.equal(owner.asking, "pain_1.struggle");
  await owner.click("Continue");
  const { fields, status } = await owner.section("pain_1");
  assert.deepEqual([fields, status], [ANSWERS.pain_1, "done"]);
});

test("W4: a command inside a sentence about the customer is no command", async (stack) => {
  const owner = await askedFor(stack, "pain_1.struggle");
  const struggle = "They want to grow but change the name to something new every year";
  await assertAsked(owner, "Change the name to something new every year");
  await assertAsked(owner, "The nickname should be obvious to them");
  const { changes } = await owner.say(struggle);
  assert.deepEqual(changes.map(({ field_id, after }) => [field_id, after]), [[
    "struggle",
    struggle,
  ]]);
});

test("W5: a reopened list is added to or edited, and never erased", async (stack) => {
  const steps = ANSWERS.signature_method.principles;
  const owner = await new Owner(stack).startAt("signature_method");
  const three = { content: draftOf("signature_method", { principles: steps.slice(0, 3) }) };
  for (
    const reopen of [
      "vc:go:signature_method:principles",
      "vc:work:signature_method:principles:Too few",
    ]
  ) {
    await owner.save("signature_method", three);
    await owner.say(reopen);
    await owner.say(steps[3]);
    assert.deepEqual((await owner.fields("signature_method")).principles, steps);
  }

  const [first, second, third] = ANSWERS.mistakes.mistakes;
  const reworded = "They think spare stock is a waste, so they order too late";
  await owner.save("mistakes", { content: draftOf("mistakes") });
  const after = async (message: string, button?: string) => {
    await owner.say("vc:go:mistakes:mistakes");
    if (button) await assertAsked(owner, message);
    return await savedBy(owner, button ? payloadOf(button) : message);
  };
  const payloadOf = (label: string) =>
    owner.reply.ui_elements.find((button) => button.label === label).payload;
  const edited = [first, reworded, third];
  assert.deepEqual(await after(reworded, "Use it in place of item 2"), edited);
  assert.deepEqual(await after(`change mistake 2 to ${reworded}`), edited);
  assert.deepEqual(
    await after("3. They hire friends", "Use it in place of item 3"),
    [first, second, "They hire friends"],
  );
  assert.deepEqual(await after("remove the first one"), [second, third]);
  const fresh = ["They chase every lead", "They never raise prices", "They hire friends"];
  assert.deepEqual(await after(fresh.join("\n"), "Use it in place of the whole list"), fresh);
  assert.deepEqual(await after("remove 1 and 3"), [second]);
  assert.deepEqual(await after("delete they trust memory"), [first, second]);
  assert.deepEqual(await after("add They hire friends"), [first, second, third, fresh[2]]);
  for (
    const order of ["remove 7", "replace memory with habit", "put Hiring friends at the start"]
  ) {
    assert.deepEqual(await after(order), [], order);
  }
  assert.deepEqual(await after("change 2 to be shorter"), []);
});

test("W6: a name is the name alone, or a question", async (stack) => {
  const names = {
    "interview.name": {
      "Hi I'm Sam!": "Sam",
      "I'm Sam from Acme Ltd": "Sam",
      "im dev": "dev",
      "Me llamo María": "María",
      "Ludwig van Beek": "Ludwig van Beek",
      "Samuel Ito, Sam is fine": ["Samuel Ito", "Sam"],
    },
    "interview.company": {
      "We're called Acme and we're based in Leeds.": "Acme",
      "It's called Bloom, we do flowers": "Bloom",
      "Bread and Roses": "Bread and Roses",
    },
    "icp.nickname": {
      "Let's call her Busy Beth": "Busy Beth",
      "the first one": [],
      "Maybe Tired Tina": "Tired Tina",
      "Tired Tina sounds good": [],
      "Tired Tina or Busy Beth": [],
      "How about Tradie Trev?": "Tradie Trev",
    },
  };
  for (const [key, cases] of Object.entries(names)) {
    const owner = await askedFor(stack, key);
    for (const [message, name] of Object.entries(cases)) {
      assert.deepEqual(await savedBy(owner, message), name, message);
    }
  }
  const owner = await askedFor(stack, "interview.name");
  await assertAsked(owner, "I'm just looking");
  await assertAsked(owner, "im ready");
  await assertAsked(owner, "Hola, soy María y tengo una panadería en Sevilla");
  assert.equal(labels(owner)[1], "Use “María” for About you: Name");
  await assertAsked(owner, "Jag heter Åsa");
  await owner.click("Use “Åsa” for About you: Name");
  assert.equal((await owner.fields("interview")).name, "Åsa");
});

test("W7: a message with two numbers, or a second thought, rates nothing", async (stack) => {
  const owner = await new Owner(stack).startAtRating("prize");
  for (
    const message of [
      "5, no wait, 2",
      "1. too long\n2. too vague",
      "5. Hmm, more like a 2",
      "5, no wait",
    ]
  ) {
    await owner.say(message);
    const { status, score } = await owner.section("prize");
    assert.deepEqual([status, score], ["in_progress", null], message);
  }
});

test("W8: a verdict or a choice in a sentence is understood", async (stack) => {
  const verdicts = {
    "5 - wouldn't change a thing": 5,
    "Yes, that all looks right to me": null,
    "yeah fine 4": 4,
    "nothing to change": null,
    "1. The cost is right\n2. The symptom is right\nSo I give it 5": 5,
  };
  for (const [message, score] of Object.entries(verdicts)) {
    const owner = await new Owner(stack).startAtRating("pain_1");
    assert.deepEqual(
      (await owner.say(message)).approved,
      [{ section_id: "pain_1", score }],
      message,
    );
  }

  const owner = await new Owner(stack).startAtRating("pain_1", ["interview", "icp"]);
  await owner.say("2");
  await owner.say("the cost");
  assert.equal(owner.asking, "pain_1.cost");
  await owner.say("cancel");
  await owner.say("4, but change the cost to two days a week");
  assert.deepEqual(owner.reply.approved, [{ section_id: "pain_1", score: 4 }]);
  assert.equal((await owner.fields("pain_1")).cost, "two days a week");

  for (const yes of ["yes", "Yes it still fits"]) {
    await owner.say(`change the nickname to "Tina ${yes.length}"`);
    assert.match((await owner.say("vc:go:pain_1")).text, /Does it still fit\?/);
    await owner.say(yes);
    const { status, changed_sources } = await owner.section("pain_1");
    assert.deepEqual([status, changed_sources], ["done", []], yes);
  }
});

test("W9: a list gets the right items, or a question", async (stack) => {
  const owner = await askedFor(stack, "mistakes.mistakes");
  const sentences = ANSWERS.mistakes.mistakes.map((item) => `${item}.`);
  const lists = [
    ["They ignore rent, wages, and tax", ["They ignore rent, wages, and tax"]],
    ["Spare 1,5 Stunden", ["Spare 1,5 Stunden"]],
    [sentences.join(" "), sentences],
    ["-Plan\n-Build", ["Plan", "Build"]],
    ["1. Audit\nWe read the books\n2. Plan", ["Audit: We read the books", "Plan"]],
    ["Here are my steps:\nAudit\nPlan", ["Audit", "Plan"]],
    ["Audit\nPlan\nHope that makes sense!", []],
    ["Audit, Plan and Build", ["Audit", "Plan", "Build"]],
    ["1. Audit\n2. Plan\nHope that makes sense!", []],
    ["a) Plan\nb) Build", ["Plan", "Build"]],
  ];
  for (const [message, items] of lists) assert.deepEqual(await savedBy(owner, message), items);
  await assertAsked(owner, "Ignoring rent, wages, and tax");
  assert.deepEqual(labels(owner).map((label) => label.match(/\d/)[0]), ["1", "3"]);

  await owner.say(sentences[0]);
  await assertAsked(owner, "5");
  await assertAsked(owner, "I reckon that's about everything");
  await owner.say("That's all of them");
  assert.equal(owner.asking, "rating mistakes");
  await owner.say(sentences[1]);
  await owner.say("yes");
  await owner.say("done");
  await owner.say(`3. ${sentences[2]}`);
  await owner.click("Use it as the answer: add 1 item");
  const { fields, status } = await owner.section("mistakes");
  assert.deepEqual([fields.mistakes, status], [sentences, "in_progress"]);
});

test("W10: an answer that reads as a command can be entered", async (stack) => {
  const answers = [
    ["interview.company", "Spot On"],
    ["interview.company", "Next"],
    ["payoff_1.objective", "Fix the pain"],
    ["prize.statement", "Change the industry"],
    ["pain_1.symptom", "Help"],
  ];
  for (const [key, answer] of answers) {
    const owner = await askedFor(stack, key);
    await owner.say(answer);
    await owner.click(labels(owner).find((label) => label.startsWith("Use ")));
    const [section, field] = key.split(".");
    assert.equal((await owner.fields(section))[field], answer);
  }
});

test("W11: a request to change an answer is done, or the reply says that it was not", async (stack) => {
  const owner = await finishedOwner(stack);
  const changes = {
    "Can you change the nickname to Tired Tina?": "Tired Tina",
    "change the prize to Built To Last": "Built To Last",
    'Please change the cost of pain 2 to "a day a week", thanks': "a day a week",
    "Rename the method to True North.": "True North",
    "change the nickname from Swamped Shipwright to Busy Beth": "Busy Beth",
    "remove the proof": "",
    "actually my name should just be Odile": "Odile",
    "change the fear to What if they find out?": "What if they find out?",
  };
  for (const [message, value] of Object.entries(changes)) {
    assert.equal(await savedBy(owner, message), value);
  }
  await owner.say("change the cost to a day a week");
  assert.deepEqual([owner.reply.changes, labels(owner).length], [[], 3]);
  assert.equal((await owner.say("pain 2")).changes[0].place, "Pain 2: Cost");
  assert.match(owner.reply.text, /now says:\n\n> a day a week/);
  assert.equal((await savedBy(owner, "add a step: Celebrate")).at(-1), "Celebrate");
  assert.match((await owner.say("make it all a bit punchier")).text, /I haven't changed anything/);
  assert.deepEqual((await owner.say("change the principles to be shorter")).changes, []);
});

test("a remark about an answer does not become the answer", async (stack) => {
  const owner = await new Owner(stack).startAtRating("pain_1", ["interview"]);
  for (
    const remark of [
      "the cost should be higher",
      "cost should be in dollars",
      "4 but the consequence should be more dramatic",
      "change the struggle to sound less negative",
      "change the cost to what I said before",
      "change the company to uppercase",
      "change the company to Acme Group if that's ok",
      "Change the cost to £800 and the symptom to Cash gaps",
      "The cost is wrong",
    ]
  ) {
    const { changes, approved, asking } = await owner.say(remark);
    assert.deepEqual([changes, approved, asking.refining], [[], [], true], remark);
    await owner.say("cancel");
    assert.equal(owner.asking, "rating pain_1", remark);
  }
});

test('"later" leaves a required question, with no button', async (stack) => {
  const owner = await askedFor(stack, "pain_1.cost");
  assert.match((await owner.say("skip")).text, /say “later”/);
  await owner.say("later");
  assert.equal(owner.asking, "pain_1.consequence");
});
