/** Bad input through the real functions: a refusal that names the cause, and never a 5xx. */
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { allRoutes } from "../../shared/transports/all_routes.ts";
import { draftOf, Owner } from "../support/api.ts";
import { stackTests } from "../support/stack.ts";
import { askedForCompany, company, storedCompany } from "../support/turns.ts";
import { anyText, bodyLike, tiptapTree } from "./arbitraries.ts";
import { boundsTests } from "./bounds.ts";

const test = stackTests({
  model: true,
  env: { MODEL_CALLS_PER_MINUTE: "10000", USER_TOKENS_PER_DAY: "100000000" },
});

boundsTests(test);

const SEED = 20261224;
const paragraph = (text: string) => ({ type: "paragraph", content: [{ type: "text", text }] });
const save = (owner: Owner, ...content: unknown[]) =>
  owner.call("PUT", `documents/${owner.docId}/sections/icp`, { content: { type: "doc", content } });

function assertRefused({ status, body }, expected: number, cause: RegExp) {
  assert.equal(status, expected, JSON.stringify(body).slice(0, 300));
  assert.match(body.error.message, cause);
}

async function assertAnswered(response: Response) {
  const text = await response.text();
  // A model that has no fitting answer scripted is not the input's fault.
  const isModels = response.status === 502 && text.includes("model_failed");
  assert.ok(response.status < 500 || isModels, `${response.status} ${text}`);
  assert.doesNotMatch(text, /"code":"(internal|store_unavailable)"/);
  if (!response.ok) assert.ok(JSON.parse(text).error.message);
}

test("a message may be 20,000 characters, where an emoji is one", async (stack) => {
  const owner = await askedForCompany(stack);
  await owner.say("🚀".repeat(20_000), { coach: "worksheet" });
  assert.equal((await owner.history()).at(-2).content, "🚀".repeat(20_000));
  stack.rpcs.reset();
  assertRefused(await owner.send("a".repeat(20_001)), 413, /20,000 characters/);
  assert.deepEqual(stack.rpcs.calls, []);
});

test("L15: a body past 1 MB is refused, even if its end is never sent", async (stack) => {
  const send = async (body: BodyInit) => {
    const headers = { apikey: stack.secretKey };
    const url = `${stack.url}/functions/v1/history`;
    const response = await fetch(url, { method: "POST", headers, body });
    return { status: response.status, body: await response.json() };
  };
  const padded = (bytes: number) => '{"thread_id":"none"}'.padEnd(bytes);
  assertRefused(await send(padded(1_000_000)), 404, /no thread/);
  for (const bytes of [1_000_001, 20_000_000]) {
    assertRefused(await send(padded(bytes)), 413, /1 MB/);
  }
  const unended = new TransformStream();
  const writer = unended.writable.getWriter();
  writer.write(new TextEncoder().encode(padded(1_100_000))).catch(() => {});
  assertRefused(await send(unended.readable), 413, /1 MB/);
  await writer.close().catch(() => {});
  assertRefused(await send(Uint8Array.of(0x22, 0xff, 0x22)), 400, /UTF-8/);
  assertRefused(await send("{"), 400, /JSON/);
});

test("a section may be 200 KB and 20 levels deep", async (stack) => {
  const owner = await askedForCompany(stack);
  const nested = (quotes: number) =>
    '{"type":"blockquote","content":['.repeat(quotes) + JSON.stringify(paragraph("deep")) +
    "]}".repeat(quotes);
  assert.equal((await save(owner, paragraph("a".repeat(199_000)))).status, 200);
  assertRefused(await save(owner, paragraph("é".repeat(100_001))), 413, /200 KB/);
  assert.equal((await save(owner, JSON.parse(nested(17)))).status, 200);
  assertRefused(await save(owner, JSON.parse(nested(18))), 413, /20 levels/);

  // Deep enough to overflow the stack of anything that walked it.
  const url = `${stack.url}/functions/v1/documents/${owner.docId}/sections/icp?user_id=${owner.id}`;
  const body = `{"content":{"type":"doc","content":[${nested(25_000)}]}}`;
  const response = await fetch(url, { method: "PUT", headers: { apikey: stack.secretKey }, body });
  assertRefused({ status: response.status, body: await response.json() }, 413, /20 levels/);
  assert.equal((await owner.section("icp")).draft.plain_text, "deep");
});

