/** How a request names a canvas type, and what becomes of a document whose definition changes. */
import assert from "node:assert/strict";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { agentFor, runAgent } from "../integration/transports.ts";
import { Owner } from "../support/api.ts";
import { clientOf, ownerOf } from "../support/canvas_types.ts";
import { stackTests } from "../support/stack.ts";

const test = stackTests();

function post(stack, path: string, body: object) {
  const headers = { apikey: stack.secretKey };
  return fetch(stack.url + path, { method: "POST", headers, body: JSON.stringify(body) });
}

test("each type has its short paths, and a thread keeps its type without naming it", async (stack) => {
  for (const { id, title, sections: [first] } of CANVAS_TYPES) {
    const owner = new Owner(stack);
    const body = { user_id: owner.id, message: "Hello" };
    const { output, thread_id, doc_id } = await (await post(stack, `/${id}/invoke`, body)).json();
    assert.ok(output.content.includes(`Let's write your ${title}`));
    const stream = await post(stack, `/${id}/stream`, { ...body, thread_id, message: "Jo" });
    assert.match(await stream.text(), /"saved":\[\{/);

    Object.assign(owner, { threadId: thread_id, docId: doc_id });
    await owner.say(`vc:go:${first.id}`);
    assert.equal((await owner.history()).at(-2).content, `Go to ${first.title}`);
    const client = clientOf(stack, owner);
    assert.equal(
      (await client.syncSection(thread_id, first.id, { agentId: id })).section.section_id,
      first.id,
    );
    assert.deepEqual((await client.listDocuments()).map(({ agent_id }) => agent_id), [id]);
  }
});

test("a request that names another type, or another type's button, is refused and stores nothing", async (stack) => {
  const { owner, client, id } = await ownerOf(stack, "mission-pitch");
  await owner.say("Hello");
  const { id: user_id, threadId: thread_id } = owner;
  const isAPitch = /agent_id is value-canvas, but the document is a mission-pitch/;
  const listed = /the canvas types are value-canvas, .*social-pitch/;
  for (
    const [path, body, cause] of [
      ["/value-canvas/invoke", { thread_id }, isAPitch],
      ["/value-canvas/stream", { doc_id: id }, isAPitch],
      ["/functions/v1/value-canvas-invoke", { thread_id, agent_id: "value-canvas" }, isAPitch],
      ["/functions/v1/documents", { doc_id: id, agent_id: "value-canvas" }, isAPitch],
      ["/functions/v1/documents", { agent_id: "elevator" }, listed],
      ["/functions/v1/documents?agent_id=elevator", {}, listed],
      ["/social-pitch/invoke", { from_doc_id: id }, /from_doc_id is for POST documents/],
      ["/elevator/invoke", {}, listed],
      ["/mission-pitch/invoke", { agent_id: "social-pitch" }, /differs/],
      ["/mission-pitch/invoke", { thread_id, message: "vc:go:icp" }, /no button sends it/],
    ]
  ) {
    const response = await post(stack, path, { user_id, message: "Mine", ...body });
    assert.equal(response.status, 400, path);
    assert.match((await response.json()).error.message, cause);
  }
  await assert.rejects(client.syncSection(thread_id!, "theme"), { message: isAPitch });
  await assert.rejects(client.syncSection(thread_id!, "icp", { agentId: "mission-pitch" }), {
    code: "not_found",
    message: /sections are theme/,
  });
  const documents = await client.listDocuments();
  assert.deepEqual(
    [documents.length, documents[0].threads.length, (await owner.history()).length],
    [1, 1, 2],
  );
});

test("an AG-UI run names a type, and a restored thread keeps it", async (stack) => {
  const user = await stack.guest();
  const agent = agentFor(stack, user);
  await runAgent(agent, { forwardedProps: { agent_id: "social-pitch" } });
  const restored = agentFor(stack, user, { threadId: agent.threadId });
  await runAgent(restored);
  assert.deepEqual([restored.state.agent_id, restored.state.sections[0].section_id], [
    "social-pitch",
    "name",
  ]);
});

test("the definitions need no sign-in, and hold nothing that a model is told", async (stack) => {
  const text = await (await fetch(`${stack.url}/functions/v1/info/definitions`)).text();
  const { definitions } = JSON.parse(text);
  assert.deepEqual(
    definitions.map(({ id, sections, page }) => ({ id, sections, page })),
    CANVAS_TYPES.map(({ id, sections, page }) => ({ id, sections, page })),
  );
  assert.doesNotMatch(text, /"brief"|You are a/);
});

test("a document whose type was taken away is listed, says why it won't open, and can be deleted", async (stack) => {
  const { owner, client, id } = await ownerOf(stack, "social-pitch");
  await owner.say("Hello");
  const { link } = await client.tools.share(id);
  await stack.sql("update documents set agent_id = 'retired' where doc_id = $1", [id]);
  await assert.rejects(client.tools.openShared(link!.token), { code: "not_found" });
  assert.equal((await client.listDocuments())[0].title, "My retired");
  const message = /is a retired, and the server no longer has that canvas type/;
  await assert.rejects(client.getDocument(id), { message });
  assert.match((await owner.send("Jo")).body.error.message, message);
  assert.equal((await owner.history()).length, 2);
  await client.deleteDocument(id);
  assert.deepEqual(await client.listDocuments(), []);
});

test("a thread goes on after the field or the section that it stood at is taken out", async (stack) => {
  for (const gone of [{ field: "old" }, { section: "old" }, { return_to: ["old"] }]) {
    const { owner, client, id } = await ownerOf(stack, "social-pitch");
    await owner.say("Hello");
    await owner.say("Jo Marsh");
    await stack.sql(
      "update threads set checkpoint = checkpoint || $2::text::jsonb where doc_id = $1",
      [id, JSON.stringify(gone)],
    );
    await stack.sql(
      `update section_states set to_check = '[{"field_id": "old", "figure": "3"}]' where doc_id = $1`,
      [id],
    );
    await owner.say("vc:continue");
    assert.equal(owner.asking, "name.role");
    await owner.say("the founder");
    assert.equal((await client.getSection(id, "name")).fields.owner, "Jo Marsh");
  }
});
