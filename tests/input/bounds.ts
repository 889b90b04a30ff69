/** Long lists, large imports, unread bodies and the limit on reads, through the real functions. */
import assert from "node:assert/strict";
import { allRoutes } from "../../shared/transports/all_routes.ts";
import { createHandler } from "../../shared/transports/http/handler.ts";
import { draftOf, Owner, SECTION_IDS } from "../support/api.ts";
import { refuseRpc } from "../support/rpcs.ts";
import { askedForCompany } from "../support/turns.ts";
import { startWorker } from "../support/worker.ts";

/** Adds replies "1 xxx…" to "`count` xxx…" of 20,000 characters each. */
async function longThread(stack, count: number) {
  const owner = await askedForCompany(stack);
  await stack.sql(
    `insert into public.messages (thread_id, id, user_id, type, content)
     select $1::uuid, gen_random_uuid(), $2, 'ai', rpad(n || ' ', 20000, 'x')
     from generate_series(1, $3::integer) n order by n`,
    [owner.threadId, owner.id, count],
  );
  return owner;
}

const numbers = (messages) => messages.map(({ content }) => parseInt(content)).filter(Boolean);
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
const rpc = async (stack, name, args) =>
  (await stack.client(stack.secretKey).rpc(name, { args })).data;

function listTests(test) {
  test("L8: a long history is whole, and is read from the database a page at a time", async (stack) => {
    const owner = await longThread(stack, 130);
    const thread_id = owner.threadId;
    stack.rpcs.reset();
    const whole = await owner.expectOk("POST", "history", { thread_id });
    assert.deepEqual([numbers(whole.messages), whole.has_more], [range(1, 130), false]);
    assert.equal(stack.rpcs.count("read_history"), 3);

    const before = whole.messages.at(-1).id;
    const part = await owner.expectOk("POST", "history", { thread_id, before, limit: 70 });
    assert.deepEqual([numbers(part.messages), part.has_more], [range(60, 129), true]);

    const run = { threadId: thread_id, runId: "run", messages: [] };
    const frames = (await (await owner.fetch("POST", "ag-ui", run)).text()).trim().split("\n\n");
    const events = frames.map((frame) => JSON.parse(frame.slice("data: ".length)));
    assert.deepEqual(numbers(events[1].messages), range(1, 130));
    assert.equal(events.at(-1).type, "RUN_FINISHED");

    // A function from before paging, while a deploy is under way.
    const older = await rpc(stack, "read_history", { user_id: owner.id, thread_id, limit: 61 });
    assert.deepEqual(numbers(older), range(70, 130));

    const [{ recent }] = await stack.sql(
      "select private.recent_json(t, 'next', 240) as recent from public.threads t where thread_id = $1",
      [thread_id],
    );
    assert.deepEqual(numbers(recent), range(82, 130));
  });

  test("L8: a history that fails part-way does not arrive as a shorter one", async (stack) => {
    const owner = await longThread(stack, 60);
    stack.rpcs.next("read_history", (pass) => pass(), ...Array(20).fill(refuseRpc));
    await assert.rejects(async () => {
      const response = await owner.fetch("POST", "history", { thread_id: owner.threadId });
      JSON.parse(await response.text());
    });
    assert.ok(stack.rpcs.count("read_history") > 1);
  });

  test("L8: large revisions and many documents come in full, over several pages", async (stack) => {
    const owner = await new Owner(stack).startAt("icp", { role: "a".repeat(190_000) });
    await stack.sql(
      `insert into public.section_revisions (user_id, doc_id, section_id, version, author, content)
       select user_id, doc_id, section_id, n, author, content
       from public.section_revisions, generate_series(10, 21) n where user_id = $1`,
      [owner.id],
    );
    for (const [limit, has_more] of [[6, true], [12, true], [13, false], [100, false]]) {
      const path = `documents/${owner.docId}/sections/icp/revisions?limit=${limit}`;
      const page = await owner.expectOk("GET", path);
      const versions = [...range(10, 21).reverse(), 1].slice(0, limit);
      assert.deepEqual(page.revisions.map(({ version }) => version), versions);
      assert.equal(page.has_more, has_more);
    }

    await stack.sql(
      `insert into public.documents (user_id, doc_id, title)
       select $1, 'd' || n, repeat('🚀', 200) from generate_series(1, 1200) n`,
      [owner.id],
    );
    stack.rpcs.reset();
    const ids = (await owner.expectOk("GET", "documents")).map(({ doc_id }) => doc_id);
    assert.deepEqual([ids.length, new Set(ids).size, ids.at(-1)], [1201, 1201, owner.docId]);
    assert.equal(stack.rpcs.count("list_documents"), 2);
  });
}