test("a list of 490,000 bad items is refused at its first", async (stack) => {
  const owner = await askedForCompany(stack);
  const items = Array(490_000).fill(0);
  const blocks = [{ kind: "list", ordered: true, items }];
  const imported = await owner.call("POST", `canvas-tools/${owner.docId}/import`, { blocks });
  assertRefused(imported, 400, /^blocks\.0\.items\.0/);
  const run = { threadId: "thread", runId: "run", messages: items };
  assertRefused(await owner.call("POST", "ag-ui", run), 400, /^messages\.0/);
});

test("a NUL or half an emoji is cleaned in user, model and editor text", async (stack) => {
  for (const [given, kept] of [["Ac\0me", /^Acme$/], ["Acme \ud83d 🚀", /^Acme \ufffd? ?🚀$/]]) {
    const [typed, modelled] = [await askedForCompany(stack), await askedForCompany(stack)];
    await typed.say(given, { coach: "worksheet" });
    assert.match((await typed.history()).at(-2).content, kept);
    assert.match(await storedCompany(typed), kept);

    stack.model.next(company(given, `${given}, I like it.`));
    assert.match((await modelled.say("Acme")).text.split(",")[0], kept);
    assert.match(await storedCompany(modelled), kept);

    await typed.save("icp", { content: { type: "doc", content: [paragraph(given)] } });
    assert.match((await typed.section("icp")).draft.plain_text, kept);
    assert.match((await typed.expectOk("POST", "documents", { title: given })).title, kept);
    assertRefused(await typed.send("Hi", { thread_id: given }), 400, /thread_id/);
    await typed.say("vc:continue");
  }
});

test("an emoji across a title's length limit is kept whole or left out", async (stack) => {
  const owner = await askedForCompany(stack);
  for (const lead of ["A", "AB"]) {
    const content = draftOf("interview", { company: lead + "🚀".repeat(300) });
    await owner.save("interview", { content });
    const { title } = await owner.expectOk("GET", `documents/${owner.docId}`);
    assert.match(title, /^AB?(🚀)+…/u);
    const file = await owner.fetch("GET", `documents/${owner.docId}/export?partial=true`);
    assert.match(file.headers.get("Content-Disposition")!, /%F0%9F%9A%80/);
  }
});

test("any Tiptap tree is refused with a reason, or stored, read back and exported", async (stack) => {
  const owner = await askedForCompany(stack);
  const statuses = new Set();
  await fc.assert(
    fc.asyncProperty(
      tiptapTree,
      fc.constantFrom("markdown", "html", "json"),
      async (blocks, format) => {
        const { status, body } = await save(owner, ...blocks);
        statuses.add(status);
        if (status !== 200) return assertRefused({ status, body }, 400, /^content/);
        assert.deepEqual((await owner.section("icp")).draft, body.draft);
        const path = `documents/${owner.docId}/export?partial=true&format=${format}`;
        await assertAnswered(await owner.fetch("GET", path));
        await owner.sync("icp");
      },
    ),
    { seed: SEED, numRuns: 80 },
  );
  assert.deepEqual(statuses, new Set([200, 400]));
});

test("any message, and any model output, leaves the thread usable", async (stack) => {
  const owner = await askedForCompany(stack);
  const output = fc.record({
    actions: fc.array(
      bodyLike({
        type: fc.constantFrom(
          "set_field",
          "set_other",
          "offer_options",
          "rate",
          "go_to",
          "skip_field",
        ),
        field: fc.constantFrom("company", "industry", "proof", "constructor"),
        section: fc.constantFrom("interview", "icp", "__proto__"),
        value: anyText,
        options: fc.array(anyText, { maxLength: 3 }),
        score: fc.integer({ min: -1, max: 6 }),
      }),
      { maxLength: 3 },
    ),
    asks: fc.array(fc.constantFrom("interview.industry", "toString", "prize", "prize.__proto__")),
    reply: anyText,
  });
  const coach = fc.constantFrom("model", "model", "worksheet");
  await fc.assert(
    fc.asyncProperty(anyText, output, coach, async (message, json, coach) => {
      stack.model.fallback = { json, chunkSize: 50 };
      const body = { message, coach, thread_id: owner.threadId };
      await assertAnswered(await owner.fetch("POST", "value-canvas-invoke", body));
    }),
    { seed: SEED, numRuns: 80 },
  );
  await owner.say("vc:go:icp");
});

