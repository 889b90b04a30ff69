/** Every route, table, RPC and topic, tried by everyone who is not the owner. */
import assert from "node:assert/strict";
import { allRoutes } from "../../shared/transports/all_routes.ts";
import type { Route } from "../../shared/transports/http/route.ts";
import { listFunctions } from "../../tools/local/functions/mod.ts";
import { FUNCTIONS_DIR } from "../../tools/local/paths.ts";
import { newCoach } from "../coaching/support.ts";
import { makeKey } from "../mcp/support.ts";
import { draftOf, Owner } from "../support/api.ts";
import { furnish, PROJECT_SCHEMAS, projectTables, rowsOf } from "../support/furnish.ts";
import { skipPostgres } from "../support/postgres.ts";
import { stackTests, type TestStack, waitFor } from "../support/stack.ts";
import { appsCannotConsent, coachesSeeOnlyWhatIsShown } from "./coaches.ts";
import { listen } from "./listen.ts";
import { mcpIsGuarded } from "./mcp_access.ts";
import {
  assertUntouched,
  badTokens,
  bearer,
  outsiders,
  SECRET,
  send,
  WITH_EVENTS,
} from "./outsiders.ts";
import { everyRpcAsks } from "./permission.ts";
import { COUNTERS, GROUPS, KEYS, pathOf, routeCases, RPCS, TABLES, TOPICS } from "./surface.ts";

/** The owner's own connection key, which opens `mcp` and nothing else. */
const keyHolders = (key: string): [string, object][] => [
  ["a connection key", bearer(key)],
  ["a connection key as apikey", { apikey: key }],
];

async function routesAreGuarded(stack: TestStack) {
  const user = await stack.signUp();
  const owner = await furnish(stack, user);
  const { doc_id } = await owner.expectOk("POST", "documents", {});
  const { access: [, spare] } = await owner
    .expectOk("POST", `coaching/invitations/${owner.coach.token}`, {
      name: "Jo",
      canvases: [{ doc_id }],
    });
  const cases = routeCases(owner, (await stack.guest()).token, stack.site.url, spare.access_id);
  // `mcp` has a test of its own, tool by tool.
  const routes = allRoutes.filter(({ id }) => id !== "mcp");
  assert.deepEqual(Object.keys(cases).sort(), routes.map(({ id }) => id).sort());
  const served = new Set(allRoutes.map(({ path }) => path.split("/")[1]));
  assert.deepEqual(served, new Set(listFunctions(FUNCTIONS_DIR)));

  function call(route: Route, headers: object, userId?: string) {
    const path = pathOf(route, owner, cases[route.id]);
    const claim = userId ? `&user_id=${userId}` : "";
    return send(stack, route.method, path + claim, headers, cases[route.id].body);
  }

  // Its repeats, below, must then change nothing, whoever sends them.
  for (const route of routes.filter(({ id }) => cases[id].addsEvidence)) {
    const { status, text } = await call(route, {});
    assert.deepEqual([status, text], [200, '{"received":true}']);
  }
  const unknown = [...await outsiders(stack, user.id), ...keyHolders(owner.key)];
  await assertUntouched(stack, [user.id, owner.coach.id], async () => {
    for (const route of routes) {
      const { others } = cases[route.id];
      const expect = async (who: string, status: number, headers: object, userId?: string) => {
        const answer = await call(route, headers, userId);
        const expected = others === "public" ? 200 : status;
        assert.equal(answer.status, expected, `${route.id} as ${who}: ${answer.text}`);
        assert.doesNotMatch(answer.text, SECRET, `${route.id} as ${who}`);
      };
      for (const [who, headers] of unknown) await expect(who, 401, headers, user.id);
      const stranger = bearer(await stack.tokenFor(crypto.randomUUID()));
      const foreign = others === "forbidden" ? 403 : others ? 200 : 404;
      await expect("another user", foreign, stranger);
      await expect("another user who names the owner", 403, stranger, user.id);
      await expect("a back end's other user", foreign, { apikey: stack.secretKey }, route.id);
    }
  });

  // The same requests work for the owner or the coach, so none above was refused as malformed.
  stack.model.fallback = {
    json: {
      pairs: [{ field: "payoff_1.objective", reason: "It fits.", holds: true }],
      reactions: [],
      conversations: [],
    },
  };
  for (const id of Object.keys(cases)) {
    const caller = cases[id].byCoach
      ? [{ apikey: stack.secretKey }, owner.coach.id]
      : [bearer(user.token)];
    const { status, text } = await call(allRoutes.find((route) => route.id === id)!, ...caller);
    assert.equal(status, 200, `${id} as whom it is meant for: ${text}`);
  }
}

