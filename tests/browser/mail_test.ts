/** Accounts as on hosted Supabase: links by email, through a real SMTP server, limits and the CAPTCHA. */
import assert from "node:assert/strict";
import type { Page, Route } from "playwright-core";
import type { AuthOptions } from "../../tools/local/lite/auth/options.ts";
import { startSiteverify } from "../support/captcha.ts";
import { startMailServer } from "../support/mail.ts";
import type { TestStack } from "../support/stack.ts";
import {
  dialog,
  fromAccountMenu,
  newCredentials,
  onAnotherDevice,
  says,
  submit,
  titles,
} from "./support/account.ts";
import { audit } from "./support/audit.ts";
import { type Bench, browserTests, eventually } from "./support/browser.ts";
import { button, FINISHED, makeCanvas, openCanvas, settled, shows } from "./support/canvas.ts";

const mail = await startMailServer();
const auth: AuthOptions = { confirmEmail: true, smtpUrl: mail.url };
const test = browserTests({ auth });
Deno.test.afterAll(() => mail.stop());

const { interview } = FINISHED;

/** Handles the next change to the user. The page also reads it, at times of its own. */
async function onNextUpdate(page: Page, handle: (route: Route) => Promise<void>) {
  let updates = 0;
  await page.route(
    "**/auth/v1/user*",
    (route) => route.request().method() === "PUT" && !updates++ ? handle(route) : route.fallback(),
  );
}

/** Changes Auth's settings until the end of the block. */
function withAuth(options: AuthOptions) {
  Object.assign(auth, options);
  return {
    [Symbol.dispose]: () =>
      Object.keys(options).forEach((key) => Reflect.deleteProperty(auth, key)),
  };
}

async function confirmedUser(stack: TestStack) {
  const credentials = newCredentials();
  await stack.client().auth.signUp(credentials);
  await (await fetch(await mail.linkFor(credentials.email), { redirect: "manual" })).body?.cancel();
  return { ...await onAnotherDevice(stack, credentials), ...credentials };
}

/** A guest with one canvas, at the list. */
async function asGuest(bench: Bench) {
  const canvas = await makeCanvas(bench.stack, { interview });
  const page = await bench.newPage(canvas.user);
  bench.allowFailedRequests();
  await page.goto("/");
  return { ...canvas, page };
}

const notice = (page: Page, email: string) => page.locator(".account-notice").getByText(email);

test("A2: a guest's sign-up outlasts a lost answer and a mistyped address", async (bench) => {
  const { page, path, user } = await openCanvas(bench, { fields: { interview } });
  bench.allowFailedRequests();
  const { email, password } = newCredentials();
  const mistyped = email.replace("example", "exmaple");
  {
    using _hosted = withAuth({ mailIntervalSeconds: 60 });
    await onNextUpdate(page, (route) => route.fetch().then(() => route.abort()));
    await fromAccountMenu(page, "Create an account");
    await submit(page, { email: mistyped, password });
    await says(page, "The server can't be reached");
    await submit(page, { password });
    await dialog(page).waitFor({ state: "detached" });
    await page.reload();
    await notice(page, mistyped).waitFor();
    await settled(page);
    await audit(page, "mail-waiting");
    await button(page, "Send again").click();
    await says(page, /You can ask for another in \d+ seconds/);
  }
  await button(page, "Change address").click();
  await submit(page, { email });
  await notice(page, email).waitFor();
  await mail.linkFor(email);
  await button(page, "Send again").click();

  await page.goto(await mail.linkFor(email));
  await says(page, `Signed in as ${email}`);
  assert.ok(page.url().includes(path) && !page.url().includes("#"));
  assert.equal(await page.locator(".account-notice").count(), 0);
  assert.equal((await onAnotherDevice(bench.stack, { email, password })).id, user.id);
});

test("A2: where Auth takes no password from a guest, it is asked for after the link", async (bench) => {
  const { page, user } = await asGuest(bench);
  const credentials = newCredentials();
  const json = {
    error_code: "validation_failed",
    msg: "Updating password of an anonymous user without an email or phone is not allowed",
  };
  await onNextUpdate(page, (route) => route.fulfill({ status: 422, json }));
  await fromAccountMenu(page, "Create an account");
  await submit(page, credentials);
  await notice(page, credentials.email).waitFor();

  // The link is opened on another device, and this one finds out when it is looked at again.
  await (await fetch(await mail.linkFor(credentials.email), { redirect: "manual" })).body?.cancel();
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await button(page, "Choose one").click();
  await submit(page, { password: credentials.password });
  await page.locator(".account-notice").waitFor({ state: "detached" });
  assert.equal((await onAnotherDevice(bench.stack, credentials)).id, user.id);
});

