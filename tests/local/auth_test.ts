/** The local Auth, through supabase-js. Every address is invented. */
import assert from "node:assert/strict";
import { decodeJwt } from "jose";
import { MAX_METADATA_BYTES } from "../../tools/local/lite/auth/metadata.ts";
import type { AuthOptions } from "../../tools/local/lite/auth/options.ts";
import { startSiteverify } from "../support/captcha.ts";
import { startMailServer } from "../support/mail.ts";
import { stackTests, type TestStack } from "../support/stack.ts";
import { PROBE } from "./probe.ts";

const password = "a long password";
const mail = await startMailServer({ user: "sender", password: "p@ss word" });
Deno.test.afterAll(mail.stop);

const options: AuthOptions = {};
const shared = stackTests({ ...PROBE, auth: options });

/** Each test starts as a hosted project with SMTP does, but with no limits. */
const test: typeof shared = (name, fn) =>
  shared(name, (stack, t) => {
    for (const key of Object.keys(options)) delete options[key];
    Object.assign(options, { confirmEmail: true, smtpUrl: mail.url });
    mail.hooks.beforeAccepting = undefined;
    return fn(stack, t);
  });

const newAddress = () => `${crypto.randomUUID()}@example.com`;
const refusal = ({ error }) => error && `${error.status} ${error.code ?? error.message}`;

/** Where a link sends a browser, and what it finds in the fragment. */
async function open(link: string) {
  const response = await fetch(link, { redirect: "manual" });
  await response.body?.cancel();
  assert.equal(response.status, 303);
  const [page, fragment] = response.headers.get("location").split("#");
  return { page, ...Object.fromEntries(new URLSearchParams(fragment)) } as Record<string, string>;
}

async function clientWith(
  stack: TestStack,
  { access_token, refresh_token }: Record<string, string>,
) {
  const { auth } = stack.client();
  assert.equal((await auth.setSession({ access_token, refresh_token })).error, null);
  return auth;
}

/** A confirmed account, made with no password, since hashing one is slow. */
async function account(stack: TestStack) {
  const email = newAddress();
  const { id, supabase: { auth } } = await stack.guest();
  await auth.updateUser({ email });
  await open(await mail.linkFor(email));
  await auth.refreshSession();
  return { id, email, auth };
}

async function otherSession(stack: TestStack, email: string) {
  await stack.client().auth.signInWithOtp({ email });
  return await clientWith(stack, await open(await mail.linkFor(email)));
}

test("a sign-up has no session until its link is opened", async (stack) => {
  const { auth } = stack.client();
  const email = newAddress();
  const emailRedirectTo = `${stack.url}/canvas/1?from=mail`;
  const { data } = await auth.signUp({ email, password, options: { emailRedirectTo } });
  assert.deepEqual([data.session, data.user.identities.length], [null, 1]);
  const signIn = (password: string) => auth.signInWithPassword({ email, password });
  assert.equal(refusal(await signIn("a wrong password")), "400 invalid_credentials");
  assert.equal(refusal(await signIn(password)), "400 email_not_confirmed");

  const { page, type, access_token } = await open(await mail.linkFor(email));
  assert.deepEqual([page, type], [emailRedirectTo, "signup"]);
  assert.equal(decodeJwt(access_token).sub, data.user.id);
  assert.equal((await signIn(password)).data.user.id, data.user.id);
});

test("a sign-up with a taken address is hidden only while confirmation is on", async (stack) => {
  const { id, email } = await account(stack);
  const { data } = await stack.client().auth.signUp({ email, password });
  assert.deepEqual([data.session, data.user.identities], [null, []]);
  assert.notEqual(data.user.id, id);
  assert.equal(mail.mailsTo(email).length, 1);
  options.confirmEmail = false;
  const again = await stack.client().auth.signUp({ email, password });
  assert.equal(refusal(again), "422 user_already_exists");
});

