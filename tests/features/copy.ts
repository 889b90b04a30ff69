import assert from "node:assert/strict";
import { figureChecker } from "../../shared/base/text/figures.ts";
import { ANSWERS } from "../support/answers.ts";
import { waitFor } from "../support/stack.ts";
import { answersWith, FEAR, markFigures, newCanvas, usageOf } from "./support.ts";

const COPY_KINDS = ["pitch", "home_page", "bio", "email", "questions"];
const TEMPLATE = { coach: "worksheet" } as const;
const writing = (text: string) => ({ json: { text } });

export function copyTests(test) {
  test("copy: the templates are filled from the canvas, saved, and add no figure", async (stack) => {
    const { tools, id } = await newCanvas(stack, ANSWERS);
    for (const kind of COPY_KINDS) await tools.writeCopy(id, kind, TEMPLATE);
    const { pieces } = await tools.listCopy(id);
    assert.equal(
      pieces[0].text,
      "I'm Odile Varga, and I run Keel & Compass (Boatyard consulting). I mostly work with " +
        "one kind of client: the owner of a family boatyard. One problem comes up again and " +
        "again: late launches. Owners ring every day to ask where their boat is. I have a way " +
        "to change that, called The Slipway Plan. Here is where it leads: Every Boat On Time.",
    );
    const unfamiliarIn = figureChecker(() => `three five ${JSON.stringify(ANSWERS)}`);
    for (const { text, written_by, out_of_date } of pieces) {
      assert.deepEqual([written_by, out_of_date], ["template", false]);
      assert.deepEqual(unfamiliarIn(text.replace(/^\d+\. /gm, "")), [], text);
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

  test("copy: a field that is empty only once private text is left out is said to be", async (stack) => {
    const statement = ANSWERS.deep_fear.fear;
    const { tools, id } = await newCanvas(stack, answersWith({ prize: { statement } }));
    await assert.rejects(tools.writeCopy(id, "pitch"), /First fill in Prize\. Text that repeats/);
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

  test("S9: every text of a piece stays, through edits and rewrites, a page at a time", async (stack) => {
    const { tools, id } = await newCanvas(stack, ANSWERS);
    const rewrite = (base_version) =>
      tools.writeCopy(id, "bio", { ...TEMPLATE, base_version, replace_edit: true });
    await tools.saveCopy(id, "bio", { text: "My own bio", base_version: 0 });
    const { text } = await rewrite(1);
    await tools.saveCopy(id, "bio", { text: `${text} `, base_version: 2 });
    await rewrite(3);
    await rewrite(4);
    await tools.saveCopy(id, "pitch", { text: "Another piece", base_version: 0 });
    await assert.rejects(tools.saveCopy(id, "bio", { text: "Stale", base_version: 1 }));

    const newest = await tools.listCopyRevisions(id, "bio", { limit: 3 });
    const oldest = await tools.listCopyRevisions(id, "bio", { limit: 3, before: 2 });
    assert.deepEqual([newest.has_more, oldest.has_more], [true, false]);
    assert.deepEqual(
      [...newest.revisions, ...oldest.revisions].map((each) => [each.written_by, each.text]),
      [["template", text], ["user", `${text} `], ["template", text], ["user", "My own bio"]],
    );
    await assert.rejects(tools.listCopyRevisions(id, "poem"), { code: "not_found" });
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

  test("copy: the model's text is kept, with a warning of a figure that the canvas lacks", async (stack) => {
    const { tools, client, id, owner, piece } = await newCanvas(stack, ANSWERS);
    await client.saveMemory(id, { text: "A survey costs £950" });
    const text = "I fix three things for Sunseeker and 200 yards.\n\n17. A survey is £950.";
    stack.model.next(writing(text));
    const written = await tools.writeCopy(id, "pitch");
    assert.deepEqual([written.text, written.written_by, written.notice], [text, "model", null]);
    assert.deepEqual(written.warnings, ["Check “200 yards”, which your canvas does not give."]);
    assert.deepEqual((await piece("pitch")).warnings, written.warnings);
    const { model_calls, reserved_tokens } = await usageOf(stack, owner.id);
    assert.deepEqual([model_calls, reserved_tokens], [1, 0]);
    const own = await tools.saveCopy(id, "pitch", { text: "I helped 180 yards.", base_version: 1 });
    assert.deepEqual(own.warnings, []);
  });

  test("copy: a piece warns of a marked figure in its own fields, written or not", async (stack) => {
    const canvas = await newCanvas(stack, ANSWERS);
    await markFigures(stack, canvas, "interview.proof", "200 yards refitted");
    const { warnings } = await canvas.piece("bio");
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /Proof has “200 yards”, which you have not confirmed yet/);
    assert.deepEqual((await canvas.tools.writeCopy(canvas.id, "bio", TEMPLATE)).warnings, warnings);
    assert.deepEqual((await canvas.piece("pitch")).warnings, []);
  });

  test("copy: K20 a client's name that the owner ruled out stays out of the bio", async (stack) => {
    const proof = "I halved late launches at Brightwater Marine";
    const { tools, client, id, piece } = await newCanvas(
      stack,
      answersWith({ interview: { proof } }),
    );
    await client.saveMemory(id, { text: "Brightwater Marine: never use that client's name" });
    const bio = "I'm Odile Varga. I halved late launches at a family boatyard.";
    stack.model.next(writing(bio));
    await tools.writeCopy(id, "bio");
    const [instructions, facts] = stack.model.requests[0].body.messages;
    assert.match(instructions.content, /outrank the facts[^]*never use that client's name/);
    assert.ok(facts.content.includes(proof));
    const { text, written_by, warnings } = await piece("bio");
    assert.deepEqual([text, written_by, warnings], [bio, "model", []]);

    const template = await tools.writeCopy(id, "bio", TEMPLATE);
    assert.match(template.warnings.join(), /cannot follow what the coach remembers/);
  });

  test("copy: K21 the model's bio of a German canvas survives", async (stack) => {
    const interview = {
      name: "Katrin Albers",
      company: "Albers Zahlenwerk",
      industry: "Finanzleitung für Zahnarztpraxen",
      specialty: "Liquidität planen",
      outcomes: "Ruhigere Monatsenden",
      proof: "Seit 12 Jahren im Geschäft",
    };
    const signature_method = { name: "Der Praxiskompass" };
    const { tools, id } = await newCanvas(stack, { interview, signature_method });
    const bio = "Ich bin Katrin Albers. Seit 12 Jahren bringe ich Klarheit in die Finanzen von " +
      "Zahnärzten, damit am Ende des Monats Zeit für Patienten und Familie bleibt.";
    stack.model.next(writing(bio));
    const { text, written_by, notice, warnings } = await tools.writeCopy(id, "bio");
    assert.deepEqual([text, written_by, notice, warnings], [bio, "model", null, []]);
  });

  test("copy: the deep fear is neither sent to the model nor quoted, even from another field", async (stack) => {
    const struggle = `The phone never stops. “${FEAR.toUpperCase()}” They hide.`;
    const { tools, client, id } = await newCanvas(stack, answersWith({ pain_1: { struggle } }));
    await client.saveMemory(id, { text: `Keep it warm.\n${FEAR}` });
    stack.model.fallback = writing(`You think: ${FEAR}`);
    for (const kind of COPY_KINDS) {
      assert.doesNotMatch((await tools.writeCopy(id, kind)).text, /my father/i);
    }
    for (const { prompt } of stack.model.requests) assert.doesNotMatch(prompt, /my father/i);
    assert.match(stack.model.requests[1].prompt, /Keep it warm[^]*never stops\. They hide\./);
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
