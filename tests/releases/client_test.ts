/** The client that release 13b6d38 built, against today's functions. */
import assert from "node:assert/strict";
import { Ajv2020 } from "ajv/dist/2020.js";
import { ANSWERS } from "../support/answers.ts";
import { draftOf, Owner, SECTION_IDS } from "../support/api.ts";
import { stackTests, type TestStack, type TestUser, waitFor } from "../support/stack.ts";
import {
  newRequestId,
  payloads,
  subscribeToSections,
  ValueCanvasClient,
} from "./13b6d38/client.js";
import { jsonFixture } from "./support.ts";

const test = stackTests({ model: true });
const TYPES = jsonFixture("types.json");
const ajv = new Ajv2020({ strict: false, validateFormats: false });

/** Each method's declared answer, by its schema's name. `null` where it is no JSON answer. */
const RETURNS = {
  info: "infoResponse",
  invoke: "invokeResponse",
  stream: null,
  stop: "stopResponse",
  history: "historyResponse",
  syncSection: "syncResponse",
  listDocuments: "documentSummary",
  createDocument: "documentDetail",
  getDocument: "documentDetail",
  renameDocument: "documentDetail",
  deleteDocument: null,
  listSections: "sectionSummary",
  getSection: "sectionDetail",
  saveSection: "sectionDetail",
  listRevisions: "revisionsResponse",
  restoreRevision: "sectionDetail",
  resolveSuggestion: "sectionDetail",
  exportDocument: null,
  import: "importResponse",
  decide: "documentDetail",
  check: "checkResponse",
  review: "checkResponse",
  listCopy: "copyResponse",
  writeCopy: "writeCopyResponse",
  saveCopy: "copyPiece",
  getShare: "shareResponse",
  share: "shareResponse",
  revokeShare: "shareResponse",
  openShared: "sharedCanvas",
};

function assertIs(type: string, value: unknown) {
  for (const each of [value].flat()) {
    assert.ok(ajv.validate(TYPES[type], each), `not a ${type}: ${JSON.stringify(ajv.errors)}`);
  }
}

/** The client, with every answer held to the type that it declared then. */
function releasedClient({ url, publishableKey }: TestStack, user: TestUser) {
  const client = new ValueCanvasClient({ url, apiKey: publishableKey, accessToken: user.token });
  const uncalled = new Set<string>();
  for (const part of [client, client.tools]) {
    for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(part))) {
      if (name === "constructor") continue;
      const method = part[name].bind(part);
      uncalled.add(name);
      part[name] = (...args) => {
        uncalled.delete(name);
        if (RETURNS[name] === null) return method(...args);
        return method(...args).then((answer) => (assertIs(RETURNS[name], answer), answer));
      };
    }
  }
  return { client, uncalled };
}

async function converse(stack: TestStack, client, doc_id: string) {
  const actions = [{ type: "set_field", field: "interview.name", value: "Odile Varga" }];
  stack.model.next({ actions, asks: ["interview.company"], reply: "And your company?" });
  const request = { message: "I am Odile Varga", doc_id, request_id: newRequestId() };
  const events = await Array.fromAsync(client.stream(request));
  const [{ thread_id }, { message }] = [events[0], events.at(-1)];
  assertIs("aiMessage", message);
  assert.equal(events.map(({ text }) => text ?? "").join(""), message.content);
  assert.equal((await client.getSection(doc_id, "interview")).fields.name, "Odile Varga");

  const click = async (message: string) =>
    (await client.invoke({ message, thread_id, coach: "worksheet" })).output.custom_data;
  assert.deepEqual((await click(payloads.goTo("prize", "statement"))).asking.field_id, "statement");
  const { saved } = await click(payloads.use("prize", "statement", "Every Boat On Time"));
  assert.equal((await click(payloads.rate("prize", saved[0].version, 5))).progress.done, 1);

  stack.model.next({ status: 401 });
  const failing = Array.fromAsync(client.stream({ message: "Keel & Compass", thread_id }));
  await assert.rejects(failing, { name: "ApiError", code: "model_failed" });
  await client.stop({ thread_id });
  assert.equal((await client.syncSection(thread_id, "prize")).section.status, "done");
  const { messages } = await client.history({ thread_id });
  assert.deepEqual([messages[0].content, messages[1].content], [request.message, message.content]);
}

async function edit(client, id: string) {
  await assert.rejects(client.exportDocument(id), { code: "canvas_incomplete" });
  await client.saveSection(id, "icp", { content: draftOf("icp", { role: "Anyone" }) });
  const stale = client.saveSection(id, "icp", { content: draftOf("icp"), base_version: 0 });
  await assert.rejects(stale, { code: "version_conflict" });
  const [{ version }] = (await client.listRevisions(id, "icp", { limit: 1 })).revisions;
  await client.saveSection(id, "icp", { content: draftOf("icp"), status: "done" });
  assert.equal((await client.restoreRevision(id, "icp", { version })).fields.role, "Anyone");

  for (const section of SECTION_IDS) {
    await client.saveSection(id, section, { content: draftOf(section), status: "done", score: 4 });
  }
  assert.deepEqual((await client.listSections(id)).map((each) => each.section_id), SECTION_IDS);
  assert.deepEqual((await client.getDocument(id)).progress, { done: 12, total: 12 });
  await client.renameDocument(id, "Café 東京");
  for (const [format, extension] of [["markdown", "md"], ["html", "html"], ["json", "json"]]) {
    const { name, text } = await client.exportDocument(id, { format });
    assert.equal(name, `Café 東京.${extension}`);
    assert.ok(text.includes(ANSWERS.prize.statement));
  }
}