test("A2: a guest corrects their address, and stays a guest until its link is opened", async (stack) => {
  const { id, supabase: { auth } } = await stack.guest();
  const [mistyped, email] = [newAddress(), newAddress()];
  const isGuest = async () => [
    decodeJwt((await auth.refreshSession()).data.session.access_token).is_anonymous,
    (await stack.sql("select is_anonymous from auth.users where id = $1", [id]))[0].is_anonymous,
  ];
  assert.equal(refusal(await auth.updateUser({ password })), "422 validation_failed");
  await auth.updateUser({ email: mistyped, password });
  assert.equal(refusal(await auth.updateUser({ email, password })), "422 same_password");
  const { user } = (await auth.updateUser({ email })).data;
  assert.deepEqual([user.id, user.email, user.new_email], [id, "", email]);
  assert.deepEqual(await isGuest(), [true, true]);
  await auth.resend({ type: "email_change", email });
  assert.equal(mail.mailsTo(email).length, 1, "resend knows only a user's present address");

  assert.equal((await open(await mail.linkFor(mistyped))).error_code, "otp_expired");
  assert.equal((await open(await mail.linkFor(email))).type, "email_change");
  assert.deepEqual(await isGuest(), [false, false]);
  assert.equal(
    (await stack.client().auth.signInWithPassword({ email, password })).data.user.id,
    id,
  );
});

test("A3: a link that is replaced, too old or used leads to otp_expired", async (stack) => {
  const { auth } = stack.client();
  const email = newAddress();
  await auth.signUp({ email, password });
  const replaced = await mail.linkFor(email);
  await auth.resend({ type: "signup", email });
  const link = await mail.linkFor(email);
  const expired = {
    page: `${stack.url}/`,
    error: "access_denied",
    error_code: "otp_expired",
    error_description: "Email link is invalid or has expired",
    sb: "",
  };
  assert.deepEqual(await open(replaced), expired);
  assert.deepEqual(await open(link.replace("type=signup", "type=recovery")), expired);
  await stack.sql(
    "update auth.users set confirmation_sent_at = now() - interval '61 minutes' where email = $1",
    [email],
  );
  assert.deepEqual(await open(link), expired);
  options.linkSeconds = 7200;
  const outcomes = await Promise.all([open(link), open(link)]);
  assert.deepEqual(outcomes.map(({ error_code }) => error_code).sort(), ["otp_expired", undefined]);
});

test("a link never takes its session to another site", async (stack) => {
  const { email, auth } = await account(stack);
  for (const redirectTo of ["https://example.com/", "http://127.0.0.1@example.com", "data:,"]) {
    await auth.resetPasswordForEmail(email, { redirectTo });
    const link = new URL(await mail.linkFor(email));
    assert.equal(link.searchParams.get("redirect_to"), stack.url);
    link.searchParams.set("redirect_to", redirectTo);
    assert.equal((await open(link.href)).page, `${stack.url}/`);
  }
});

test("a recovered password ends the other sessions, and the links that wait", async (stack) => {
  const { id, email, auth: elsewhere } = await account(stack);
  const [unknown, wanted] = [newAddress(), newAddress()];
  assert.equal((await elsewhere.resetPasswordForEmail(unknown)).error, null);
  assert.deepEqual(mail.mailsTo(unknown), []);
  await elsewhere.resetPasswordForEmail(email);
  const recovery = await open(await mail.linkFor(email));
  assert.equal(recovery.type, "recovery");
  await elsewhere.updateUser({ email: wanted });

  const auth = await clientWith(stack, recovery);
  assert.equal(refusal(await auth.updateUser({ password: "abc" })), "422 weak_password");
  assert.equal((await auth.updateUser({ password })).error, null);
  assert.equal(refusal(await elsewhere.refreshSession()), "400 refresh_token_not_found");
  assert.equal((await auth.refreshSession()).error, null);
  assert.equal((await open(await mail.linkFor(wanted))).error_code, "otp_expired");
  assert.equal((await auth.signInWithPassword({ email, password })).data.user.id, id);
});

