import assert from "node:assert/strict";
import Papa from "papaparse";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { deskRows } from "../../shared/features/coaching/desk.ts";
import { DESK_ROOM } from "../../shared/store/groups.ts";
import { draftOf, SECTION_IDS } from "../support/api.ts";
import {
  type Client,
  comment,
  FEAR,
  join,
  newClient,
  newCoach,
  person,
  type Test,
} from "./support.ts";
import type { TestStack } from "../support/stack.ts";

async function leaveFor(stack: TestStack, { id }: Client, days: number) {
  const then = `now() - interval '${days} days' where user_id = $1`;
  await stack.sql(`update documents set updated_at = ${then}`, [id]);
  await stack.sql(`update coach_access set created_at = ${then}`, [id]);
}

export function deskTests(test: Test) {
  test("those who are stuck come first, and the whole desk is one call", async (stack) => {
    const coach = await newCoach(stack);
    const names = [
      "Finished",
      "Ahead",
      "Behind",
      "Talking",
      "Unhappy",
      "Quiet",
      "Silent",
      "Asking",
    ];
    const clients: Record<string, Client> = {};
    for (const name of names) clients[name] = await newClient(stack, coach, { name });
    const { Finished, Ahead, Talking, Unhappy, Quiet, Silent, Asking } = clients;
    for (const id of SECTION_IDS) await Finished.save(id, { content: draftOf(id), status: "done" });
    await Ahead.save("icp", { content: draftOf("icp"), status: "done" });
    await Unhappy.save("pain_1", { content: draftOf("pain_1"), score: 2 });
    // Its rating is as private as the fear.
    await Ahead.save("deep_fear", { content: draftOf("deep_fear"), score: 1 });
    const id = await comment(coach, Asking.accessId);
    await Asking.coaches.reply(Asking.docId, id, { text: "Whose hours?" });
    await Talking.say("vc:go:pain_1", { coach: "worksheet" });
    for (const [client, days] of [[Finished, 30], [Talking, 30], [Quiet, 8], [Silent, 20]]) {
      await leaveFor(stack, client, days);
    }

    stack.rpcs.reset();
    const rows = await coach.desk();
    assert.deepEqual(stack.rpcs.calls, ["load_desk"]);
    assert.deepEqual(rows.map(({ name, stuck }) => [name, ...stuck].join(" ")), [
      "Asking awaits_coach",
      "Silent quiet",
      "Quiet quiet",
      "Unhappy rated_low",
      "Behind",
      "Talking",
      "Ahead",
      "Finished",
    ]);
    const { progress, sections } = rows[6];
    assert.deepEqual(progress, { done: 1, total: SECTION_IDS.length });
    assert.deepEqual(
      sections.filter(({ status }) => status !== "pending").map((each) => each.section_id),
      ["icp", "pain_1", "deep_fear"],
    );
  });

  test("a search finds words in any order, case or accent, and nothing private", async (stack) => {
    const coach = await newCoach(stack);
    const zoe = await newClient(stack, coach, { name: "Zoë Marsh" });
    await zoe.save("interview", { content: draftOf("interview", { company: "Café 100% Rye" }) });
    const other = await newClient(stack, coach, { name: "Omar" });
    await other.client.renameDocument(other.docId, FEAR);
    const found = async (search: string) => (await coach.desk(search)).map(({ name }) => name);
    for (const search of ["zoe", " RYE  cafe ", "100%", "marsh café"]) {
      assert.deepEqual(await found(search), ["Zoë Marsh"], search);
    }
    for (const search of ["Quokkaberry", "zoe omar", "_", ".*"]) {
      assert.deepEqual(await found(search), [], search);
    }
    assert.equal((await found("")).length, 2);
  });

  test("in the sheet, clients' text stays text, and each canvas type has its columns", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach, { name: '=HYPERLINK("x", "Jo")' });
    await client.save("interview", {
      content: draftOf("interview", { company: "+1;@SUM(A1), 你好" }),
    });
    const pitcher = person(stack);
    const started = { agent_id: "social-pitch", title: "-2+3" };
    pitcher.docId = (await pitcher.client.createDocument(started)).doc_id;
    await join(pitcher, coach, { name: "Omar" });

    const { name, type, text } = await coach.groups.exportCsv(coach.groupId);
    assert.deepEqual([name, type], ["Spring cohort.csv", "text/csv; charset=utf-8"]);
    const { data, errors } = Papa.parse(text, { header: true, skipEmptyLines: true });
    assert.deepEqual(errors, []);
    const columns = ["Client", "Business", "Title", "Canvas", "Value Canvas: Pain 1"];
    assert.deepEqual(data.map((row) => columns.map((column) => row[column])), [
      [`'=HYPERLINK("x", "Jo")`, "'+1;'@SUM(A1), 你好", "", "Value Canvas", "In progress"],
      ["Omar", "", "'-2+3", "Social Pitch", ""],
    ]);
    const searched = await coach.groups.exportCsv(coach.groupId, { search: "omar" });
    assert.doesNotMatch(searched.text, /HYPERLINK|Value Canvas/);
  });

  test("when time runs out, it is the largest canvases that go unread", async (stack) => {
    const coach = await newCoach(stack);
    for (const [name, words] of [["Large", 2000], ["Small", 1], ["Middling", 200]]) {
      const client = await newClient(stack, coach, { name });
      await client.save("interview", {
        content: draftOf("interview", { proof: "a ".repeat(words) }),
      });
    }
    const args = { user_id: coach.id, group_id: coach.groupId, room: DESK_ROOM };
    const [{ desk }] = await stack.sql("select load_desk($1::text::jsonb) as desk", [
      JSON.stringify(args),
    ]);
    let timeFor = 2;
    const rows = deskRows(desk.clients, CANVAS_TYPES, { now: 0, hasTime: () => timeFor-- > 0 });
    assert.deepEqual(rows.map(({ name, business }) => [name, business !== null]), [
      ["Large", false],
      ["Middling", true],
      ["Small", true],
    ]);
  });

  test("a huge canvas, or one of a type that has gone, keeps its row and breaks no other", async (stack) => {
    const coach = await newCoach(stack);
    const [huge, gone] = [
      await newClient(stack, coach, { name: "Huge" }),
      await newClient(stack, coach, { name: "Gone" }),
      await newClient(stack, coach, { name: "Usual" }),
    ];
    await huge.client.renameDocument(huge.docId, FEAR);
    await huge.save("icp", { content: draftOf("icp", { nickname: "word ".repeat(25_000) }) });
    await stack.sql("update documents set agent_id = 'retired' where user_id = $1", [gone.id]);
    const rows = await coach.desk();
    assert.deepEqual(
      rows.map((row) => [row.name, row.title, row.findings === null, row.progress.total]),
      [["Huge", null, true, 12], ["Usual", null, false, 12], ["Gone", null, true, 0]],
    );
    assert.match((await coach.groups.exportCsv(coach.groupId)).text, /Gone/);
    assert.ok((await coach.groups.openClient(huge.accessId)).findings.length > 0);
  });
}
