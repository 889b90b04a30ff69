import assert from "node:assert/strict";
import { payloads } from "../../shared/contract/payloads.ts";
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
      const { left_out, ...preview } = await client.coaches.preview(client.docId, {
        shows_private,
      });
      const given = await coach.groups.openClient(client.accessId);
      assert.deepEqual(given, { ...given, ...preview });
      assert.deepEqual(left_out, shows_private ? [] : ["The title", "Pain 1: Cost"]);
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

  test("deleting or rewriting the fear does not show the coach its repeats", async (stack) => {
    const coach = await newCoach(stack);
    const changes = {
      deleted: [""],
      rewritten: ["Something else altogether", "And another thing"],
      "rubbed out slowly": [45, 30, 15, 5, 0].map((length) => FEAR.slice(0, length)),
    };
    const repeats = {
      answer: (client) =>
        client.save("pain_1", { content: draftOf("pain_1", { cost: `Dear. ${FEAR}.` }) }),
      title: (client) => client.client.renameDocument(client.docId, FEAR),
    };
    for (const [how, fears] of Object.entries(changes)) {
      for (const [where, repeat] of Object.entries(repeats)) {
        const client = await newClient(stack, coach);
        await repeat(client);
        const given = async () =>
          JSON.stringify([await coach.groups.openClient(client.accessId), await coach.desk()]);
        for (const fear of fears) {
          await client.say(payloads.fill("deep_fear", { fear }), { coach: "worksheet" });
          assert.doesNotMatch(await given(), /Quokkaberry/, `${where}, ${how} to "${fear}"`);
        }
        const copy = await client.client.versions.duplicate(client.docId);
        assert.doesNotMatch(
          JSON.stringify(await client.coaches.preview(copy.doc_id)),
          /Quokkaberry/,
        );
        await client.coaches.updateAccess(client.accessId, { shows_private: true });
        assert.match(await given(), /Quokkaberry/);
        await client.coaches.endAccess(client.accessId);
      }
    }
  });

  test("text that was in the fear by mistake, and not repeated then, is no secret", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    await client.save("deep_fear", { content: draftOf("deep_fear", { fear: "" }) });
    await client.save("pain_1", { content: draftOf("pain_1", { cost: FEAR }) });
    const given = await coach.groups.openClient(client.accessId);
    assert.equal(sectionIn(given, "pain_1").fields.cost, FEAR);
  });

  test("only the owner is told that the coach had a part of a field", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    const cost = `A client a month. ${FEAR}.`;
    await client.save("pain_1", { content: draftOf("pain_1", { cost }) });
    await comment(coach, client.accessId);
    await comment(coach, client.accessId, { field_id: "symptom" });
    // Nor does a right guess at the whole tell the coach anything.
    await comment(coach, client.accessId, { seen: cost });
    const told = (comments) => comments.map((each) => [each.partly_hidden, each.field_changed]);
    assert.deepEqual(told(await client.comments()), [[true, false], [false, false], [
      false,
      false,
    ]]);
    const { comments } = await coach.groups.openClient(client.accessId);
    assert.deepEqual(told(comments), [[false, false], [false, false], [false, true]]);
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
