import assert from "node:assert/strict";
import { ANSWERS } from "../support/answers.ts";
import { draftOf, SECTION_IDS } from "../support/api.ts";
import { comment, FEAR, newClient, newCoach, refused, type Test } from "./support.ts";

const ON_FEAR = { section_id: "deep_fear", field_id: "fear" };

function sectionIn(canvas, id: string) {
  return canvas.sections.find(({ section_id }) => section_id === id);
}

export function shownTests(test: Test) {
  test("the preview is exactly what the coach is given, with the fear hidden or shown", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    const cost = `A client a month. ${FEAR}, for all my synergy.`;
    await client.save("pain_1", { content: draftOf("pain_1", { cost }) });
    await client.client.renameDocument(client.docId, FEAR);
    for (const shows_private of [false, true, false]) {
      await client.coaches.updateAccess(client.accessId, { shows_private });
      const preview = await client.coaches.preview(client.docId, { shows_private });
      const given = await coach.groups.openClient(client.accessId);
      assert.deepEqual(given, { ...given, ...preview });
      assert.deepEqual(
        [
          given.title,
          sectionIn(given, "deep_fear").fields,
          sectionIn(given, "pain_1").fields.cost,
          /synergy/.test(JSON.stringify(given.findings)),
        ],
        shows_private
          ? [FEAR, { fear: FEAR }, cost, true]
          : [null, null, "A client a month.", false],
      );
    }
  });

  test("hiding the fear makes no finding, and hides none but its own", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    for (const id of SECTION_IDS) await client.save(id, { content: draftOf(id), status: "done" });
    const found = async () => ({
      coach: (await coach.groups.openClient(client.accessId)).findings,
      owner: (await client.client.tools.check(client.docId)).findings
        .filter(({ section_id }) => section_id !== "deep_fear")
        .map(({ button: _button, ...finding }) => finding),
    });
    const before = await found();
    assert.deepEqual(before.coach, before.owner);
    await client.save("pain_1", { content: draftOf("pain_1", { symptom: "No synergy" }) });
    const after = await found();
    assert.deepEqual(after.coach, after.owner);
    const kinds = after.coach.map(({ kind }) => kind);
    assert.ok(kinds.includes("jargon") && kinds.includes("out_of_date"), kinds.join());
    const [row] = await coach.desk();
    assert.deepEqual([row.business, row.findings], [ANSWERS.interview.company, kinds.length]);
  });

  test("comments on the fear are open to the coach only while it is shown", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    const show = (shows_private: boolean) =>
      client.coaches.updateAccess(client.accessId, { shows_private });
    await refused(comment(coach, client.accessId, ON_FEAR), "not_found", /does not show you/);
    await show(true);
    const id = await comment(coach, client.accessId, ON_FEAR);
    await client.coaches.reply(client.docId, id, { text: "It is about my father" });
    const seen = async () => [
      (await coach.groups.openClient(client.accessId)).comments.length,
      (await coach.desk())[0].awaits_coach,
    ];
    await show(false);
    assert.deepEqual(await seen(), [0, 0]);
    await refused(coach.groups.reply(client.accessId, id, { text: "Go on" }), "not_found");
    await refused(client.coaches.reply(client.docId, id, { text: "And more" }), "forbidden");
    await show(true);
    assert.deepEqual(await seen(), [1, 1]);
  });

  test("a field has changed only if it reads differently from what the coach had", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    const write = (cost: string) => client.save("pain_1", { content: draftOf("pain_1", { cost }) });
    const changed = async () =>
      [
        ...await client.comments(),
        ...(await coach.groups.openClient(client.accessId)).comments,
      ].map(({ field_changed }) => field_changed);
    await write(`A client a month. ${FEAR}.`);
    await comment(coach, client.accessId);
    await comment(coach, client.accessId, { seen: "What it said yesterday" });
    assert.deepEqual(await changed(), [false, true, false, true]);
    await write("What it said yesterday");
    assert.deepEqual(await changed(), [true, false, true, false]);
  });
}