test("A3: a link that has expired or was used says so, and another can be sent", async (bench) => {
  const page = await bench.newPage();
  bench.allowFailedRequests();
  const credentials = newCredentials();
  await page.goto("/");
  await button(page, "Sign in").click();
  await button(page, "Create an account instead").click();
  await submit(page, credentials);
  await notice(page, credentials.email).waitFor();
  await button(page, "Sign in").click();
  await submit(page, credentials);
  await says(page, "That address isn't confirmed yet");

  await bench.stack.sql(
    "update auth.users set confirmation_sent_at = now() - interval '2 hours' where email = $1",
    [credentials.email],
  );
  await page.goto(await mail.linkFor(credentials.email));
  await dialog(page, "That link no longer works").waitFor();
  await audit(page, "link-dead");
  await button(page, "Send a new confirmation link").click();
  const link = await mail.linkFor(credentials.email);
  await page.goto(link);
  await says(page, "No canvases yet");
  await page.goto(link);
  await dialog(page, "You are signed in").getByText("is confirmed").waitFor();
  await shows(dialog(page).locator(".primary"), "Continue");
  await shows(dialog(page).locator(".address"), `${credentials.email},`);
  await audit(page, "link-used");
  await page.reload();
  await says(page, "No canvases yet");
  assert.equal(await dialog(page).count(), 0);
});

