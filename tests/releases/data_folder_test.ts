/** The folder that release 13b6d38 left behind, byte for byte, under today's stack. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { brotliDecompressSync } from "node:zlib";
import { compactVerify, createLocalJWKSet } from "jose";
import { readBack } from "../fixtures/read_back.ts";
import { ANSWERS } from "../support/answers.ts";
import { Owner } from "../support/api.ts";
import { stackTests } from "../support/stack.ts";
import { fixture, jsonFixture } from "./support.ts";

const { publishableKey, secretKey, guest, member } = jsonFixture("owners.json");
const dataDir = Deno.makeTempDirSync({ prefix: "value-canvas-test-" });
Deno.test.beforeAll(() => {
  const input = brotliDecompressSync(Deno.readFileSync(fixture("data.tar.br")));
  execFileSync("tar", ["-x", "--no-same-owner", "-f", "-", "-C", dataDir], { input });
});
// After the stack has stopped.
addEventListener("unload", () => Deno.removeSync(dataDir, { recursive: true }));
const test = stackTests({ dataDir, model: true });

async function signedIn(stack, { id, docId, threadId }, signingIn) {
  const { data: { session }, error } = await signingIn;
  assert.ifError(error);
  assert.equal(session.user.id, id);
  return Object.assign(new Owner(stack, { id, token: session.access_token }), { docId, threadId });
}

async function assertWhole(stack, owner: Owner, { stored, drafts, shared }) {
  assert.deepEqual(await readBack(owner), stored);
  const { sections } = await owner.expectOk("GET", `documents/${owner.docId}`);
  assert.deepEqual(sections.map(({ draft }) => draft), drafts);
  const visit = await fetch(`${stack.url}/functions/v1/shared-canvas/${stored.link}`);
  assert.deepEqual((await visit.json()).fields, shared);
}

test("13b6d38's data folder keeps its keys", async (stack) => {
  assert.deepEqual([stack.publishableKey, stack.secretKey], [publishableKey, secretKey]);
  // The token has expired since, so only its signature can be held to today's key.
  await compactVerify(guest.access_token, createLocalJWKSet(stack.tokens.jwks));
  const backEnd = Object.assign(new Owner({ url: stack.url, secretKey }), { id: guest.id });
  const documents = await backEnd.expectOk("GET", "documents");
  assert.deepEqual(documents.map(({ doc_id }) => doc_id), [guest.docId]);
});

test("13b6d38's guest is still signed in, has everything, and talks on", async (stack) => {
  const { refresh_token } = guest;
  const { auth } = stack.client(publishableKey);
  const owner = await signedIn(stack, guest, auth.refreshSession({ refresh_token }));
  await assertWhole(stack, owner, guest);

  const { cost, consequence } = ANSWERS.pain_1;
  await owner.say(cost, { coach: "worksheet" });
  assert.equal(owner.asking, "pain_1.consequence");
  const actions = [{ type: "set_field", field: "pain_1.consequence", value: consequence }];
  stack.model.next({ actions, asks: ["pain_1"], reply: "Is that the first pain?" });
  await owner.say(consequence);
  assert.deepEqual([await owner.fields("pain_1"), owner.asking], [ANSWERS.pain_1, "rating pain_1"]);
  const heard = stack.model.requests[0].body.messages.map(({ content }) => content);
  assert.ok(heard.includes(ANSWERS.pain_1.struggle));
  assert.equal((await owner.say("5", { coach: "worksheet" })).progress.done, 3);
  assert.equal((await owner.history()).length, guest.stored.history.length + 6);
});

test("13b6d38's account signs in, has everything, and takes a waiting suggestion", async (stack) => {
  const { email, password } = member;
  const { auth } = stack.client(publishableKey);
  const owner = await signedIn(stack, member, auth.signInWithPassword({ email, password }));
  await assertWhole(stack, owner, member);

  const [[id, value]] = member.stored.sections.interview.suggestions;
  const route = `documents/${owner.docId}/sections/interview/suggestions/${id}`;
  const { fields } = await owner.expectOk("POST", route, { decision: "accept" });
  assert.equal(fields.specialty, value);
});
