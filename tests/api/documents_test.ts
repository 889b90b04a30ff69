import assert from "node:assert/strict";
import { heading, paragraph } from "../../shared/draft/tiptap.ts";
import { ANSWERS } from "../support/answers.ts";
import { draftOf, Owner, SECTION_IDS } from "../support/api.ts";
import { stackTests, type TestUser, waitFor } from "../support/stack.ts";

const test = stackTests();

function listen(user: TestUser, topic: string) {
  const events: unknown[] = [];
  return new Promise<{ status: string; events: unknown[] }>((resolve) =>
    user.supabase.channel(topic, { config: { private: true } })
      .on("broadcast", { event: "section_changed" }, ({ payload: { id: _, ...change } }) => {
        events.push(change);
      })
      .subscribe((status) => resolve({ status, events }))
  );
}

test("the owner hears of each save, and another user cannot listen", async (stack) => {
  const [user, other] = [await stack.guest(), await stack.guest()];
  const owner = await new Owner(stack, user).startAt("pain_1");
  const mine = await listen(user, `user:${user.id}`);
  const theirs = await listen(other, `user:${user.id}`);
  assert.deepEqual([mine.status, theirs.status], ["SUBSCRIBED", "CHANNEL_ERROR"]);

  await owner.say("Late launches");
  const [{ version }] = owner.reply.saved;
  await owner.save("pain_1", { content: draftOf("pain_1"), status: "done" });
  await waitFor(() => mine.events.length === 2);
  const about = { doc_id: owner.docId, section_id: "pain_1" };
  assert.deepEqual(mine.events, [
    { ...about, version, status: "in_progress", author: "agent" },
    { ...about, version: version + 1, status: "done", author: "user" },
  ]);
  assert.deepEqual(theirs.events, []);
});

test("a section comes with its rules; only a back end gets its prompt", async (stack) => {
  const user = await stack.guest();
  const owner = await new Owner(stack, user).startAt("pain_1", { symptom: "Late launches" });
  const section = await owner.section("pain_1");
  assert.deepEqual(section.required_fields, Object.keys(ANSWERS.pain_1));
  assert.deepEqual(section.validation_rules[0].words, { min: 1, max: 3 });
  assert.equal(section.draft.plain_text, "Symptom\nLate launches\nStruggle\nCost\nConsequence");
  assert.equal(section.system_prompt, undefined);
  assert.deepEqual((await owner.sections()).map(({ section_id }) => section_id), SECTION_IDS);

  const path = `documents/${owner.docId}/sections/pain_1?user_id=${user.id}`;
  const headers = { Authorization: `Bearer ${stack.secretKey}` };
  const trusted = await (await fetch(`${stack.url}/functions/v1/${path}`, { headers })).json();
  assert.match(trusted.system_prompt, /consequence/);
});

test("a refused save names its cause and changes nothing", async (stack) => {
  const owner = await new Owner(stack).startAtRating("pain_1");
  const before = await owner.section("pain_1");
  const content = draftOf("pain_1", { cost: "" });
  const refusals = [
    [{ content, base_version: before.version - 1 }, 409, /is at version/],
    [{ content, status: "done" }, 400, /without cost/],
    [{ content, score: 6 }, 400, /^score/],
    [{ content: { type: "doc", content: [{ type: "table" }] } }, 400, /"table"/],
    [{ content: draftOf("pain_1", { cost: "x".repeat(200_000) }) }, 413, /200 KB/],
    [{}, 400, /content is required/],
  ] as const;
  for (const [body, status, cause] of refusals) {
    const answer = await owner.call("PUT", `documents/${owner.docId}/sections/pain_1`, body);
    assert.equal(answer.status, status);
    assert.match(answer.body.error.message, cause);
  }
  assert.deepEqual(await owner.section("pain_1"), before);
});