test("A3: a link takes another guest's canvases along only after a yes", async (bench) => {
  const { page, client } = await asGuest(bench);
  const { email, password } = newCredentials();
  await bench.stack.client().auth.signUp({ email, password });
  await page.goto(await mail.linkFor(email));
  await dialog(page, "Is this your account?").getByText(email).waitFor();
  await audit(page, "link-question");
  await button(page, "Stay a guest").click();
  await page.reload();
  await says(page, "You are a guest");
  assert.equal((await client.listDocuments()).length, 1);

  await fromAccountMenu(page, "Sign in");
  await button(page, "I forgot my password").click();
  await submit(page, { email });
  await says(page, "the link is on its way. Just signed up?");
  await page.goto(await mail.linkFor(email));
  await dialog(page, "Is this your account?").waitFor();
  await page.reload();
  await button(page, /It's mine/).click();
  await dialog(page, "Choose a password").waitFor();
  await submit(page, { password: "a second password" });
  await says(page, "Your new password is saved");
  await shows(titles(page), "Proof & Margin");
  const owner = await onAnotherDevice(bench.stack, { email, password: "a second password" });
  assert.equal((await owner.supabase.from("documents").select("doc_id")).data?.length, 1);
});

test("an owner changes their password, and their address by two links", async (bench) => {
  const owner = await confirmedUser(bench.stack);
  const page = await bench.newPage(owner);
  bench.allowFailedRequests();
  const next = { ...newCredentials(), password: "a second password" };
  const other = await bench.newPage(await onAnotherDevice(bench.stack, owner));
  await other.clock.install();
  await other.goto("/");
  await says(other, "No canvases yet");
  await page.goto("/account");
  await button(page, "Change password").click();
  await page.getByLabel("Current password").fill("not that one");
  await page.getByLabel("New password").fill(next.password);
  await page.keyboard.press("Enter");
  await says(page, "That isn't your current password");
  await page.getByLabel("Current password").fill(owner.password);
  await page.keyboard.press("Enter");
  await says(page, "Your new password is saved");

  await other.evaluate(() => dispatchEvent(new Event("focus")));
  await other.clock.fastForward(30_000);
  await says(other, "Your sign-in has ended");
  await button(other, "Sign in").click();
  await submit(other, { ...owner, password: next.password });
  await says(other, "No canvases yet");

  const ask = async () => {
    await button(page, "Change address").click();
    await submit(page, { email: next.email });
    await notice(page, next.email).waitFor();
  };
  await ask();
  await Promise.all([owner, next].map(({ email }) => mail.linkFor(email)));
  await page.goto("/account#error_code=otp_expired");
  await dialog(page).getByText("You still sign in as").waitFor();
  await button(page, "I forgot my password").click();
  assert.equal(await dialog(page).getByLabel("Email").inputValue(), owner.email);
  await button(page, "Close").click();
  await button(page, "Keep my address").click();
  await says(page, `Your address stays ${owner.email}`);
  await page.reload();
  await says(page, "You sign in as");
  assert.equal(await page.locator(".account-notice").count(), 0);

  await ask();
  await other.reload();
  await notice(other, next.email).waitFor();
  await page.goto(await mail.linkFor(owner.email));
  await dialog(page, "One more link to open").getByText(owner.email).waitFor();
  await page.goto(await mail.linkFor(next.email));
  await says(page, `Signed in as ${next.email}`);
  assert.equal((await onAnotherDevice(bench.stack, next)).id, owner.id);
  // Nobody touches the other device.
  await other.clock.fastForward(10_000);
  await other.locator(".account-notice").waitFor({ state: "detached" });

  // A new password voids a link that waits.
  await other.goto("/account");
  await button(other, "Change address").click();
  await submit(other, { email: owner.email });
  await notice(other, owner.email).waitFor();
  await button(other, "Change password").click();
  await other.getByLabel("Current password").fill(next.password);
  await other.getByLabel("New password").fill("a third password");
  await other.keyboard.press("Enter");
  await says(other, "Your new password is saved");
  assert.equal(await other.locator(".account-notice").count(), 0);
  await page.reload();
  await says(page, "Your sign-in has ended");
});

test("A4: one guest too many, and a mailer that serves only the team, are explained", async (bench) => {
  using _hosted = withAuth({ guestsPerHour: 1, teamAddresses: ["team@example.com"] });
  await bench.stack.guest();
  const page = await bench.newPage();
  bench.allowFailedRequests();
  await page.goto("/new");
  await says(page, "Too many guests have started from your network");
  await button(page, "Create an account").click();
  await submit(page, newCredentials());
  await says(page, "This site can't send email to that address yet");
  await dialog(page).getByLabel("Email").fill("team@example.com");
  await shows(page.locator(".address-check .address"), "team@example.com");
  await audit(page, "sign-up-check");
  await button(page, "Create account").click();
  await says(page, "Check your email");
  assert.equal(await page.getByText("Too many guests").count(), 0);
});

/** As both providers do it. Its button, like hCaptcha's puzzle, is at the end of the page. */
const widgetScript = (provider: string) => `
  globalThis.${provider} = {
    render(element, { sitekey, callback }) {
      element.textContent = sitekey;
      const button = document.body.appendChild(document.createElement("button"));
      button.id = crypto.randomUUID();
      button.textContent = "I am a person";
      button.style = "position: fixed; top: 0; z-index: 1000; background: Canvas";
      button.onclick = () => callback(globalThis.isRobot ? "failed" : "solved-" + button.id);
      return button.id;
    },
    remove: (id) => document.getElementById(id).remove(),
  };
  globalThis[new URL(document.currentScript.src).searchParams.get("onload")]();
`;

async function solve(page: Page) {
  await dialog(page, "One quick check").getByText("a-site-key").waitFor();
  await button(page, "I am a person").click();
}

test("with Turnstile on, a guest starts, resets a password and signs in, each with a new token", async (bench) => {
  const owner = await confirmedUser(bench.stack);
  await using siteverify = startSiteverify("turnstile");
  using _on = withAuth({ captcha: siteverify.options });
  const page = await bench.newPage();
  bench.allowFailedRequests();
  await bench.standIn(page, "https://challenges.cloudflare.com", widgetScript("turnstile"));
  await page.goto("/new");
  await says(page, "a-site-key");
  await audit(page, "captcha");
  await solve(page);
  await settled(page);

  await fromAccountMenu(page, "Sign in");
  await submit(page, { ...owner, password: "not that one" });
  await solve(page);
  await says(page, "don't match an account. Just signed up?");
  await button(page, "I forgot my password").click();
  await button(page, "Send the link").click();
  await solve(page);
  await mail.linkFor(owner.email);
  await button(page, "Back to sign in").click();
  await submit(page, owner);
  await solve(page);
  await says(page, "Your canvases came with you");
});

test("A4: with hCaptcha on, a check that is failed or left is explained, and sign-up goes on", async (bench) => {
  await using siteverify = startSiteverify("hcaptcha");
  using _on = withAuth({ captcha: siteverify.options });
  const page = await bench.newPage();
  bench.allowFailedRequests();
  await bench.standIn(page, "https://js.hcaptcha.com", widgetScript("hcaptcha"));
  const credentials = newCredentials();
  await page.goto("/account");
  await button(page, "Sign in").click();
  await button(page, "Create an account instead").click();
  await submit(page, credentials);
  await button(page, "Cancel").click();
  await says(page, "wasn't finished");
  for (const isRobot of [true, false]) {
    await page.evaluate((isRobot) => Object.assign(globalThis, { isRobot }) && null, isRobot);
    await button(page, "Create account").click();
    await solve(page);
    if (isRobot) await says(page, "The check that you are a person didn't pass");
  }
  await button(page, "Send again").click();
  await solve(page);
  await eventually(() => assert.equal(mail.mailsTo(credentials.email).length, 2));
});
