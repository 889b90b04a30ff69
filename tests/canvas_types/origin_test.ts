/** A pitch that is started from a Value Canvas. */
import assert from "node:assert/strict";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { exchange, lastPrompt, modelTests, set } from "../conversation/support.ts";
import {
  answersWith,
  FEAR,
  fieldsOfDocument,
  markFigures,
  newCanvas,
} from "../features/support.ts";
import { ANSWERS } from "../support/answers.ts";
import { draftOf } from "../support/api.ts";
import { answersFor, finishWithWorksheet, ownerOf } from "../support/canvas_types.ts";

const test = modelTests();
const answersTo = (type: string) => answersFor(CANVAS_TYPES.find(({ id }) => id === type));
const startFrom = (stack, origin, type: string, extra = {}) =>
  ownerOf(stack, type, { from_doc_id: origin.id, ...extra }, origin.owner);

test("the worksheet coach asks only for what the Value Canvas does not say", async (stack) => {
  const origin = await newCanvas(stack, ANSWERS);
  const { owner, client, id } = await startFrom(stack, origin, "social-pitch");
  const made = await client.getDocument(id);
  assert.deepEqual([made.started_from, made.title, made.progress.done], [
    origin.id,
    ANSWERS.interview.company,
    0,
  ]);
  assert.equal(
    fieldsOfDocument(made).same.customers,
    "I mostly work with one kind of client: the owner of a family boatyard.",
  );
  const asked = await finishWithWorksheet(owner, answersTo("social-pitch"));
  assert.deepEqual(asked.filter((each) => !each.startsWith("rating")), [
    "name.role",
    "aim.focus",
    "game.change",
  ]);
  assert.match((await owner.history())[1].content, /It starts from your Value Canvas/);

  const mission = await startFrom(stack, origin, "mission-pitch");
  const { name, company } = ANSWERS.interview;
  assert.equal((await client.getDocument(mission.id)).title, `${name}, ${company}`);
  const story = await finishWithWorksheet(mission.owner, answersTo("mission-pitch"));
  assert.deepEqual(story.filter((each) => each.includes("mission")), ["rating mission"]);
});

test("the model is told the Value Canvas as it now is, and nothing private", async (stack) => {
  const origin = await newCanvas(
    stack,
    answersWith({ interview: { proof: `Two awards. ${FEAR}` } }),
  );
  await origin.client.saveMemory(origin.id, { text: `Never say cheap.\n${FEAR}` });
  await origin.edit("pain_1", { cost: "£7,300 a year" });
  const { owner, client, id } = await startFrom(stack, origin, "social-pitch");
  assert.equal(
    fieldsOfDocument(await client.getDocument(id)).fame.claim,
    "One highlight so far: two awards.",
  );
  assert.doesNotMatch((await owner.say("vc:continue")).text, /your name|business called/);

  await client.saveSection(origin.id, "prize", {
    content: draftOf("prize", { statement: "Afloat By April" }),
  });
  const { changes } = await exchange(stack, owner, "Use my costs", {
    actions: [set("pain.problem", "They lose £7,300 a year, and 19 boats.")],
    reply: "Done.",
  });
  const { all } = lastPrompt(stack);
  for (const known of ["Afloat By April", ANSWERS.icp.trigger, "Never say cheap"]) {
    assert.ok(all.includes(known), known);
  }
  assert.ok(!all.includes(FEAR) && !all.includes(ANSWERS.icp.fit));
  assert.deepEqual(changes[0].to_check, ["19 boats"]);
});

test("a figure that was not confirmed there is not confirmed here", async (stack) => {
  const origin = await newCanvas(stack);
  await markFigures(stack, origin, "interview.proof", "We saved a yard £40,000");
  const { owner } = await startFrom(stack, origin, "social-pitch");
  assert.deepEqual((await owner.section("fame")).to_check, [{
    field_id: "claim",
    figure: "£40,000",
  }]);
  assert.equal((await owner.section("same")).draft, null);
});

test("a pitch outlives its Value Canvas, and then knows only what it holds", async (stack) => {
  const origin = await newCanvas(stack, ANSWERS);
  const { owner, client, id } = await startFrom(stack, origin, "social-pitch");
  await client.deleteDocument(origin.id);
  const document = await client.getDocument(id);
  assert.deepEqual([document.started_from, fieldsOfDocument(document).name.owner], [
    null,
    ANSWERS.interview.name,
  ]);
  await exchange(stack, owner, "Hello", { reply: "Hello." });
  assert.ok(!lastPrompt(stack).all.includes(ANSWERS.icp.trigger));
});

test("starting it again changes nothing, and a wrong origin makes no document", async (stack) => {
  const origin = await newCanvas(stack, ANSWERS);
  const { owner, client, id } = await startFrom(stack, origin, "social-pitch");
  await owner.say("vc:use:name:company:Keel", { coach: "worksheet" });
  const before = await client.getDocument(id);
  assert.deepEqual(
    await client.createDocument({ doc_id: id, agent_id: "social-pitch", from_doc_id: origin.id }),
    before,
  );

  const stranger = await newCanvas(stack, ANSWERS);
  for (
    const [agent_id, from_doc_id, code, message] of [
      ["social-pitch", stranger.id, "not_found", /no document with that from_doc_id/],
      [
        "mission-pitch",
        id,
        "invalid_request",
        /is a social-pitch, but a Mission Pitch starts from a value-canvas/,
      ],
      [undefined, origin.id, "invalid_request", /a Value Canvas starts from no other/],
    ]
  ) await assert.rejects(client.createDocument({ agent_id, from_doc_id }), { code, message });
  assert.equal((await client.listDocuments()).length, 2);
});