/** A move takes two proofs. With either missing, nothing of anyone's changes. */
async function movesAreGuarded(stack: TestStack) {
  const [guest, otherGuest, formerGuest] = await Promise.all([1, 2, 3].map(stack.guest));
  const [account, otherAccount] = [await stack.signUp(), await stack.signUp()];
  const backEndId = crypto.randomUUID();
  const holders = [guest, formerGuest, otherAccount].map((user) => new Owner(stack, user));
  for (const holder of [...holders, Object.assign(new Owner(stack), { id: backEndId })]) {
    await holder.expectOk("POST", "documents", { title: "Zebracorn" });
  }
  const credentials = { email: `${formerGuest.id}@example.com`, password: crypto.randomUUID() };
  assert.equal((await formerGuest.supabase.auth.updateUser(credentials)).error, null);

  const adopt = (headers: object, guest_token: unknown, query = "") =>
    send(stack, "POST", `/functions/v1/account/adopt?${query}`, headers, { guest_token });
  const expect = async (status: number, what: string, ...request: Parameters<typeof adopt>) => {
    const answer = await adopt(...request);
    assert.equal(answer.status, status, `${what}: ${answer.text}`);
  };
  const everything = () => rowsOf(stack, ["public.documents", "auth.users"]);
  const before = await everything();

  const notAGuests = {
    ...await badTokens(stack, guest.id),
    "the guest's id": guest.id,
    "the secret key": stack.secretKey,
    "another account's token": otherAccount.token,
    "the account's own token": account.token,
    "the token of a guest who has since signed up": formerGuest.token,
    "a token for a back end's user": await stack.tokenFor(backEndId),
  };
  for (const [what, token] of Object.entries(notAGuests)) {
    await expect(403, `${what} as guest_token`, bearer(account.token), token);
  }
  for (const token of [undefined, "", { sub: guest.id }]) {
    await expect(400, "no guest_token", bearer(account.token), token);
  }
  for (const [who, headers] of await outsiders(stack, account.id)) {
    await expect(401, `${who} as the receiver`, headers, guest.token);
  }
  const [secret, named] = [{ apikey: stack.secretKey }, `user_id=${account.id}`];
  await expect(403, "the secret key as the receiver", secret, guest.token, named);
  await expect(403, "a guest as the receiver", bearer(otherGuest.token), guest.token);
  await expect(403, "the guest as their own receiver", bearer(guest.token), guest.token);
  await expect(403, "a receiver who names another", bearer(otherAccount.token), guest.token, named);
  assert.deepEqual(await everything(), before);

  await expect(200, "both proofs", bearer(account.token), guest.token);
  const after = await everything();
  await expect(403, "a token that has been used", bearer(otherAccount.token), guest.token);
  assert.deepEqual(await everything(), after);
}

async function tablesAreGuarded(stack: TestStack) {
  assert.deepEqual(await projectTables(stack), TABLES);
  const [user, stranger] = [await stack.signUp(), await stack.guest()];
  const { key } = await furnish(stack, user);
  const others = [...await outsiders(stack, user.id), ...keyHolders(key), [
    "another user",
    bearer(stranger.token),
  ]];
  const insiders = [["the owner", bearer(user.token)], ["a back end", { apikey: stack.secretKey }]];

  await assertUntouched(stack, user.id, async () => {
    for (const [schema, table] of TABLES.map((name) => name.split("."))) {
      const path = `/rest/v1/${table}?user_id=eq.${user.id}`;
      const profile = { "Accept-Profile": schema, "Content-Profile": schema };
      const own = await send(stack, "GET", path, { ...profile, ...bearer(user.token) });
      assert.equal(own.status === 200, schema === "public", `${table}: ${own.text}`);
      const row = { user_id: user.id };
      if (schema === "public") assert.equal(JSON.parse(own.text)[0].user_id, user.id);
      for (const [who, headers] of others) {
        const { status, text } = await send(stack, "GET", path, { ...profile, ...headers });
        assert.ok(text === "[]" || status >= 400, `${table} read by ${who}: ${text}`);
      }
      for (const [who, headers] of [...others, ...insiders]) {
        for (
          const [method, body] of [["POST", row], ["PATCH", { user_id: stranger.id }], ["DELETE"]]
        ) {
          const { status, text } = await send(
            stack,
            method,
            path,
            { ...profile, ...headers },
            body,
          );
          assert.ok(
            [401, 403, 406].includes(status),
            `${method} ${table} by ${who}: ${status} ${text}`,
          );
        }
      }
    }
  });

  // The grants themselves, which hold whatever server stands in front of them.
  const rights = await stack.sql(
    `select c.relname, role, privilege
     from pg_class c join pg_namespace n on n.oid = c.relnamespace,
       unnest(array['anon', 'authenticated', 'service_role']) role,
       unnest(array['select', 'insert', 'update', 'delete', 'truncate', 'references', 'trigger']) privilege
     where c.relkind not in ('i', 'c') and ${PROJECT_SCHEMAS} and has_table_privilege(role, c.oid, privilege)
       and not (privilege = 'select' and role <> 'anon' and n.nspname = 'public' and c.relrowsecurity)`,
  );
  assert.deepEqual(rights, []);
}

