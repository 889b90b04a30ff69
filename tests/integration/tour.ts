import assert from "node:assert/strict";
import { answersFor, Assistant, connect, mcpUrl, message, post } from "../mcp/support.ts";
import { draftOf, SECTION_IDS } from "../support/api.ts";
import type { TestStack } from "../support/stack.ts";
import { agentFor, clientFor, runAgent } from "./transports.ts";

async function converse(stack: TestStack, client, doc_id: string) {
  const actions = [{ type: "set_field", field: "name", value: "Odile Varga" }];
  stack.model.next({ actions, reply: "Good to meet you." }, { reply: "Who pays?" }, {
    status: 401,
  });
  const { thread_id } = await client.invoke({ message: "I am Odile Varga", doc_id });
  await Array.fromAsync(client.stream({ message: "vc:go:icp", thread_id }));
  const failing = client.stream({ message: "Boatyard owners", thread_id });
  await assert.rejects(Array.fromAsync(failing), { code: "model_failed" });
  await client.stop({ thread_id });
  await client.syncSection(thread_id, "interview");
  assert.equal((await client.history({ thread_id, limit: 5 })).has_more, true);
}

async function edit(client, id: string) {
  await assert.rejects(client.exportDocument(id), { code: "canvas_incomplete" });
  for (const section of SECTION_IDS) {
    await client.saveSection(id, section, { content: draftOf(section), status: "done", score: 4 });
  }
  const stale = client.saveSection(id, "icp", { content: draftOf("icp"), base_version: 0 });
  await assert.rejects(stale, { code: "version_conflict" });
  const { revisions } = await client.listRevisions(id, "icp", { limit: 1 });
  await client.restoreRevision(id, "icp", { version: revisions[0].version });
  await client.renameDocument(id, "Café 東京");
  for (const [format, extension] of [["markdown", "md"], ["html", "html"], ["json", "json"]]) {
    assert.equal((await client.exportDocument(id, { format })).name, `Café 東京.${extension}`);
  }
  await client.saveMemory(id, { text: "Plain words only" });
  await client.getSection(id, "icp");
  await client.listSections(id);
  await client.getDocument(id);
  await client.listDocuments();
}

async function useTools(stack: TestStack, client, id: string) {
  const { tools } = client;
  const text = "Company: Tide & Timber\nIndustry: Marine joinery";
  const [first, second] = (await tools.import(id, { text, coach: "worksheet" })).fields;
  const { section_id, suggestion_id } = first;
  await tools.decide(id, { decisions: [{ section_id, suggestion_id, decision: "accept" }] });
  await client.resolveSuggestion(id, section_id, second.suggestion_id, { decision: "reject" });
  await tools.removeSource(id, (await tools.listSources(id)).sources[0].source_id);
  await tools.check(id);
  const address = stack.site.url;
  assert.equal((await tools.readWebsite({ address })).pages.length, 5);
  await tools.readWebsite({ address }, { onProgress() {} });
  const pairs = [{ field: "payoff_1.objective", reason: "It meets the pain.", holds: true }];
  stack.model.next({ json: { pairs, reactions: [] } });
  await tools.review(id);
  const { version } = await tools.writeCopy(id, "pitch", { coach: "worksheet" });
  await tools.saveCopy(id, "pitch", { text: "In my own words.", base_version: version });
  await tools.saveVoice(id, { text: "Plain and warm." });
  const { kind } = await tools.addOwnPiece(id, { title: "A post", brief: "For boat owners" });
  await tools.updateOwnPiece(id, kind, { title: "A short post" });
  await tools.deleteOwnPiece(id, kind);
  await tools.listCopy(id);
  await tools.listCopyRevisions(id, "pitch");
  await tools.openShared((await tools.share(id)).link.token);
  await tools.getShare(id);
  await tools.revokeShare(id);
}

async function askCustomers(stack: TestStack, { customerLink, evidence }, id: string) {
  const { link: { token } } = await customerLink.open(id, { greeting: "Hello" });
  const [statement] = (await customerLink.page(token)).groups[0].statements;
  const answer = { answer_id: crypto.randomUUID(), statements: [{ ...statement, verdict: "yes" }] };
  await customerLink.answer(token, answer);
  assert.equal((await customerLink.get(id)).answers, 1);
  await customerLink.close(id);

  const marks = [{ part: "pain_1.symptom", no: 1, quote: "Not us" }];
  const { entry_id } = await evidence.add(id, { marks });
  await evidence.update(id, entry_id, { base_version: 1, who: "Ines" });
  await evidence.get(id, entry_id);
  stack.model.next({ json: { conversations: [{ marks }] } });
  await evidence.readTranscript(id, { text: "Tom: Not us" });
  assert.equal((await evidence.list(id)).picture.people, 2);
  assert.match((await evidence.exportCsv(id)).text, /Ines/);
  await evidence.remove(id, entry_id);
}

