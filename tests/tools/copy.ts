import assert from "node:assert/strict";
import { inventedFacts } from "../../shared/coach/invented_facts.ts";
import { COPY_KINDS } from "../../shared/copy/kinds.ts";
import { ANSWERS } from "../support/answers.ts";
import { waitFor } from "../support/stack.ts";
import { answersWith, FEAR, newCanvas, usageOf } from "./support.ts";

const TEMPLATE = { coach: "worksheet" } as const;
const writing = (text: string) => ({ json: { text } });

export function copyTests(test) {
  test("copy: the templates are filled from the canvas, saved, and add no fact", async (stack) => {
    const { tools, id } = await newCanvas(stack, ANSWERS);
    for (const kind of COPY_KINDS) await tools.writeCopy(id, kind, TEMPLATE);
    const { pieces } = await tools.listCopy(id);
    assert.equal(
      pieces[0].text,
      "I'm Odile Varga, and I run Keel & Compass. The person I work with is the owner of a family boatyard. " +
        "Three things hold them back: late launches, missing parts and guessed quotes. " +
        "What they want instead is kept promises, stocked benches and fair margins. " +
        "I have a way to get there, called The Slipway Plan. And this is where it leads: Every Boat On Time.",
    );
    const canvas = `three ${JSON.stringify(ANSWERS)}`;
    for (const { text, written_by, out_of_date } of pieces) {
      assert.deepEqual([written_by, out_of_date], ["template", false]);
      assert.deepEqual(inventedFacts(text.replace(/^\d+\. /gm, ""), canvas), [], text);
      assert.doesNotMatch(text, /undefined|without without|[.,:] ?[.,]|“”| {2}/i);
    }
    assert.deepEqual(pieces[3].warnings, ["Fill in [first name] before you use it."]);
    assert.equal(stack.model.requests.length, 0);
  });

  test("copy: a piece names the empty fields that it needs", async (stack) => {
    const { tools, id, piece } = await newCanvas(stack, answersWith({ prize: { statement: "" } }));
    const { text, missing_fields } = await piece("pitch");
    assert.deepEqual([text, missing_fields], [null, [{
      section_id: "prize",
      field_id: "statement",
    }]]);
    await assert.rejects(tools.writeCopy(id, "pitch"), {
      code: "canvas_incomplete",
      message: "First fill in Prize",
    });
    await assert.rejects(tools.writeCopy(id, "constructor"), { code: "not_found" });
    assert.ok((await tools.writeCopy(id, "bio", TEMPLATE)).text);
  });

  test("copy: a piece is out of date when its own fields change, until the user says not", async (stack) => {
    const { tools, id, edit, piece } = await newCanvas(stack, ANSWERS);
    for (const kind of ["pitch", "bio"]) await tools.writeCopy(id, kind, TEMPLATE);
    await edit("pain_2", { symptom: "Empty bins" });
    assert.equal((await piece("bio")).out_of_date, false);
    const edited = await tools.saveCopy(id, "pitch", { text: "Mine", base_version: 1 });
    assert.deepEqual([edited.out_of_date, edited.changed_fields], [true, [
      { section_id: "pain_2", field_id: "symptom" },
    ]]);
    await tools.saveCopy(id, "pitch", { text: "Mine", base_version: 2, up_to_date: true });
    assert.equal((await piece("pitch")).out_of_date, false);
  });

  test("copy: of two edits to one version only one is saved, and a repeat is harmless", async (stack) => {
    const { tools, id, piece } = await newCanvas(stack);
    const texts = ["From the laptop <b>\n\n  as typed ", "From the phone"];
    const save = (text) => tools.saveCopy(id, "bio", { text, base_version: 0 });
    const results = await Promise.allSettled(texts.map(save));
    const winner = results.findIndex(({ status }) => status === "fulfilled");
    const { code, details } = results[1 - winner].reason;
    assert.deepEqual([code, details.current_version], ["version_conflict", 1]);
    assert.equal((await save(texts[winner])).version, 1);
    await assert.rejects(save(" "), { code: "invalid_request" });
    await assert.rejects(save("a".repeat(20_001)), { code: "too_large" });
    assert.equal((await piece("bio")).text, texts[winner]);
  });

  test("copy: a rewrite replaces an edit only when asked to, and keeps it", async (stack) => {
    const { tools, id } = await newCanvas(stack, ANSWERS);
    await tools.saveCopy(id, "bio", { text: "My own bio", base_version: 0 });
    for (const body of [{}, { base_version: 1 }, { replace_edit: true }]) {
      await assert.rejects(tools.writeCopy(id, "bio", body), { code: "version_conflict" });
    }
    await tools.writeCopy(id, "bio", { ...TEMPLATE, base_version: 1, replace_edit: true });
    const again = await tools.writeCopy(id, "bio", TEMPLATE);
    assert.deepEqual([again.edited, again.replaced_edit], [false, "My own bio"]);
  });

  test("copy: an edit made while the model writes is not lost", async (stack) => {
    const { tools, id, piece } = await newCanvas(stack, ANSWERS);
    const { promise: wait, resolve } = Promise.withResolvers();
    stack.model.next({ ...writing("I plan refits."), wait });
    const written = tools.writeCopy(id, "bio").catch((error) => error);
    await waitFor(() => stack.model.requests.length === 1);
    await tools.saveCopy(id, "bio", { text: "Typed meanwhile", base_version: 0 });
    resolve();
    assert.equal((await written).code, "version_conflict");
    assert.equal((await piece("bio")).text, "Typed meanwhile");
  });

  test("copy: the model gets a second try at an invented fact, and then the template stands", async (stack) => {
    const { tools, id, owner } = await newCanvas(stack, ANSWERS);
    const invented = writing("I have helped 200 yards, including Sunseeker.");
    const honest = "Subject: Late launches\n\nHello [First Name],\n\n1. I run Keel & Compass.";
    stack.model.next(invented, writing(honest), invented, invented);
    const repaired = await tools.writeCopy(id, "email");
    assert.deepEqual([repaired.text, repaired.written_by, repaired.notice], [
      honest,
      "model",
      null,
    ]);
    assert.match(stack.model.requests[1].prompt, /do not use them: 200, Sunseeker/);

    const refused = await tools.writeCopy(id, "email");
    assert.equal(refused.written_by, "template");
    assert.match(refused.notice, /template instead/);
    const { model_calls, reserved_tokens } = await usageOf(stack, owner.id);
    assert.deepEqual([model_calls, reserved_tokens], [4, 0]);
  });

  test("copy: the deep fear is neither sent to the model nor quoted, even from another field", async (stack) => {
    const struggle = `The phone never stops. “${FEAR.toUpperCase()}” They hide.`;
    const { tools, id } = await newCanvas(stack, answersWith({ pain_1: { struggle } }));
    stack.model.fallback = writing(`You think: ${FEAR}`);
    for (const kind of COPY_KINDS) {
      assert.doesNotMatch((await tools.writeCopy(id, kind)).text, /my father/i);
    }
    for (const { prompt } of stack.model.requests) assert.doesNotMatch(prompt, /my father/i);
    assert.match(stack.model.requests[1].prompt, /The phone never stops\. They hide\./);
    const own = await tools.saveCopy(id, "bio", { text: FEAR, base_version: 1 });
    assert.match(own.warnings[0], /quotes the deep fear/);
  });

  test("copy: when the model fails, the saved text stays", async (stack) => {
    const { tools, id, piece } = await newCanvas(stack, ANSWERS);
    const { text } = await tools.writeCopy(id, "bio", TEMPLATE);
    stack.model.next({ status: 401, body: {} }, writing(" "));
    await assert.rejects(tools.writeCopy(id, "bio"), { code: "model_failed" });
    await assert.rejects(tools.writeCopy(id, "bio"), { code: "model_failed" });
    assert.equal((await piece("bio")).text, text);
  });
}
