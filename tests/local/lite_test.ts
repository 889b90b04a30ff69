import assert from "node:assert/strict";
import { decodeProtectedHeader } from "jose";
import { MAX_BODY_BYTES } from "../../tools/local/lite/mod.ts";
import { stackTests } from "../support/stack.ts";
import { addNote, PROBE } from "./probe.ts";

for (const postgres of [false, true]) {
  const shared = stackTests({ ...PROBE, postgres, accessTokenSeconds: 600 });
  const test: typeof shared = (name, fn) =>
    shared(`${postgres ? "server" : "embedded"}: ${name}`, fn);

  test("concurrent calls keep their callers and every acknowledged write", async (stack) => {
    const users = [await stack.guest(), await stack.guest()];
    await Promise.all(Array.from({ length: 60 }, async (_, n) => {
      const { data } = await addNote(users[n % 2], n % 3 ? { n } : { fail: "PT409" });
      assert.equal(data?.author, n % 3 ? users[n % 2].id : undefined);
    }));
    for (const user of users) {
      const { data } = await user.supabase.from("notes").select("owner");
      assert.deepEqual(data, Array(20).fill({ owner: user.id }));
    }
  });

  test("a page on another origin may send a token, and read a refusal", async (stack) => {
    for (const path of ["auth/v1/user", "rest/v1/notes"]) {
      const headers = { "access-control-request-headers": "authorization,apikey" };
      const allowed = await fetch(`${stack.url}/${path}`, { method: "OPTIONS", headers });
      assert.equal(allowed.headers.get("access-control-allow-headers"), "authorization,apikey");
      for (const answer of [allowed, await fetch(`${stack.url}/${path}`)]) {
        assert.equal(answer.headers.get("access-control-allow-origin"), "*");
      }
    }
  });

  test("a request whose body never arrives holds no one else up", async (stack) => {
    const user = await stack.guest();
    using slow = await Deno.connect({ hostname: "127.0.0.1", port: +new URL(stack.url).port });
    await slow.write(new TextEncoder().encode(
      `POST /auth/v1/signup HTTP/1.1\r\nhost: localhost\r\napikey: ${stack.publishableKey}\r\n` +
        "content-type: application/json\r\ncontent-length: 99\r\n\r\n{",
    ));
    for (const n of [1, 2, 3]) assert.equal((await addNote(user, { n })).status, 200);
  });

  test("what a migration did not grant stays refused", async (stack) => {
    const user = await stack.guest();
    assert.equal((await user.supabase.from("notes").delete().eq("id", 0)).error?.code, "42501");
    assert.equal((await stack.client().from("notes").select()).error?.code, "42501");
    assert.equal((await stack.client().rpc("add_note", { args: {} })).error?.code, "42501");
  });

  test("a request with no key is not an administrator's", async (stack) => {
    assert.equal((await fetch(`${stack.url}/rest/v1/notes`)).status, 401);
    assert.equal((await fetch(`${stack.url}/_system/config`)).status, 404);
    const guest = await fetch(`${stack.url}/auth/v1/signup`, { method: "POST", body: "{}" });
    assert.equal(guest.status, 401);
  });

  test("a jsonb argument arrives as the object that was sent", async (stack) => {
    const args = { text: 'a "quoted" 😀', list: [1, null, { deep: "true" }] };
    assert.deepEqual((await addNote(await stack.guest(), args)).data.args, args);
  });

  test("raised errors get PostgREST's statuses, with their hint and detail", async (stack) => {
    const user = await stack.guest();
    for (const [code, status] of [["PT404", 404], ["PT429", 429], ["P0001", 400]] as const) {
      const answer = await addNote(user, { fail: code });
      assert.equal(answer.status, status);
      assert.deepEqual({ ...answer.error }, {
        code,
        message: "refused",
        hint: "a_code",
        details: '{"a":1}',
      });
    }
  });

  test("an oversized body is refused", async (stack) => {
    const answer = await addNote(await stack.guest(), { text: "x".repeat(MAX_BODY_BYTES) });
    assert.equal(answer.status, 413);
  });

  test("tokens verify against the published key, and last as long as configured", async (stack) => {
    const { id, token } = await stack.signUp();
    const { keys } = await (await fetch(`${stack.url}/auth/v1/.well-known/jwks.json`)).json();
    assert.equal(keys[0].d, undefined);
    assert.deepEqual(decodeProtectedHeader(token), { alg: "ES256", kid: keys[0].kid, typ: "JWT" });
    const { claims } = (await stack.client().auth.getClaims(token)).data!;
    assert.deepEqual([claims.sub, claims.is_anonymous, claims.exp - claims.iat], [id, false, 600]);
  });

  test("expired and forged tokens are refused by REST and by Auth", async (stack) => {
    const { id } = await stack.guest();
    const statuses = (token: string) =>
      Promise.all(["rest/v1/notes", "auth/v1/user"].map(async (path) => {
        const headers = { apikey: stack.publishableKey, authorization: `Bearer ${token}` };
        return (await fetch(`${stack.url}/${path}`, { headers })).status;
      }));
    assert.deepEqual(await statuses(await stack.tokenFor(id)), [200, 200]);
    for (const token of [await stack.expiredToken(id), await stack.forgedToken(id)]) {
      for (const status of await statuses(token)) assert.ok([401, 403].includes(status));
    }
  });

  test("a guest can refresh, then register and sign in under the same id", async (stack) => {
    const { id, supabase: { auth } } = await stack.guest();
    const refreshed = (await auth.refreshSession()).data;
    assert.deepEqual([refreshed.user?.id, refreshed.user?.is_anonymous], [id, true]);
    assert.equal((await auth.getClaims()).data?.claims.is_anonymous, true);

    const credentials = { email: "Guest@Example.com", password: "a long password" };
    const { user } = (await auth.updateUser(credentials)).data;
    assert.deepEqual([user?.id, user?.email, user?.is_anonymous], [id, "guest@example.com", false]);
    assert.equal((await auth.refreshSession()).data.user?.is_anonymous, false);
    assert.equal((await stack.client().auth.signInWithPassword(credentials)).data.user?.id, id);
  });

  test("only the secret key deletes a user", async (stack) => {
    const { id, supabase } = await stack.guest();
    assert.ok((await supabase.auth.admin.deleteUser(id)).error);
    assert.equal((await stack.client(stack.secretKey).auth.admin.deleteUser(id)).error, null);
    assert.ok((await supabase.auth.refreshSession()).error);
  });

  test("a guest whose registration is refused stays a guest, and can try again", async (stack) => {
    const { email: taken } = await stack.signUp();
    const { auth } = (await stack.guest()).supabase;
    const password = "a long password";
    const refusal = async (email?: string, given = password) =>
      (await auth.updateUser({ email, password: given })).error?.code;
    assert.equal(await refusal(taken), "email_exists");
    assert.equal(await refusal("not an address"), "validation_failed");
    assert.equal(await refusal("again@example.com", "abc"), "weak_password");
    assert.equal((await auth.getUser()).data.user?.is_anonymous, true);
    assert.equal(await refusal("again@example.com"), undefined);
  });
}