async function keepVersions({ versions }, id: string) {
  const { version_id } = await versions.create(id, { name: "First" });
  await versions.rename(id, version_id, "Spring");
  await versions.get(id, version_id);
  await versions.restore(id, version_id);
  await versions.list(id);
  await versions.remove(id, version_id);
  await versions.duplicate(id);
}

/** Shows the canvas to a coach, and answers with the access. */
async function joinGroup({ groups }, { coaches }, doc_id: string) {
  const { group_id } = await groups.create({ name: "Spring", coach_name: "Ruth Okafor" });
  await groups.update(group_id, { name: "Spring cohort" });
  const { invitation: { token } } = await groups.invite(group_id);
  await coaches.readInvitation(token);
  await coaches.preview(doc_id, { shows_private: true });
  const { access } = await coaches.join(token, { name: "Odile", canvases: [{ doc_id }] });
  await groups.endInvitation(group_id);
  return access[0];
}

async function beCoached(coach, client, id: string) {
  const [{ groups }, { coaches }] = [coach, client];
  await groups.removeClient((await joinGroup(coach, client, id)).access_id);
  const { access_id, group_id } = await joinGroup(coach, client, id);
  await coaches.updateAccess(access_id, { shows_private: true });
  const suggestion = { section_id: "pain_1", field_id: "cost", value: "Six turnkey refits" };
  const { comments: [{ comment_id }] } = await groups.comment(access_id, suggestion);
  await coaches.reply(id, comment_id, { text: "Why?" });
  await groups.reply(access_id, comment_id, { text: "It is exact.", comment_id: "second" });
  await groups.resolve(access_id, comment_id, true);
  await coaches.resolve(id, comment_id, false);
  await coaches.decide(id, comment_id, { decision: "accept" });
  assert.ok((await groups.openClient(access_id)).findings.length > 0);
  assert.equal((await groups.desk(group_id, { search: "odile" })).rows.length, 1);
  assert.match((await groups.exportCsv(group_id)).text, /Odile/);
  await groups.list();
  await coaches.listAccess();
  await coaches.listComments(id);
  await groups.removeComment(access_id, "second");
  await coaches.removeComment(id, comment_id);
  await coaches.endAccess(access_id);
  await groups.remove(group_id);
}

async function useAssistant(stack: TestStack, { keys }, { fetch: send = fetch }) {
  const { key, key_id } = await keys.create({ name: "Claude" });
  for (const mode of ["legacy", "auto"]) {
    await using assistant = new Assistant(
      await connect(stack, key, { versionNegotiation: { mode } }),
    );
    await assistant.client.listTools();
    await assistant.client.getPrompt({ name: "coach" });
    const { doc_id } = await assistant.call("create_canvas");
    await assistant.write(answersFor(...SECTION_IDS));
    const { change_id } = await assistant.write({ "icp.role": "A" });
    await assistant.undo(change_id);
    await assistant.approve(SECTION_IDS);
    await assistant.on("add_evidence", { marks: [{ part: "pain_1.symptom", yes: 1 }] });
    for (const name of ["read_canvas", "check_canvas", "export_canvas"]) await assistant.on(name);
    await assistant.client.readResource({ uri: `value-canvas://canvases/${doc_id}` });
  }
  const headers = { Authorization: `Bearer ${key}` };
  assert.equal((await post(stack, headers, message("ping"), send)).status, 200);
  await (await send(`${mcpUrl(stack)}/oauth-protected-resource`, { method: "GET" })).json();
  assert.ok((await keys.list()).keys[0].last_used_at);
  await keys.revoke(key_id);
}

async function keepAndLeave({ account }, guest) {
  await account.adopt(guest.token);
  await account.get();
  assert.match((await account.export()).name, /^value-canvas-data-[\d-]+\.zip$/);
  await account.delete();
}

/** Uses every route once, through the typed, AG-UI and MCP clients. Returns AG-UI's state. */
export async function tourEveryRoute(stack: TestStack, options = {}) {
  const user = await stack.guest();
  const client = clientFor(stack, user, options);
  await client.info();
  await client.listDefinitions();
  const { doc_id } = await client.createDocument({ title: "A first try" });
  await converse(stack, client, doc_id);
  await edit(client, doc_id);
  await useTools(stack, client, doc_id);
  await askCustomers(stack, client, doc_id);
  await keepVersions(client, doc_id);
  const member = clientFor(stack, await stack.signUp(), options);
  await beCoached(member, client, doc_id);
  await useAssistant(stack, client, options);
  const agent = agentFor(stack, user, options);
  assert.equal((await runAgent(agent, { forwardedProps: { doc_id } })).result.doc_id, doc_id);
  await client.deleteDocument(doc_id);
  await assert.rejects(client.getDocument(doc_id), { code: "not_found" });
  await keepAndLeave(member, user);
  return agent.state;
}