test("any body, query and path on any route", async (stack, t) => {
  stack.model.fallback = { reply: "I see." };
  for (const route of allRoutes) {
    await t.step(route.id, async () => {
      const owner = await askedForCompany(stack);
      const coaching = route.path.startsWith("/coaching/") ? await coachOneself(owner) : {};
      const sound = { ...soundValues(owner), ...coaching };
      const request = fc.record({
        params: bodyLike(sound),
        query: bodyLike(sound),
        body: fc.oneof({ weight: 9, arbitrary: bodyLike(sound) }, fc.jsonValue()),
      });
      await fc.assert(
        fc.asyncProperty(request, async ({ params, query, body }) => {
          const asText = (value: unknown) =>
            encodeURIComponent(
              (typeof value === "string" ? value : JSON.stringify(value ?? null)).toWellFormed(),
            );
          const path = route.path.replace(/\{(\w+)\}/g, (_, name) => asText(params[name]));
          const search = Object.keys(route.query?.shape ?? {}).filter((name) => name in query)
            .map((name) => `${name}=${asText(query[name])}`).join("&");
          const sent = route.body ? body : undefined;
          await assertAnswered(await owner.fetch(route.method, `${path.slice(1)}?${search}`, sent));
        }),
        { seed: SEED, numRuns: 15 },
      );
    });
  }
});

/** Puts the owner on both sides of a comment, and gives the sound values of the coaching routes. */
async function coachOneself(owner: Owner) {
  const post = (path: string, body: object) => owner.expectOk("POST", `coaching/${path}`, body);
  const { group_id, invitation: { token } } = await post("groups", { name: "A", coach_name: "B" });
  const canvases = [{ doc_id: owner.docId }];
  const { access: [{ access_id }] } = await post(`invitations/${token}`, { name: "Jo", canvases });
  const ids = { section_id: "interview", field_id: "company", comment_id: "first" };
  await post(`clients/${access_id}/comments`, { ...ids, value: "Tide" });
  const fixed = { ...ids, group_id, token, access_id, canvases, is_resolved: true };
  const texts = ["name", "coach_name", "value", "seen", "search"];
  return Object.fromEntries([
    ...Object.entries(fixed).map(([name, value]) => [name, fc.constant(value)]),
    ...texts.map((name) => [name, anyText]),
    ["comment_id", fc.constantFrom("first", "first", "second")],
  ]);
}

/** Values that get past validation, so that a bad one beside them reaches deep. */
function soundValues(owner: Owner) {
  const fixed = {
    thread_id: owner.threadId,
    threadId: owner.threadId,
    runId: "run",
    doc_id: owner.docId,
    agent_id: "value-canvas",
    section_id: "interview",
    kind: "pitch",
    decision: "accept",
    partial: "true",
    limit: 5,
    version: 1,
  };
  return {
    ...Object.fromEntries(Object.entries(fixed).map(([name, value]) => [name, fc.constant(value)])),
    message: anyText,
    title: anyText,
    text: anyText,
    token: anyText,
    suggestion_id: anyText,
    base_version: fc.nat(3),
    messages: fc.tuple(bodyLike({ id: anyText, role: fc.constant("user"), content: anyText })),
    decisions: fc.tuple(
      bodyLike({
        section_id: fc.constant("icp"),
        suggestion_id: anyText,
        decision: fc.constant("accept"),
      }),
    ),
    content: tiptapTree.map((content) => ({ type: "doc", content })),
  };
}