test("a change of address needs both addresses, in either order", async (stack) => {
  const { email: first, auth } = await account(stack);
  const [second, third] = [newAddress(), newAddress()];
  const present = async () => (await auth.getUser()).data.user;
  for (
    const [from, to, order] of [[first, second, [first, second]], [second, third, [third, second]]]
  ) {
    await auth.updateUser({ email: to as string });
    const link = await mail.linkFor(order[0]);
    assert.match((await open(link)).message, /confirm link sent to the other email/);
    assert.equal((await open(link)).error_code, "otp_expired");
    assert.equal((await present()).email, from);
    assert.ok((await open(await mail.linkFor(order[1]))).access_token);
    const { email, new_email, identities: [identity] } = await present();
    assert.deepEqual([email, new_email, identity.identity_data.email], [to, undefined, to]);
  }
});

test("a change of address voids the recovery link that the old one has", async (stack) => {
  const { email: old, auth } = await account(stack);
  const email = newAddress();
  options.confirmEmail = false;
  await auth.resetPasswordForEmail(old);
  await auth.updateUser({ email });
  assert.ok((await open(await mail.linkFor(email))).access_token, "one link is enough");
  assert.equal((await open(await mail.linkFor(old))).error_code, "otp_expired");
});

test("of two guests who ask for one address, the first to confirm has it", async (stack) => {
  const email = newAddress();
  const guests = [await stack.guest(), await stack.guest()].map(({ supabase }) => supabase.auth);
  for (const auth of guests) await auth.updateUser({ email });
  assert.ok((await open(await mail.linkFor(email))).access_token);
  assert.equal((await open(await mail.linkFor(email))).error, "server_error");
  assert.equal((await guests[1].getUser()).data.user.is_anonymous, true);
  assert.equal(refusal(await guests[1].updateUser({ email })), "422 email_exists");
});

test("signing out ends the sessions of its scope", async (stack) => {
  const { email } = await account(stack);
  const alive = { local: [false, true], others: [true, false], global: [false, false] };
  for (const [scope, expected] of Object.entries(alive)) {
    const clients = [await otherSession(stack, email), await otherSession(stack, email)];
    const sessions = await Promise.all(
      clients.map(async (c) => (await c.getSession()).data.session),
    );
    assert.equal((await clients[0].signOut({ scope: scope as "local" })).error, null);
    const renewals = await Promise.all(sessions.map((s) => stack.client().auth.refreshSession(s)));
    assert.deepEqual(renewals.map(({ error }) => !error), expected, scope);
  }
});

test("a deleted user leaves no row in Auth", async (stack) => {
  const { id } = await account(stack);
  const { admin } = stack.client(stack.secretKey).auth;
  const tables = await stack.sql("select tablename from pg_tables where schemaname = 'auth'");
  async function holders() {
    const found = [];
    for (const { tablename } of tables) {
      const query = `select from auth.${tablename} t where strpos(t::text, $1) > 0`;
      if ((await stack.sql(query, [id])).length > 0) found.push(tablename);
    }
    return found;
  }
  assert.equal((await holders()).length, 5);
  assert.equal((await admin.getUserById(id)).data.user.is_anonymous, false);
  assert.equal((await admin.deleteUser(id)).error, null);
  assert.deepEqual(await holders(), []);
  assert.equal(refusal(await admin.deleteUser(id)), "404 user_not_found");
});

test("A1: a renewal past the limit gets a 429, and its token still works later", async (stack) => {
  const { supabase: { auth } } = await stack.guest();
  options.renewalsPerFiveMinutes = 1;
  const { session } = (await auth.refreshSession()).data;
  const renew = () => stack.client().auth.refreshSession(session);
  assert.equal(refusal(await renew()), "429 over_request_rate_limit");
  options.renewalsPerFiveMinutes = undefined;
  assert.equal((await renew()).error, null);
});