async function useFeatures(stack: TestStack, client, id: string) {
  const { tools } = client;
  const text = "Company: Tide & Timber\nIndustry: Marine joinery";
  const [first, second] = (await tools.import(id, { text, coach: "worksheet" })).fields;
  const { section_id, suggestion_id } = first;
  await tools.decide(id, { decisions: [{ section_id, suggestion_id, decision: "accept" }] });
  const { fields } = await client
    .resolveSuggestion(id, section_id, second.suggestion_id, { decision: "reject" });
  assert.deepEqual([fields.company, fields.industry], ["Tide & Timber", "Boatyard consulting"]);

  await client.saveSection(id, "pain_2", { content: draftOf("pain_2", ANSWERS.pain_1) });
  assert.ok((await tools.check(id)).findings.some(({ kind }) => kind === "same_pain"));
  const pairs = [{ field: "payoff_1.objective", reason: "It meets the pain.", holds: true }];
  stack.model.next({ json: { pairs, reactions: [] } });
  assert.deepEqual((await tools.review(id)).findings.map(({ kind }) => kind), [
    "payoff_answers_pain",
  ]);

  const { version } = await tools.writeCopy(id, "pitch", { coach: "worksheet" });
  await tools.saveCopy(id, "pitch", { text: "In my own words.", base_version: version });
  const { pieces } = await tools.listCopy(id);
  assert.equal(pieces.find(({ kind }) => kind === "pitch").text, "In my own words.");

  const { link } = await tools.share(id);
  assert.deepEqual((await tools.getShare(id)).link, link);
  assert.deepEqual((await tools.openShared(link.token)).fields.prize, ANSWERS.prize);
  await tools.revokeShare(id);
  await assert.rejects(tools.openShared(link.token), { code: "not_found" });
}

/** Returns the ids of the documents that are left. */
async function useEveryMethod(stack: TestStack, user: TestUser) {
  const { client, uncalled } = releasedClient(stack, user);
  assert.equal((await client.info()).agents[0].id, "value-canvas");
  const { doc_id } = await client.createDocument({ title: "A first try" });
  await converse(stack, client, doc_id);
  await edit(client, doc_id);
  await useFeatures(stack, client, doc_id);
  await client.deleteDocument(doc_id);
  const left = await client.listDocuments();
  assert.deepEqual([...uncalled], []);
  return left.map(({ doc_id }) => doc_id);
}

test("13b6d38's client works in every method, and gets the types that it declares", async (stack) => {
  assert.deepEqual(await useEveryMethod(stack, await stack.guest()), []);
});

test("13b6d38's client works beside documents of other types, and can open them", async (stack) => {
  const user = await stack.guest();
  const { client } = releasedClient(stack, user);
  const others = (await client.info()).agents.slice(1);
  assert.ok(others.length > 0);
  for (const { id } of others) {
    await new Owner(stack, user).expectOk("POST", "documents", { doc_id: id, agent_id: id });
  }
  const left = await useEveryMethod(stack, user);
  assert.deepEqual(left.sort(), others.map(({ id }) => id).sort());

  // Its turns name no type, so they take the document's own.
  for (const { id: doc_id, sections: [{ section_id }] } of others) {
    const { thread_id } = await client.invoke({ message: "Hello", doc_id, coach: "worksheet" });
    const { output } = await client.invoke({
      message: "Odile Varga",
      thread_id,
      coach: "worksheet",
    });
    assert.equal(output.custom_data.saved[0].section_id, section_id);
    // This one route has "value-canvas" in its path, and so names the wrong type.
    await assert.rejects(client.syncSection(thread_id, section_id), { code: "invalid_request" });
    assert.equal((await client.getDocument(doc_id)).sections[0].section_id, section_id);
    assert.match((await client.exportDocument(doc_id, { partial: true })).text, /Odile Varga/);
    await client.tools.openShared((await client.tools.share(doc_id)).link.token);
  }
});

test("13b6d38's subscription hears a change", async (stack) => {
  const user = await stack.guest();
  const { client } = releasedClient(stack, user);
  const { doc_id } = await client.createDocument();
  const [changes, connections] = [[], []];
  const unsubscribe = subscribeToSections(user.supabase, user.id, {
    onChange: (change) => changes.push(change),
    onConnection: (connected) => connections.push(connected),
  });
  await waitFor(() => connections.at(-1));
  const { version } = await client.saveSection(doc_id, "icp", { content: draftOf("icp") });
  const change = await waitFor(() => changes[0]);
  assertIs("sectionChanged", change);
  assert.deepEqual([change.doc_id, change.section_id, change.version], [doc_id, "icp", version]);
  await unsubscribe();
});
