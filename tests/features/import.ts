import assert from "node:assert/strict";
import { ANSWERS } from "../support/answers.ts";
import { draftOf } from "../support/api.ts";
import { startWorker } from "../support/worker.ts";
import {
  exportsOf,
  fieldsIn,
  fieldsOfDocument,
  newCanvas,
  sectionsWith,
  usageOf,
} from "./support.ts";

const NOTES = `I’m Odile Varga and I run Keel & Compass.
We do boatyard
consulting. Yards hate late launches, which cost them £6,000 a season.
First we survey every hull. Then we sequence the jobs.`;

const entry = (field, value, passage = value) => ({ passage, field, value });
const ENTRIES = [
  entry("pain_1.cost", "£6,000 a season"),
  entry("interview.name", "Odile Varga", "i'm odile varga"),
  entry("interview.company", "Keel & Compass"),
  entry("interview.industry", "Boatyard consulting", "We do boatyard consulting"),
];
const proposing = (...fields) => ({ json: { fields } });
const keysOf = (fields) => fields.map(({ section_id, field_id }) => `${section_id}.${field_id}`);
const decided = (decision) => ({ section_id, suggestion_id }) => ({
  section_id,
  suggestion_id,
  decision,
});

export function importTests(test) {
  test("import: a downloaded export comes back whole, with no model call", async (stack) => {
    const source = await newCanvas(stack, ANSWERS);
    const content = draftOf("prize");
    content.content[1].content[0].marks = [{ type: "bold" }];
    await source.owner.save("prize", { content, status: "done", score: 5 });
    const { blocks } = exportsOf(sectionsWith(ANSWERS));
    const [json, markdown] = [
      await source.owner.exported("json"),
      await source.owner.exported("markdown"),
    ];

    for (const body of [{ text: json }, { text: markdown }, { blocks }]) {
      const { tools, id } = await newCanvas(stack);
      const { read_by, summary, document } = await tools.import(id, body);
      assert.deepEqual([read_by, summary], ["export", "41 fields were filled in."]);
      assert.deepEqual(fieldsOfDocument(document), fieldsIn(sectionsWith(ANSWERS)));
      assert.equal(document.title, "Keel & Compass");
      assert.equal(document.progress.done, body.text === json ? 12 : 0);
      const { draft, score } = document.sections.at(-1);
      if (body.text === json) assert.deepEqual([draft.content, score], [content, 5]);
    }
    assert.equal(stack.model.requests.length, 0);
  });

  test("import: an export never writes over an answer, and twice is the same as once", async (stack) => {
    const { tools, id, fields } = await newCanvas(stack, { pain_1: { cost: "My own words" } });
    const file = sectionsWith({ pain_1: ANSWERS.pain_1 }, { pain_1: [["Ideas", "Ask Piet"]] });
    const body = { text: exportsOf(file).markdown };
    const first = await tools.import(id, body);
    assert.deepEqual((await fields()).pain_1, { ...ANSWERS.pain_1, cost: "My own words" });
    const cost = first.fields.find(({ field_id }) => field_id === "cost");
    assert.deepEqual([cost.outcome, cost.replaces], ["suggested", "My own words"]);
    assert.equal(first.document.sections[2].suggestions[0].reason, "imported");
    assert.match(first.document.sections[2].draft.plain_text, /Ideas\nAsk Piet$/);

    assert.deepEqual((await tools.import(id, body)).document, first.document);
    await tools.decide(id, { decisions: [decided("accept")(cost)] });
    assert.deepEqual((await fields()).pain_1, ANSWERS.pain_1);
  });

  test("import: proposals are stored as suggestions, each with the text's own passage", async (stack) => {
    const { tools, id, owner } = await newCanvas(stack);
    stack.model.next(proposing(
      ...ENTRIES,
      entry("signature_method.principles", "Survey every hull"),
      entry("signature_method.principles", "Sequence the jobs"),
    ));
    const { fields, read_by, document } = await tools.import(id, { text: NOTES });
    assert.equal(read_by, "model");
    assert.deepEqual(fields.map(({ value, passage }) => [value, passage]), [
      ["Odile Varga", "I’m Odile Varga"],
      ["Keel & Compass", "Keel & Compass."],
      ["Boatyard consulting", "We do boatyard\nconsulting."],
      ["£6,000 a season", "£6,000 a season."],
      [["Survey every hull", "Sequence the jobs"], "survey every hull. Then we sequence the jobs."],
    ]);
    assert.ok(document.sections.every(({ draft }) => draft === null));
    assert.deepEqual((await owner.section("pain_1")).suggestions, [{
      id: fields[3].suggestion_id,
      field_id: "cost",
      value: "£6,000 a season",
      reason: "imported",
      passage: "£6,000 a season.",
    }]);
  });

  test("I11: a paraphrase is kept, and a figure that the text lacks is marked", async (stack) => {
    const { tools, id, owner } = await newCanvas(stack);
    stack.model.next(proposing(
      entry("interview.specialty", "Hull surveys", "We look over each boat"),
      entry("icp.context", "Arizona", "AZ"),
      entry("pain_1.cost", "$6,000 over 18 months", "£6,000 a season"),
      entry("pain_2.cost", "£6k a season", "£6,000 a season"),
    ));
    const { fields, discarded, summary } = await tools.import(id, { text: `${NOTES} All in AZ` });
    assert.deepEqual(fields.map(({ value, passage, to_check }) => [value, passage, to_check]), [
      ["Hull surveys", undefined, undefined],
      ["Arizona", "AZ", undefined],
      ["$6,000 over 18 months", "£6,000 a season.", ["$6,000", "18 months"]],
      ["£6k a season", "£6,000 a season.", undefined],
    ]);
    assert.deepEqual([discarded, summary], [
      0,
      "4 suggestions wait for you to accept or reject them. 1 suggestion has a figure to check.",
    ]);
    await tools.decide(id, { decisions: fields.map(decided("accept")) });
    const marks = (await owner.section("pain_1")).to_check;
    assert.deepEqual(marks.map(({ figure }) => figure), ["$6,000", "18 months"]);
  });

  test("import: a proposal that cannot be kept is named in the summary", async (stack) => {
    const { tools, id } = await newCanvas(stack);
    stack.model.next(proposing(
      entry("pain_1.symptom", "Late launches"),
      entry("pain_1.symptom", "Late launches"),
      entry("pain_1.symptom", "Slow surveys"),
      entry("pain_2.cost", "N/A", "Yards"),
      entry("pain_3.cost", ""),
      entry("no.such", "Yards"),
      { cost: 6000 },
    ));
    const { fields, discarded, summary } = await tools.import(id, { text: NOTES });
    assert.deepEqual([keysOf(fields), discarded], [["pain_1.symptom"], 4]);
    assert.deepEqual(summary.split("Left out: ")[1].split("; "), [
      "“Slow surveys” is a second answer for Pain 1: Symptom",
      "“N/A” is no answer for Pain 2: Cost",
      "“Yards” names no field of the canvas",
      '“{"cost":6000}” could not be read.',
    ]);
  });

  test("import: afterwards the conversation asks only for the rest", async (stack) => {
    const { tools, id, owner } = await newCanvas(stack);
    const sections = ["interview", "icp"];
    const entries = sections.flatMap((section) =>
      Object.entries(ANSWERS[section]).filter(([field]) => field !== "values")
        .map(([field, value]) => entry(`${section}.${field}`, value))
    );
    stack.model.next(proposing(...entries));
    const { fields } = await tools.import(id, { text: entries.map((at) => at.value).join(". ") });
    await tools.decide(id, {
      decisions: fields.filter(({ field_id }) => field_id !== "nickname")
        .map((field) => decided(field.field_id === "industry" ? "reject" : "accept")(field)),
    });

    const asked = [];
    for (const message of ["vc:continue", "Marine trades", "4", "Their good name"]) {
      await owner.say(message, { coach: "worksheet" });
      asked.push(owner.asking);
    }
    assert.deepEqual(asked, ["interview.industry", "rating interview", "icp.values", "choice icp"]);
    await owner.click("Accept the suggested Nickname");
    assert.equal(owner.asking, "rating icp");
  });

  test("import: decisions apply together or not at all, and never to unseen text", async (stack) => {
    const { tools, id, fields, edit } = await newCanvas(stack);
    stack.model.next(proposing(...ENTRIES));
    const imported = await tools.import(id, { text: NOTES });
    await edit("pain_1", { cost: "Typed since" });
    const decisions = imported.fields.map((at) => ({ ...decided("accept")(at), base_version: 1 }));
    await assert.rejects(tools.decide(id, { decisions }), { code: "version_conflict" });
    const unknown = { ...decisions[0], section_id: "constructor" };
    await assert.rejects(tools.decide(id, { decisions: [decisions[0], unknown] }), {
      code: "not_found",
    });
    const now = await fields();
    assert.deepEqual([now.interview.name, now.pain_1.cost], ["", "Typed since"]);
  });

  test("import: an answer that is cut off, or goes in circles, keeps its whole entries", async (stack) => {
    const { tools, id } = await newCanvas(stack);
    const text = JSON.stringify({ fields: ENTRIES }).slice(0, -30);
    const circling = `{"fields":[${`${JSON.stringify(ENTRIES[0])},`.repeat(10)}`;
    stack.model.next({ text, finishReason: "length" }, { text: circling, finishReason: "length" });
    for (const expected of [3, 1]) {
      const { fields, summary } = await tools.import(id, { text: NOTES });
      assert.equal(fields.length, expected);
      assert.match(summary, /did not finish/);
    }
    stack.model.next({ text: '{"fields":[{"passage":"I', finishReason: "length" });
    await assert.rejects(tools.import(id, { text: NOTES }), /ran past its length limit/);
    stack.model.next({ text: "I would rather not." });
    await assert.rejects(tools.import(id, { text: NOTES }), { code: "model_failed" });
  });

  test("import: without a model, labelled lines are read and the limit is stated", async (stack) => {
    const { tools, id } = await newCanvas(stack);
    const text = `Call notes\r\nNAME: Odile Varga\r\n- **Business name:** Keel & Compass
Pain 1: Late launches\nCost: six refunds\nPain 3\nCost: a crane\nPain 2 cost: idle hours\nRole: tbd
Steps:\n1. Survey\n2. Stock\nRing on Monday: early`;
    const { read_by, fields } = await tools.import(id, { text, coach: "worksheet" });
    assert.equal(read_by, "labels");
    assert.deepEqual(keysOf(fields).map((key, at) => [key, fields[at].value]), [
      ["interview.name", "Odile Varga"],
      ["interview.company", "Keel & Compass"],
      ["pain_1.symptom", "Late launches"],
      ["pain_1.cost", "six refunds"],
      ["pain_2.cost", "idle hours"],
      ["pain_3.cost", "a crane"],
      ["signature_method.principles", ["Survey", "Stock"]],
    ]);
    assert.equal(fields.at(-1).passage, "Steps:\n1. Survey\n2. Stock");
    const { summary } = await tools.import(id, { text: NOTES, coach: "worksheet" });
    assert.match(summary, /^No fields were found\. Without a language model/);
  });

  test("import: bad input is refused with its cause, before any model call", async (stack) => {
    const { tools, id, fields } = await newCanvas(stack);
    const huge = exportsOf(sectionsWith({ ...ANSWERS, prize: { statement: "a".repeat(200_000) } }));
    for (
      const [body, code, message] of [
        [{}, "invalid_request", /either text or blocks/],
        [{ text: "\ufeff \r\n" }, "invalid_request", /no text/],
        [{ blocks: [{ kind: "table" }] }, "invalid_request", /blocks\.0/],
        [{ text: "a".repeat(100_001) }, "too_large", /100,001 characters.*100,000 at most/],
        [{ text: huge.markdown }, "too_large", /Prize would be over its limit of 200 KB/],
      ]
    ) await assert.rejects(tools.import(id, body), { code, message });
    await assert.rejects(tools.import("missing", { text: NOTES }), { code: "not_found" });
    assert.equal(stack.model.requests.length, 0);
    assert.equal((await fields()).interview.name, "");
  });

  test("import: NUL and half a surrogate pair do not reach the database", async (stack) => {
    const { tools, id } = await newCanvas(stack);
    const blocks = exportsOf(sectionsWith({ prize: { statement: "Afloat" } })).blocks;
    blocks.find(({ text }) => text === "Afloat").text = "A\0float \ud83d";
    assert.equal((await tools.import(id, { blocks })).fields[0].value, "Afloat \ufffd");
  });

  test("import: model calls count against the limits, and end at the deadline", async (stack) => {
    await using worker = startWorker(stack, {
      MODEL_CALLS_PER_MINUTE: "1",
      TURN_TIMEOUT_SECONDS: "600",
    });
    const { tools, id, owner } = await newCanvas(worker);
    stack.model.next({ ...proposing(), usage: { prompt_tokens: 700, completion_tokens: 9 } });
    await tools.import(id, { text: NOTES });
    await assert.rejects(tools.import(id, { text: NOTES }), { code: "rate_limited" });
    assert.deepEqual(await usageOf(stack, owner.id), {
      model_calls: 1,
      prompt_tokens: 700,
      completion_tokens: 9,
      reserved_tokens: 0,
    });

    await using hasty = startWorker(stack, {
      TURN_TIMEOUT_SECONDS: "0.2",
      MODEL_SILENCE_SECONDS: "600",
    });
    const late = await newCanvas(hasty);
    stack.model.next({ text: "{", end: "stall" });
    await assert.rejects(late.tools.import(late.id, { text: NOTES }), /within 0.2 seconds/);
    assert.equal((await usageOf(stack, late.owner.id)).reserved_tokens, 0);
  });
}