async function rpcsAreGuarded(stack: TestStack) {
  const functions = await stack.sql<
    { name: string; schema: string; open: boolean; pinned: boolean }
  >(
    `select p.proname as name, n.nspname as schema, p.proconfig @> array['search_path=""'] as pinned,
       has_function_privilege('anon', p.oid, 'execute')
         or has_function_privilege('authenticated', p.oid, 'execute') as open
     from pg_proc p join pg_namespace n on n.oid = p.pronamespace where ${PROJECT_SCHEMAS}`,
  );
  const exposed = functions.filter(({ schema }) => schema !== "private");
  assert.deepEqual(exposed.map(({ name }) => name).sort(), RPCS);
  assert.deepEqual(functions.filter(({ open, pinned }) => open || !pinned), []);

  const [user, stranger] = [await stack.guest(), await stack.guest()];
  const owner = await furnish(stack, user);
  const args = { user_id: user.id, doc_id: owner.docId, thread_id: owner.threadId };
  const callers = [
    ...await outsiders(stack, user.id),
    keyHolders(owner.key)[0],
    ["another user", bearer(stranger.token)],
    ["the owner", bearer(user.token)],
  ];
  await assertUntouched(stack, user.id, async () => {
    for (const name of RPCS) {
      for (const [who, headers] of callers) {
        const { status, text } = await send(stack, "POST", `/rest/v1/rpc/${name}`, headers, {
          args,
        });
        assert.ok([401, 403].includes(status), `${name} by ${who}: ${status} ${text}`);
      }
    }
  });
  const trusted = { apikey: stack.secretKey };
  assert.match(
    (await send(stack, "POST", "/rest/v1/rpc/load_document", trusted, { args })).text,
    SECRET,
  );
}

async function topicsAreGuarded(stack: TestStack) {
  const senders = await stack.sql<{ proname: string }>(
    `select p.proname from pg_proc p join pg_namespace n on n.oid = p.pronamespace
     where ${PROJECT_SCHEMAS} and p.prosrc ~ 'realtime\\.(send|broadcast)|insert into realtime'`,
  );
  assert.deepEqual(senders.map(({ proname }) => proname).sort(), Object.keys(TOPICS));
  // Any other policy would let clients send, and a published table would be a second channel.
  const policies = await stack.sql("select cmd from pg_policies where schemaname = 'realtime'");
  assert.deepEqual(policies, [{ cmd: "SELECT" }]);
  assert.deepEqual(await stack.sql("select tablename from pg_publication_tables"), []);

  const [user, stranger] = [await stack.guest(), await stack.guest()];
  const owner = await new Owner(stack, user).startAt("icp");
  const { token: invitation } = await newCoach(stack);
  const causes = {
    announce_evidence: () =>
      owner.expectOk("POST", `canvas-tools/${owner.docId}/evidence`, { who: "Ines" }),
    send_hint: () =>
      owner.expectOk("POST", `coaching/invitations/${invitation}`, {
        name: "Jo",
        canvases: [{ doc_id: owner.docId }],
      }),
    write_sections: () => owner.save("icp", { content: draftOf("icp") }),
  };
  for (const [sender, topicOf] of Object.entries(TOPICS)) {
    const { key } = await makeKey(stack, user);
    const tokens = [
      undefined,
      stranger.token,
      key,
      ...Object.values(await badTokens(stack, user.id)),
    ];
    const refused = await Promise.all(
      tokens.map((token) => listen(stack, topicOf(user.id), token)),
    );
    assert.deepEqual(refused.map(({ joined }) => joined), tokens.map(() => "error"));
    const own = await listen(stack, topicOf(user.id), user.token);
    const neighbour = await listen(stack, topicOf(stranger.id), stranger.token);
    await causes[sender]();
    await waitFor(async () => (await own.events()).length > 0);
    for (const other of [...refused, neighbour]) assert.deepEqual(await other.events(), []);
  }
}