test("the agent's write keeps the user's notes and formatting", async (stack) => {
  const owner = await new Owner(stack).startAt("pain_1");
  const bold = { type: "text", text: "Late launches", marks: [{ type: "bold" }] };
  const own = [heading("Notes"), paragraph("Ask Piet about this")];
  const start = [heading("Symptom"), { type: "paragraph", content: [bold] }];
  await owner.save("pain_1", { content: { type: "doc", content: [...start, ...own] } });
  const { message, section } = await owner.sync("pain_1");
  assert.deepEqual(section.missing_headings, ["struggle", "cost", "consequence"]);
  assert.match(message.content, /can't find a heading for Struggle, Cost and Consequence/);

  await owner.say("Owners ring all day.");
  const added = [heading("Struggle"), paragraph("Owners ring all day.")];
  const { draft } = await owner.section("pain_1");
  assert.deepEqual(draft.content.content, [...start, ...own, ...added]);
  assert.match(await owner.exported("markdown"), /### Notes\n\nAsk Piet about this/);
});

test("an answer sent after an unannounced edit does not replace that edit", async (stack) => {
  const owner = await new Owner(stack).startAt("prize");
  await owner.save("prize", { content: draftOf("prize", { statement: "Typed By Hand" }) });
  await owner.say("Said In Chat");
  const { fields, suggestions: [suggestion] } = await owner.section("prize");
  assert.deepEqual([fields.statement, suggestion.value], ["Typed By Hand", "Said In Chat"]);

  const path = `documents/${owner.docId}/sections/prize/suggestions/${suggestion.id}`;
  const accepted = await owner.expectOk("POST", path, { decision: "accept" });
  assert.deepEqual([accepted.fields.statement, accepted.suggestions], ["Said In Chat", []]);
  assert.equal((await owner.call("POST", path, { decision: "reject" })).status, 404);
});

test("a sync says what changed and what is missing, once for a version", async (stack) => {
  const owner = await new Owner(stack).startAt("pain_1");
  await owner.save("pain_1", { content: draftOf("pain_1", { cost: "" }) });
  const { message } = await owner.sync("pain_1");
  assert.match(message.content, /Symptom, Struggle and Consequence changed\. Still empty: Cost\./);
  assert.equal(message.custom_data.asking.field_id, "cost");
  const history = await owner.history();
  assert.deepEqual((await owner.sync("pain_1")).message, message);
  assert.deepEqual(await owner.history(), history);

  await owner.say("Six refunds");
  assert.equal((await owner.fields("pain_1")).cost, "Six refunds");
});

test("S7: after an edit elsewhere, a sync names the open question and asks it again", async (stack) => {
  const owner = await new Owner(stack).startAt("pain_2", {}, ["pain_1"]);
  const question = owner.reply.text.split("\n\n").slice(-2).join("\n\n");
  await owner.save("pain_1", { content: draftOf("pain_1", { cost: "" }) });
  const { message } = await owner.sync("pain_1");
  assert.match(message.content, /^I see your edit to \*\*Pain 1/);
  assert.ok(message.content.endsWith(`We are still on **Pain 2: Symptom**.\n\n${question}`));
  await owner.say("Thin margins");
  assert.equal((await owner.fields("pain_2")).symptom, "Thin margins");
});

test("an edit after approval is flagged, there and in what draws on it", async (stack) => {
  const owner = await new Owner(stack).startAt("prize", {}, ["pain_1", "payoff_1", "payoff_2"]);
  const flags = async () =>
    (await owner.sections()).filter((each) => each.edited_since_approval || each.changed_sources[0])
      .map((each) => [each.section_id, each.edited_since_approval, each.changed_sources]);
  await owner.save("pain_1", { content: draftOf("pain_1", { cost: "A lost season" }) });
  assert.deepEqual(await flags(), [["pain_1", true, []], ["payoff_1", false, ["pain_1"]]]);
  await owner.save("pain_1", { content: draftOf("pain_1") });
  assert.deepEqual(await flags(), []);

  const emptied = await owner.save("pain_1", { content: draftOf("pain_1", { cost: "" }) });
  assert.equal(emptied.status, "in_progress");
});

test("every draft is a revision with its author, and can be restored", async (stack) => {
  const owner = await new Owner(stack).startAt("prize");
  await owner.say("First Words");
  await owner.save("prize", { content: draftOf("prize", { statement: "Second Words" }) });
  const path = `documents/${owner.docId}/sections/prize`;
  const { revisions } = await owner.expectOk("GET", `${path}/revisions`);
  await owner.expectOk("POST", `${path}/restore`, { version: revisions[1].version });

  const page = await owner.expectOk("GET", `${path}/revisions?limit=2`);
  const rest = await owner.expectOk("GET", `${path}/revisions?before=${page.revisions[1].version}`);
  assert.deepEqual([page.has_more, rest.has_more], [true, false]);
  assert.deepEqual(
    [...page.revisions, ...rest.revisions].map(({ author, fields }) => [author, fields.statement]),
    [["user", "First Words"], ["user", "Second Words"], ["agent", "First Words"]],
  );
  assert.equal((await owner.call("POST", `${path}/restore`, { version: 99 })).status, 404);
});

test("a document takes its company's name until it is renamed, and can be deleted", async (stack) => {
  const owner = new Owner(stack);
  owner.docId = "doc_123";
  await owner.say("Hello");
  const listed = async () => (await owner.expectOk("GET", "documents"))[0];
  assert.equal((await listed()).title, "My Value Canvas");
  await owner.save("interview", { content: draftOf("interview"), status: "done" });
  const { doc_id, title, progress, threads } = await listed();
  assert.deepEqual([doc_id, title, progress.done], ["doc_123", "Keel & Compass", 1]);
  assert.deepEqual(threads.map(({ thread_id }) => thread_id), [owner.threadId]);

  await owner.expectOk("PATCH", "documents/doc_123", { title: "Łódź 画布 🚀" });
  await owner.save("interview", { content: draftOf("interview", { company: "Another" }) });
  assert.equal((await listed()).title, "Łódź 画布 🚀");

  await owner.expectOk("DELETE", "documents/doc_123");
  assert.equal(await listed(), undefined);
  assert.equal((await owner.send("Hello")).status, 404);
});

test("info needs no sign-in, and lists the coach and the sections", async (stack) => {
  const info = await (await fetch(`${stack.url}/functions/v1/info`)).json();
  assert.deepEqual([info.status, info.coach], ["ok", "worksheet"]);
  assert.equal(info.limits.message_characters, 20_000);
  assert.deepEqual(info.agents[0].sections.map(({ section_id }) => section_id), SECTION_IDS);
});