function readLimitTests(test) {
  async function assertLimited(response: Response, limit: string) {
    const { error } = await response.json();
    assert.deepEqual([response.status, error.code, error.limit], [429, "rate_limited", limit]);
    assert.ok(Number(response.headers.get("Retry-After")) >= 1);
  }

  test("L6: reads have a limit, which stops neither writes nor other users", async (stack) => {
    await using worker = startWorker(stack, { READS_PER_MINUTE: "2" });
    const [owner, other] = [await askedForCompany(worker), await askedForCompany(worker)];
    const { docId, threadId: thread_id } = owner;
    await owner.history();
    await owner.sections();
    for (
      const call of [
        ["GET", "documents"],
        ["GET", `documents/${docId}/export?partial=true`],
        ["GET", `documents/${docId}/sections/icp/revisions`],
        ["GET", `canvas-tools/${docId}/copy`],
        ["GET", `section-states/value-canvas/icp?thread_id=${thread_id}`],
        ["POST", "history", { thread_id }],
        ["POST", "ag-ui", { threadId: thread_id, runId: "run", messages: [] }],
      ]
    ) await assertLimited(await owner.fetch(...call), "reads_per_minute");
    await owner.save("icp", { content: draftOf("icp") });
    await owner.say("vc:go:icp", { coach: "worksheet" });
    await other.sections();
    await stack.sql("update private.rate_windows set ends_at = now() where user_id = $1", [
      owner.id,
    ]);
    await owner.sections();
  });

  test("L6: counting a read takes no lock that the user's writes hold", async (stack) => {
    const owner = await askedForCompany(stack);
    const ids = { user_id: owner.id, doc_id: owner.docId, thread_id: owner.threadId };
    const locksAfter = async (name) =>
      (await stack.sql(
        `with called as materialized (select public.${name}($1::text::jsonb) as answer)
         select (select count(*)::integer from pg_locks where answer is not null
           and pid = pg_backend_pid() and locktype = 'advisory' and mode = 'ExclusiveLock')
           as locks from called`,
        [JSON.stringify({ ...ids, limits: { reads_per_minute: 100 } })],
      ))[0].locks;
    for (const name of ["load_document", "load_copy", "list_documents", "read_history"]) {
      assert.equal(await locksAfter(name), 0);
    }
    assert.equal(await locksAfter("revoke_share"), 1);
  });

  test("L6: a link's readers have a limit of their own, which goes with the link", async (stack) => {
    await using worker = startWorker(stack, { READS_PER_MINUTE: "1", LINK_READS_PER_MINUTE: "2" });
    const owner = await askedForCompany(worker);
    const share = `canvas-tools/${owner.docId}/share`;
    const { token } = (await owner.expectOk("POST", share, {})).link;
    const open = () => fetch(`${worker.url}/functions/v1/shared-canvas/${token}`);
    for (const _ of [1, 2]) assert.ok((await (await open()).json()).fields);
    await assertLimited(await open(), "link_reads_per_minute");
    await owner.sections();
    await owner.expectOk("DELETE", share);
    const left = "select from private.rate_windows where user_id = $1 and kind like 'link%'";
    assert.equal((await stack.sql(left, [owner.id])).length, 0);
  });
}

export function boundsTests(test) {
  listTests(test);
  readLimitTests(test);

  test("L5: an export with 330,000 empty sections gets a 400", async (stack) => {
    const owner = await askedForCompany(stack);
    const text = `{"format":"value-canvas","sections":[${"{},".repeat(330_000)}{}]}`;
    const { status, body } = await owner.call("POST", `canvas-tools/${owner.docId}/import`, {
      text,
    });
    assert.deepEqual([status, /100 entries/.test(body.error.message)], [400, true]);
  });

  test("L12: a canvas of 45 KB a section imports its own export", async (stack) => {
    const from = await askedForCompany(stack);
    for (const id of SECTION_IDS) {
      const content = draftOf(id);
      const text = `"${id}" `.repeat(45_000 / (id.length + 5));
      content.content.push({ type: "paragraph", content: [{ type: "text", text }] });
      await from.save(id, { content });
    }
    const text = await from.exported("json");
    assert.ok(text.length > 1_000_000);
    const { doc_id } = await from.expectOk("POST", "documents", {});
    const { document } = await from.expectOk("POST", `canvas-tools/${doc_id}/import`, { text });
    const drafts = document.sections.map(({ draft }) => draft.content);
    assert.deepEqual(drafts, JSON.parse(text).sections.map(({ content }) => content));
  });

  test("L15: an early refusal reads the body first, but not without end", async (stack) => {
    const env = { SUPABASE_URL: stack.url, SUPABASE_SERVICE_ROLE_KEY: stack.secretKey };
    const handle = createHandler(allRoutes, { env: (name) => env[name] });
    const chunk = new Uint8Array(100_000).fill(0x20);
    async function send(method, path, apikey, chunks) {
      let sent = 0;
      const body = new ReadableStream({
        pull: (stream) => sent++ < chunks ? stream.enqueue(chunk) : stream.close(),
      }, { highWaterMark: 0 });
      const request = new Request(`${stack.url}/${path}`, { method, body, headers: { apikey } });
      return [(await handle(request)).status, sent];
    }
    assert.deepEqual(await send("POST", "history", "none", 30), [401, 31]);
    assert.deepEqual(await send("POST", "history/more", stack.secretKey, 30), [404, 31]);
    assert.deepEqual(await send("PUT", "history", stack.secretKey, 30), [405, 31]);
    assert.deepEqual(await send("POST", "history", stack.secretKey, 30), [413, 31]);
    assert.deepEqual(await send("POST", "history", "none", Infinity), [401, 160]);
  });
}