test("A4: guests and mails past their limits are refused as Supabase refuses them", async (stack) => {
  const { email, auth } = await account(stack);
  const guest = async () => refusal(await stack.client().auth.signInAnonymously());
  const recover = async () => refusal(await auth.resetPasswordForEmail(email));
  options.guestsPerHour = 2;
  assert.deepEqual([await guest(), await guest()], [null, null]);
  assert.equal(await guest(), "429 over_request_rate_limit");
  options.teamAddresses = [newAddress()];
  assert.equal(await recover(), "400 email_address_not_authorized");
  Object.assign(options, { teamAddresses: [email], mailsPerHour: 1 });
  assert.deepEqual([await recover(), await recover()], [null, "429 over_email_send_rate_limit"]);
  Object.assign(options, { mailsPerHour: undefined, mailIntervalSeconds: 600 });
  const { error } = await auth.resetPasswordForEmail(email);
  assert.equal(error.code, "over_email_send_rate_limit");
  assert.match(error.message, /only request this after \d+ seconds/);
  assert.equal(mail.mailsTo(email).length, 2);
});

test("with no SMTP server, a mail's link is printed", async (stack) => {
  options.smtpUrl = undefined;
  const email = newAddress();
  await (await stack.guest()).supabase.auth.updateUser({ email });
  const link = new URL(stack.logs.find((line) => line.includes(email)).match(/http\S+$/)[0]);
  const token_hash = link.searchParams.get("token");
  const { data } = await stack.client().auth.verifyOtp({ type: "email_change", token_hash });
  assert.equal(data.user.email, email);
});

test("a mail that cannot be sent changes nothing, and the log names the setting", async (stack) => {
  const { supabase: { auth } } = await stack.guest();
  const email = newAddress();
  options.smtpUrl = mail.url.replace("word", "wrong");
  const signUp = await stack.client().auth.signUp({ email, password });
  assert.equal(refusal(signUp), "500 Error sending confirmation email");
  options.smtpUrl = mail.url;
  mail.hooks.beforeAccepting = () => assert.fail("The mailbox is full");
  const failed = await auth.updateUser({ email, password });
  assert.equal(refusal(failed), "500 Error sending email change email");
  assert.match(stack.logs.join("\n"), /SMTP_URL.*Invalid username[^]*SMTP_URL.*mailbox is full/);
  assert.doesNotMatch(stack.logs.join("\n"), /wrong/);
  mail.hooks.beforeAccepting = undefined;
  assert.equal((await auth.updateUser({ email, password })).error, null);
});

test("a slow SMTP server holds no one else up", async (stack) => {
  const { supabase: { auth } } = await stack.guest();
  // The mail is accepted only once another request has been through the database.
  mail.hooks.beforeAccepting = () => stack.guest();
  assert.equal((await auth.updateUser({ email: newAddress() })).error, null);
});

test("a CAPTCHA guards the ways in, but not a session that has begun", async (stack) => {
  const { email, auth: signedIn } = await account(stack);
  const { auth } = stack.client();
  const routes = (captchaToken: () => string | undefined) => [
    auth.signInAnonymously({ options: { captchaToken: captchaToken() } }),
    auth.signUp({ email, password, options: { captchaToken: captchaToken() } }),
    auth.signInWithPassword({ email, password, options: { captchaToken: captchaToken() } }),
    auth.signInWithOtp({ email, options: { captchaToken: captchaToken() } }),
    auth.resend({ type: "signup", email, options: { captchaToken: captchaToken() } }),
    auth.resetPasswordForEmail(email, { captchaToken: captchaToken() }),
  ];
  const refused = async (token: () => string | undefined) =>
    (await Promise.all(routes(token))).filter((r) => refusal(r) === "400 captcha_failed").length;
  for (const provider of ["turnstile", "hcaptcha"] as const) {
    await using siteverify = startSiteverify(provider);
    options.captcha = siteverify.options;
    const { captcha } = await (await fetch(`${stack.url}/config.json`)).json();
    assert.deepEqual(captcha, { provider, site_key: siteverify.options.site_key });
    assert.equal(await refused(() => undefined), 6);
    assert.equal(await refused(() => "a guess"), 6);
    assert.equal(await refused(siteverify.solve), 0);
    const once = siteverify.solve();
    assert.equal(await refused(() => once), 5);
    assert.equal((await signedIn.refreshSession()).error, null);
    assert.equal((await signedIn.updateUser({ data: { provider } })).error, null);
    assert.equal((await stack.client(stack.secretKey).auth.signInAnonymously()).error, null);
  }
});