// With a workspace, every resource is offered. This one serves no view.
const workspace = Deno.serve(
  { hostname: "127.0.0.1", port: 0, onListen() {} },
  () => new Response(),
);
Deno.test.afterAll(() => workspace.shutdown());
const env = { WORKSPACE_URL: `http://127.0.0.1:${workspace.addr.port}` };

for (
  const [grants, options] of Object.entries({
    new: { embedded: true },
    old: { legacyGrants: true, postgres: true },
  })
) {
  const test = stackTests({ model: true, site: true, env, ...options });
  test(`tables, under the ${grants} default grants`, tablesAreGuarded);
  test(`RPCs, under the ${grants} default grants`, rpcsAreGuarded);
  test(`Realtime topics, under the ${grants} default grants`, topicsAreGuarded);
  // The rest goes through the functions, so it runs once: under the laxer grants, if it can.
  if (grants !== (skipPostgres ? "new" : "old")) continue;

  test("function routes", routesAreGuarded);
  test("a guest's data", movesAreGuarded);
  test("MCP tools and resources", mcpIsGuarded);
  test("a coach, a former coach, another coach and a fellow client", coachesSeeOnlyWhatIsShown);
  test("an app that signed in through OAuth gives no coach access", appsCannotConsent);
  test("every RPC that reaches a document asks private.may", everyRpcAsks);

  test("another's thread or document, and a revoked link, look the same as missing ones", async (stack) => {
    const owner = await furnish(stack);
    const stranger = new Owner(stack, await stack.guest());
    const answers = (thread_id: string, docId: string, token: string) =>
      Promise.all([
        stranger.call("POST", "history", { thread_id }),
        stranger.call("GET", `documents/${docId}`),
        stranger.call("GET", `shared-canvas/${token}`),
      ]);
    const tools = `canvas-tools/${owner.docId}`;
    await owner.expectOk("DELETE", `${tools}/share`);
    const { link } = await owner.expectOk("POST", `${tools}/share`, {});
    await stranger.expectOk("GET", `shared-canvas/${link.token}`);
    const missing = await answers(crypto.randomUUID(), "none", "a".repeat(link.token.length));
    assert.deepEqual(missing.map(({ status }) => status), [404, 404, 404]);
    assert.deepEqual(await answers(owner.threadId!, owner.docId!, owner.shareToken), missing);
  });

  test("neither link's token opens the other's page", async (stack) => {
    const owner = await furnish(stack);
    for (
      const path of [`shared-canvas/${owner.customerToken}`, `customer-link/${owner.shareToken}`]
    ) {
      assert.equal((await owner.call("GET", path)).status, 404, path);
    }
  });

  test("deleting a document leaves only the counts, and spares the user's other canvas", async (stack) => {
    const user = await stack.guest();
    await furnish(stack, user);
    const contents = WITH_EVENTS.filter((table) => ![...COUNTERS, KEYS, GROUPS].includes(table));
    const before = await rowsOf(stack, contents);
    const doomed = await furnish(stack, user);
    for (const [table, rows] of Object.entries(await rowsOf(stack, contents))) {
      assert.ok(rows.length > before[table].length, `the canvas has no row in ${table}`);
    }
    await doomed.expectOk("DELETE", `documents/${doomed.docId}`);
    // Its coach is told that it has gone, in words that name neither it nor its owner.
    const [hint, ...more] = await stack.sql(
      "delete from realtime.messages where topic = $1 returning payload - 'id' as payload",
      [`user:${doomed.coach.id}`],
    );
    const gone = { group_id: doomed.coach.groupId, access_id: doomed.accessId };
    assert.deepEqual([hint.payload, more], [gone, []]);
    assert.deepEqual(await rowsOf(stack, contents), before);
    const counts = JSON.stringify(await rowsOf(stack, COUNTERS));
    assert.doesNotMatch(counts, new RegExp(`${SECRET.source}|${doomed.docId}|${doomed.threadId}`));
    assert.equal((await doomed.call("GET", `shared-canvas/${doomed.shareToken}`)).status, 404);
    assert.equal((await doomed.call("GET", `customer-link/${doomed.customerToken}`)).status, 404);
  });
}
