/** Conversations in which the model answers well, and its answer has to reach the owner intact. */
import assert from "node:assert/strict";
import { ANSWERS } from "../support/answers.ts";
import { draftOf, Owner } from "../support/api.ts";
import {
  changed,
  exchange,
  finishedOwner,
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

test("K1: at the method, the model knows the company and its clients", async (stack) => {
  const owner = await ownerAt(stack, "signature_method");
  const reply = "How about “Even Keel”? It nods to Keel & Compass and to a steady yard.";
  await exchange(stack, owner, "can you make a pun on what my clients do, or my company name?", {
    asks: ["signature_method.name"],
    reply,
  });
  const known = Object.entries(ANSWERS).slice(0, 9).flatMap(([, fields]) => Object.values(fields));
  for (const fact of known) assert.ok(lastPrompt(stack).now.includes(fact as string), `${fact}`);
  assert.equal(owner.reply.text, reply);
});

test(
  "K2: two payoffs are drafted in one turn, and one approval finishes both",
  async (stack, t) => {
    const approvals = {
      "a click": (owner) => owner.click("5"),
      "a bare number": (owner) => owner.say("5"),
      "words": (owner) => owner.say("yep, both of those are right"),
    };
    for (const [name, approve] of Object.entries(approvals)) {
      await t.step(name, async () => {
        const owner = await ownerAt(stack, "payoff_2");
        await exchange(stack, owner, "just do the other two payoffs the same way", {
          actions: [
            ...setAll("payoff_2", ANSWERS.payoff_2),
            ...setAll("payoff_3", ANSWERS.payoff_3),
          ],
          asks: ["payoff_2", "payoff_3"],
          reply: "Here are both. Are they right?",
        });
        assert.equal(changed(owner).length, 8);
        assert.match(
          owner.reply.text,
          /\n\n_Saved: 4 fields in Payoff 2 and 4 fields in Payoff 3\._$/,
        );
        assert.deepEqual(owner.reply.asking.together_with, ["payoff_3"]);

        stack.model.next({
          actions: name === "words" ? [rate(["payoff_2", "payoff_3"])] : [],
          asks: ["signature_method.principles"],
          reply: "What do you do first with a new yard?",
        });
        await approve(owner);
        const approved = owner.reply.approved.map(({ section_id }) => section_id);
        assert.deepEqual([approved, owner.reply.progress.done], [["payoff_2", "payoff_3"], 9]);
        assert.equal(owner.asking, "signature_method.principles");
      });
    }
  },
);

test("K3: an option is chosen by its number or blended, and a number is no rating", async (stack) => {
  const options = ["Calm Springs", "Afloat By Easter", "The Boss Goes Sailing"];
  const choices = {
    "use the second one": options[1],
    "the first, with the boss bit from the third": "Calm Boss, Calm Spring",
    "2": options[1],
  };
  for (const asks of [["prize"], ["prize.statement"], []]) {
    for (const [message, value] of Object.entries(choices)) {
      const owner = await ownerAtRating(stack, "prize");
      await exchange(stack, owner, "other ideas?", {
        actions: [offer("prize.statement", options)],
        asks,
        reply: "Here are three.",
      });
      await exchange(stack, owner, message, {
        actions: [set("prize.statement", value)],
        asks: ["prize"],
        reply: "Good choice.",
      });
      const shown = JSON.parse(lastPrompt(stack).messages.at(-2)!.content);
      assert.deepEqual(shown.actions, [offer("prize.statement", options)]);
      const { fields, score } = await owner.section("prize");
      assert.deepEqual([fields.statement, score], [value, null], message);
    }
  }
});

test("K4: a correction changes two sections, and the receipt shows both", async (stack) => {
  const owner = await ownerAt(stack, "pain_3");
  await exchange(
    stack,
    owner,
    "why is the old wording still there? use the new ones, for pain 2 as well",
    {
      actions: [set("pain_1.symptom", "Slipped dates"), set("pain_2.symptom", "Empty benches")],
      asks: ["pain_3.symptom"],
      reply: "I've changed both. What else do they complain of?",
    },
  );
  assert.deepEqual(owner.reply.changes.map(({ place, before, after }) => [place, before, after]), [
    ["Pain 1: Symptom", "Late launches", "Slipped dates"],
    ["Pain 2: Symptom", "Missing parts", "Empty benches"],
  ]);
  assert.equal(
    owner.reply.text,
    "I've changed both. What else do they complain of?\n\n_Saved: Symptom (Pain 1) and Symptom (Pain 2)._",
  );
  assert.equal((await owner.fields("pain_2")).symptom, "Empty benches");
});

test("K5: a pain told in Spanish is saved in English, and answered in Spanish", async (stack) => {
  const owner = await ownerAt(stack, "pain_2");
  const reply = "Lo he puesto en inglés. ¿Qué nota le das, de 0 a 5?";
  await exchange(
    stack,
    owner,
    "Les faltan piezas: paran para ir a la tienda, pierden 10 horas por semana y el mejor mecánico se irá. But put it in English on the sheet",
    { actions: setAll("pain_2", ANSWERS.pain_2), asks: ["pain_2"], reply },
  );
  const { fields, to_check, suggestions } = await owner.section("pain_2");
  assert.deepEqual([fields, to_check, suggestions], [ANSWERS.pain_2, [], []]);
  assert.equal(owner.reply.text, [reply, ...owner.reply.text_only].join("\n\n"));
});

test("K6: options at a rating name their fields, and the rating is not asked again", async (stack) => {
  const owner = await ownerAtRating(stack, "pain_1");
  const reply = "Two punchier versions. Which is closer?";
  await exchange(stack, owner, "make that punchier, show me first", {
    actions: [offer("pain_1.symptom", ["Slipped dates"]), offer("pain_1.cost", ["Refunds"])],
    asks: ["pain_1.symptom"],
    reply,
  });
  assert.deepEqual([owner.reply.text, changed(owner)], [reply, []]);
  assert.deepEqual(labels(owner), [
    "Use “Slipped dates” for Pain 1: Symptom",
    "Use “Refunds” for Pain 1: Cost",
    ...RATINGS,
  ]);
  assert.deepEqual(owner.reply.options.map(({ place }) => place), [
    "Pain 1: Symptom",
    "Pain 1: Cost",
  ]);

  stack.model.next({ reply: "That bites harder." });
  await owner.click("Use “Slipped dates” for Pain 1: Symptom");
  assert.equal(owner.reply.text, "That bites harder.\n\n_Saved: Symptom._");
  assert.deepEqual(labels(owner), RATINGS);
});

test("K7: one of two changes is put back", async (stack) => {
  const owner = await ownerAtRating(stack, "pain_1");
  await exchange(stack, owner, "sharpen it", {
    actions: [set("pain_1.symptom", "Slipped dates"), set("pain_1.cost", "Refunds")],
    reply: "I tightened two things.",
  });
  await exchange(stack, owner, "keep the symptom, but put the other one back how it was", {
    actions: [{ type: "undo", field: "pain_1.cost" }],
    reply: "The cost is as it was.",
  });
  assert.deepEqual(await owner.fields("pain_1"), { ...ANSWERS.pain_1, symptom: "Slipped dates" });
  assert.match(owner.reply.text, /_Put back: Cost\._$/);
});

test("K8: a dictated wording is written and approved in one turn", async (stack) => {
  const owner = await ownerAtRating(stack, "pain_1");
  await exchange(stack, owner, "Every launch day is an apology. that. then it's a 5", {
    actions: [set("pain_1.struggle", "Every launch day is an apology."), rate(["pain_1"], 5, true)],
    asks: ["pain_2.symptom"],
    reply: "What else goes wrong?",
  });
  const { fields, status, score, edited_since_approval } = await owner.section("pain_1");
  assert.deepEqual(
    [fields.struggle, status, score, edited_since_approval, owner.asking],
    ["Every launch day is an apology.", "done", 5, false, "pain_2.symptom"],
  );
});

test("K9: a figure in the model's own words is saved, with a mark", async (stack) => {
  const owner = await ownerAt(stack, "pain_1", { symptom: "Late launches" });
  await exchange(stack, owner, "it sets them back a year and a half", {
    actions: [set("pain_1.cost", "A setback of 18 months")],
    asks: ["pain_1.struggle"],
    reply: "How does it show in their day?",
  });
  const { fields, to_check } = await owner.section("pain_1");
  assert.equal(fields.cost, "A setback of 18 months");
  assert.deepEqual(to_check, [{ field_id: "cost", figure: "18 months" }]);
  assert.match(owner.reply.text, /_Saved: Cost\. Check: 18 months\._$/);
});

test("K10: a question asked twice is answered twice, and never offered as an answer", async (stack) => {
  const owner = await ownerAt(stack, "icp");
  for (
    const reply of ["A message for everyone stops no one.", "It tells you whose words to use."]
  ) {
    await exchange(stack, owner, "why does this matter?", { reply });
    assert.deepEqual([owner.reply.text, owner.asking], [reply, "icp.role"]);
    assert.deepEqual(labels(owner), ["Suggest some"]);
  }
});

test("K11: a side question at Proof leaves Proof open", async (stack) => {
  for (const asks of [[], ["interview.proof"]]) {
    const owner = await ownerAt(stack, "interview", {
      ...ANSWERS.interview,
      outcomes: "",
      proof: "",
    });
    await owner.say("Boats launched on time", { coach: "worksheet" });
    const reply = "Yes, if it names a result. Do you have one?";
    await exchange(stack, owner, "does a testimonial count?", { asks, reply });
    assert.deepEqual([owner.reply.text, owner.asking], [reply, "interview.proof"]);
  }
});

test("K12: an answer stays in the field where the model put it", async (stack) => {
  const { symptom, struggle } = ANSWERS.pain_1;
  const owner = await ownerAt(stack, "pain_1", { symptom, struggle });
  await exchange(stack, owner, "if nothing changes they go bust", {
    actions: [set("pain_1.consequence", "If nothing changes they go bust")],
    asks: ["pain_1.cost"],
    reply: "That is where it leads. What does it cost them today?",
  });
  const { cost, consequence } = await owner.fields("pain_1");
  assert.deepEqual([cost, consequence], ["", "If nothing changes they go bust"]);
  assert.equal(owner.asking, "pain_1.cost");
});

test("K13: a first stab fills all four fields", async (stack) => {
  const owner = await ownerAt(stack, "payoff_1");
  await exchange(stack, owner, "could you take a first stab at all four?", {
    actions: setAll("payoff_1", ANSWERS.payoff_1),
    asks: ["payoff_1"],
    reply: "The Sundays are my guess. How close is it?",
  });
  assert.deepEqual(await owner.fields("payoff_1"), ANSWERS.payoff_1);
  assert.deepEqual([owner.asking, labels(owner)], ["rating payoff_1", RATINGS]);
});

test("K14: text typed by hand stays, and the model's becomes a suggestion", async (stack) => {
  const owner = await ownerAtRating(stack, "icp");
  await owner.save("icp", { content: draftOf("icp", { role: "Yard owners, as I see them" }) });
  await exchange(stack, owner, "the customer is actually a small firm in Leeds", {
    actions: [set("icp.role", "The owner of a small firm"), set("icp.context", "A firm in Leeds")],
    asks: ["icp.role"],
    reply: "You typed the role yourself, so mine waits as a suggestion. Shall I use it?",
  });
  assert.match(lastPrompt(stack).now, /role \(typed by hand\): "Yard owners/);
  assert.match(lastPrompt(stack).now, /\n context: "Eight staff/);
  const { role, context } = await owner.fields("icp");
  assert.deepEqual([role, context], ["Yard owners, as I see them", "A firm in Leeds"]);
  assert.deepEqual(owner.reply.suggested.map(({ value }) => value), ["The owner of a small firm"]);
  assert.ok(labels(owner).includes("Accept the suggested Role"));

  await exchange(stack, owner, "yes", {
    actions: [{ type: "resolve_suggestion", field: "icp.role", accept: true }],
    reply: "Good.",
  });
  const after = await owner.section("icp");
  assert.deepEqual([after.fields.role, after.status], ["The owner of a small firm", "in_progress"]);
});

test("K15: a rating after a numbered list is the model's to read", async (stack) => {
  const owner = await ownerAtRating(stack, "pain_1");
  await exchange(stack, owner, "1. The cost is right\n2. The symptom is right\nSo I give it 5", {
    actions: [rate(["pain_1"], 5)],
    asks: ["pain_2.symptom"],
    reply: "What else goes wrong?",
  });
  const { status, score } = await owner.section("pain_1");
  assert.deepEqual([status, score], ["done", 5]);
});

test("K16: a new customer is written, and the model is shown what builds on it", async (stack) => {
  const owner = await ownerAt(stack, "deep_fear");
  const reply = "Pain 1 holds. Pain 2 changes with several yards: are parts still the trouble?";
  await exchange(
    stack,
    owner,
    "switch to owners of two or three yards. does that mess up what we did?",
    {
      actions: [set("icp.role", "The owner of two or three boatyards")],
      asks: ["pain_2.symptom"],
      reply,
    },
  );
  assert.equal(owner.reply.text, `${reply}\n\n_Saved: Role (Ideal customer)._`);
  assert.deepEqual((await owner.section("pain_2")).changed_sources, ["icp"]);

  await exchange(stack, owner, "yes, all still true", {
    actions: [rate(["icp", "pain_1", "pain_2", "pain_3"])],
    asks: ["deep_fear.fear"],
    reply: "Then back to the fear. What do they never say aloud?",
  });
  assert.match(lastPrompt(stack).now, /icp: approved, edited since\n/);
  assert.match(lastPrompt(stack).now, /pain_2: approved, builds on icp, changed since\n/);
  for (const { edited_since_approval, changed_sources } of await owner.sections()) {
    assert.deepEqual([edited_since_approval, changed_sources], [false, []]);
  }
  assert.equal(owner.asking, "deep_fear.fear");
});

test("K17: a finished canvas gets a whole critique, and stays finished", async (stack) => {
  const owner = await finishedOwner(stack);
  const reply = `It is good. ${
    "The weakest part is Pain 3, which they would not admit. ".repeat(50)
  }

On Monday, ask: “How many boats went in late last spring? And who rang you first?” Let's move on from there. Shall we rework Pain 3?`;
  await exchange(
    stack,
    owner,
    "is it any good? what's weakest? what do I say to a rep on Monday?",
    {
      asks: ["pain_3.symptom"],
      reply,
    },
  );
  for (const fact of Object.values(ANSWERS).flatMap(Object.values).flat()) {
    assert.ok(lastPrompt(stack).now.includes(fact), fact);
  }
  assert.deepEqual([owner.reply.text, owner.asking, owner.reply.progress.done], [
    reply,
    "nothing",
    12,
  ]);
});

test("K18: role play goes on for several turns, and nothing is written", async (stack) => {
  const lines = [
    ["pretend you're a sceptical shipwright and I'll pitch you", "Go on, then. Who are you?"],
    ["I get boats launched on time", "So you say. How many yards have you done it for?"],
    ["5", "Only five? And you think I should pay?"],
    ["yes", "We'll see."],
  ];
  for (const owner of [await ownerAtRating(stack, "prize"), await ownerAt(stack, "mistakes")]) {
    const before = await owner.expectOk("GET", `documents/${owner.docId}`);
    for (const [message, reply] of lines) {
      await exchange(stack, owner, message, { reply });
      assert.equal(owner.reply.text, reply);
    }
    assert.deepEqual(await owner.expectOk("GET", `documents/${owner.docId}`), before);
    assert.match(lastPrompt(stack).all, /sceptical shipwright[^]*Who are you\?[^]*Only five\?/);
  }
});

test("K19: the coach starts from a finding, and still has it a turn later", async (stack) => {
  const owner = await ownerAt(stack, "pain_2");
  await owner.save("pain_1", { content: draftOf("pain_1", { cost: "Plenty" }) });
  const { findings } = await owner.expectOk("GET", `canvas-tools/${owner.docId}/check`);
  const { message, button } = findings.find(({ kind }) => kind === "unmeasured_cost");
  await exchange(stack, owner, button.payload, {
    asks: ["pain_1.cost"],
    reply: "“Plenty” can't be counted. How many refunds was it last season?",
  });
  assert.ok(lastPrompt(stack).now.includes(`(Clicked: Work on Pain 1: Cost. ${message})`));
  assert.equal(owner.asking, "pain_1.cost");
  assert.equal((await owner.history()).at(-2).content, `Work on Pain 1: Cost. ${message}`);

  await exchange(stack, owner, "hm, what was wrong with it again?", { reply: "It has no amount." });
  assert.ok(lastPrompt(stack).messages.at(-3)!.content.includes(message));
  assert.ok(lastPrompt(stack).now.includes(`<findings>\npain_1.cost: ${message}`));
});

test("K20: what the coach is asked to remember reaches a bio thirty turns later", async (stack) => {
  const owner = await finishedOwner(stack);
  const note = "Never use the name Marlowe Marine";
  await exchange(stack, owner, "don't ever use that client's name", {
    actions: [{ type: "remember", note }],
    reply: "Understood.",
  });
  assert.deepEqual(owner.reply.remembered, [note]);
  stack.model.fallback = { reply: "Go on." };
  for (let turn = 0; turn < 30; turn++) {
    await owner.say(`A long aside. ${"And so on. ".repeat(200)}`);
  }
  assert.doesNotMatch(lastPrompt(stack).all, /don't ever use/);
  assert.ok(lastPrompt(stack).now.includes(note));

  const text = "I'm Odile Varga, and I get boats launched on the promised day.";
  stack.model.next({ json: { text } });
  const bio = await owner.expectOk("POST", `canvas-tools/${owner.docId}/copy/bio`, {});
  assert.ok(lastPrompt(stack).all.includes(note));
  assert.equal(bio.text, text);
});

test("K22: a name that reads like a stock phrase or a command is saved", async (stack) => {
  for (const name of ["Spot On", "Next", "Go Back", "Okay", "Blank"]) {
    const owner = await ownerAt(stack, "interview", { name: "Odile" });
    await exchange(stack, owner, name, {
      actions: [set("interview.company", name)],
      asks: ["interview.industry"],
      reply: "What field is it in?",
    });
    assert.equal((await owner.fields("interview")).company, name);
  }
});

test("K23: a claim with no write behind it gets no receipt", async (stack) => {
  const owner = await ownerAt(stack, "pain_1");
  await exchange(stack, owner, "Late launches", { reply: "Done, I've put that down." });
  const { text, changes, undo, saved } = owner.reply;
  assert.deepEqual([text, changes, undo, saved], ["Done, I've put that down.", [], null, []]);
});

test("S17: a first message that gives the name gets no word of where we now are", async (stack) => {
  for (const asks of [["interview.company"], []]) {
    const owner = new Owner(stack);
    await exchange(stack, owner, "Hi, I'm Odile Varga", {
      actions: [set("interview.name", "Odile Varga")],
      asks,
      reply: "Hello, Odile.",
    });
    assert.equal(owner.asking, "interview.company");
    assert.doesNotMatch(owner.reply.text, /About you/);
  }
});

test("S3: an edit leaves a rating open, though an optional field was never asked for", async (stack) => {
  const owner = await ownerAt(stack, "interview");
  const { proof: _, ...required } = ANSWERS.interview;
  await exchange(stack, owner, Object.values(required).join(". "), {
    actions: setAll("interview", required),
    asks: ["interview"],
    reply: "How would you rate it?",
  });
  const content = draftOf("interview", { industry: "Marine consulting", proof: "" });
  await owner.save("interview", { content });
  const { asking } = (await owner.sync("interview")).message.custom_data;
  assert.deepEqual(asking, { kind: "rating", section_id: "interview" });
});