test("a CAPTCHA that cannot be checked lets no one in, and the log names the setting", async (stack) => {
  await using siteverify = startSiteverify();
  const signIn = () =>
    stack.client().auth.signInAnonymously({ options: { captchaToken: siteverify.solve() } });
  options.captcha = { ...siteverify.options, secret: "another" };
  assert.equal(refusal(await signIn()), "400 captcha_failed");
  options.captcha = { ...siteverify.options, verifyUrl: `${stack.url}/config.json` };
  assert.equal(refusal(await signIn()), "500 captcha verification process failed");
  assert.match(stack.logs.join("\n"), /CAPTCHA_SECRET[^]*CAPTCHA_VERIFY_URL/);
});

test("L7: metadata is bounded on every route, and cannot grow past that in steps", async (stack) => {
  const { auth } = stack.client();
  const tooLarge = "413 request_entity_too_large";
  const data = { text: "é".repeat(MAX_METADATA_BYTES / 2) };
  const email = newAddress();
  assert.equal(refusal(await auth.signInAnonymously({ options: { data } })), tooLarge);
  assert.equal(refusal(await auth.signUp({ email, password, options: { data } })), tooLarge);
  assert.equal(refusal(await auth.signInWithOtp({ email, options: { data } })), tooLarge);
  const { id } = (await auth.signInAnonymously()).data.user;
  assert.equal(refusal(await auth.updateUser({ email, data })), tooLarge);
  assert.deepEqual(mail.mailsTo(email), []);

  const part = "x".repeat(MAX_METADATA_BYTES * 0.4);
  const steps = await Promise.all(
    [1, 2, 3, 4].map((n) => auth.updateUser({ data: { [n]: part } })),
  );
  assert.deepEqual(steps.map(refusal).filter(Boolean), [tooLarge, tooLarge]);
  const deep = JSON.parse("[".repeat(1000) + "]".repeat(1000));
  for (const data of [{ deep }, { text: "\0" }, { "\ud800": 1 }]) {
    assert.equal(refusal(await auth.updateUser({ data })), "400 validation_failed");
  }

  // A data folder may hold more from before the bound.
  const large = { a: part.repeat(3), b: part.repeat(3) };
  await stack.sql("update auth.users set raw_user_meta_data = $2 where id = $1", [id, large]);
  assert.equal((await auth.updateUser({ email })).error, null);
  const { user } = (await auth.updateUser({ data: { a: null } })).data;
  assert.deepEqual(user.user_metadata, { b: large.b });
});

test("a body of the wrong shape is the caller's error on every route", async (stack) => {
  const { token } = await stack.guest();
  const headers = { apikey: stack.publishableKey, authorization: `Bearer ${token}` };
  const nul = JSON.stringify({ email: "a\0@example.com", refresh_token: "\0", token_hash: "\0" });
  const paths =
    "signup token?grant_type=password token?grant_type=refresh_token user recover resend otp verify";
  for (const path of paths.split(" ")) {
    for (const body of ["{", "null", '{"email": 1}', '{"data": []}', nul]) {
      const method = path === "user" ? "PUT" : "POST";
      const response = await fetch(`${stack.url}/auth/v1/${path}`, { method, headers, body });
      assert.equal((await response.json()).code, 400, `${path} ${body}`);
    }
  }
});
