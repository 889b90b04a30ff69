/** The workspace's handling of Auth's answers, through supabase-js and with no browser. */
import assert from "node:assert/strict";
import { mock } from "node:test";
import { createClient, type Session } from "@supabase/supabase-js";
import { describe } from "../../web/src/base/problems.ts";
import { retryWait } from "../../web/src/base/retry_wait.ts";
import { Renewal } from "../../web/src/session/account/renewal.ts";

const session = (refresh_token: string, expires_at: number) => ({
  access_token: `for ${refresh_token}`,
  refresh_token,
  expires_in: 3600,
  expires_at,
  user: { id: "a-guest" },
});
const fresh = (token: string) => session(token, Date.now() / 1000 + 3600);
const refusal = (status: number, error_code: string, msg = "As Auth puts it", more = {}) =>
  Response.json({ code: status, error_code, msg, ...more }, { status });

/** supabase-js with an expired session, before an Auth that gives these answers in turn. */
function connect(answers: Response[], whileStalled?: (stored: Map<string, string>) => void) {
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => answers.shift()!,
  );
  const key = crypto.randomUUID();
  const stored = new Map([["session", JSON.stringify(session("old", 1))]]);
  const read = (): Session | undefined => JSON.parse(stored.get("session") ?? "null") ?? undefined;
  const renewal: Renewal = new Renewal({
    stored: read,
    onStalled(isStalled) {
      if (isStalled) whileStalled?.(stored);
      renewal.wake();
    },
  });
  const { auth } = createClient(`http://127.0.0.1:${server.addr.port}`, "a-key", {
    global: { fetch: renewal.fetch },
    auth: {
      storageKey: key,
      autoRefreshToken: false,
      storage: {
        getItem: (name) => name === key && stored.get("session") || null,
        setItem: (name, value) => void (name === key && stored.set("session", value)),
        removeItem: (name) => void (name === key && stored.delete("session")),
      },
    },
  });
  return { auth, read, [Symbol.asyncDispose]: () => auth.dispose().then(() => server.shutdown()) };
}

Deno.test("A1: only Auth's own refusal of the token ends a session", async () => {
  const page = (status: number) => new Response("<h1>Hotel Wi-Fi</h1>", { status });
  const answers = [
    refusal(429, "over_request_rate_limit"),
    refusal(409, "conflict"),
    refusal(500, "unexpected_failure"),
    refusal(400, "a_code_of_next_year"),
    Response.json({ message: "Invalid API key" }, { status: 401 }),
    Response.json({ status: "Log in to the network" }),
    ...[200, 400, 402, 403, 404, 408, 502, 511, 540].map(page),
    Response.json(fresh("new")),
  ];
  await using patient = connect(answers);
  assert.equal((await patient.auth.getSession()).data.session?.refresh_token, "new");
  assert.equal(answers.length, 0);

  // supabase-js prints each of these.
  const warn = mock.method(console, "warn", () => {});
  for (const code of ["refresh_token_not_found", "refresh_token_already_used", "session_expired"]) {
    await using refused = connect([refusal(400, code)]);
    await refused.auth.getSession();
    assert.equal(refused.read(), undefined, code);
  }
  warn.mock.restore();
});

Deno.test("A1: a token that another tab has renewed meanwhile is not sent again", async () => {
  const answers = [refusal(429, "over_request_rate_limit"), refusal(400, "session_expired")];
  await using tab = connect(
    answers,
    (stored) => stored.set("session", JSON.stringify(fresh("theirs"))),
  );
  assert.equal((await tab.auth.getSession()).data.session?.refresh_token, "theirs");
  assert.equal(answers.length, 1);
});

Deno.test("A1: waits grow to a limit, differ, and are never less than was asked", () => {
  const waits = (failures: number, asked?: number) =>
    Array.from({ length: 50 }, () => retryWait(failures, asked));
  assert.ok(Math.max(...waits(1)) < Math.min(...waits(3)));
  assert.ok(Math.max(...waits(2000)) <= 30_000);
  assert.ok(new Set(waits(1)).size > 1);
  assert.ok(Math.min(...waits(1, 90)) >= 90_000);
});

Deno.test("A4: Auth's refusals are put in plain words", async () => {
  const soon = "For security purposes, you can only request this after 41 seconds.";
  const weak = { weak_password: { reasons: ["length", "pwned"] } };
  const cases: [Response, RegExp][] = [
    [refusal(429, "over_request_rate_limit"), /too many tries from your network/],
    [refusal(429, "over_email_send_rate_limit", soon), /another in 41 seconds/],
    [refusal(429, "over_email_send_rate_limit"), /all the email that it may/],
    [refusal(400, "email_address_not_authorized"), /can't send email to that address/],
    [refusal(400, "email_address_invalid"), /Check it for a slip/],
    [refusal(500, "unexpected_failure", "Error sending confirmation email"), /couldn't be sent/],
    [
      refusal(422, "weak_password", "Password should be at least 12 characters.", weak),
      /needs 12 characters or more. It is on a list of leaked/,
    ],
    [refusal(400, "captcha_failed"), /that you are a person/],
    [refusal(400, "email_not_confirmed"), /isn't confirmed yet/],
    [refusal(422, "anonymous_provider_disabled"), /doesn't take guests/],
    [new Response("<h1>Payment required</h1>", { status: 402 }), /isn't answering properly/],
    [new Response("", { status: 503 }), /isn't answering properly/],
  ];
  for (const [response, sentence] of cases) {
    const { auth } = createClient("http://127.0.0.1", "a-key", {
      global: { fetch: () => Promise.resolve(response) },
      auth: { persistSession: false, autoRefreshToken: false },
    });
    const { error } = await auth.signUp({ email: "jo@example.com", password: "eight or more" });
    assert.match(describe(error), sentence);
  }
});
