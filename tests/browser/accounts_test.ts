/** Staying signed in, signing in and out, the account's page, and a server with no room or time. */
import assert from "node:assert/strict";
import { strFromU8, unzipSync } from "fflate";
import type { Page, Route } from "playwright-core";
import type { TestStack } from "../support/stack.ts";
import {
  dialog,
  expireToken,
  fromAccountMenu,
  newCredentials,
  onAnotherDevice,
  says,
  storedIn,
  submit,
  titles,
} from "./support/account.ts";
import { audit } from "./support/audit.ts";
import { type Bench, browserTests, eventually } from "./support/browser.ts";
import {
  answer,
  blockSaves,
  box,
  button,
  chooseFile,
  download,
  downloaded,
  FEAR,
  FINISHED,
  makeCanvas,
  mine,
  saveState,
  send,
  settled,
  shows,
  tab,
  typeIn,
  useSources,
} from "./support/canvas.ts";
import { form } from "./support/form.ts";

const test = browserTests({ model: true, env: { USER_STORAGE_BYTES: "200000" } });

const { interview } = FINISHED;
const RENEWAL = /grant_type=refresh_token/;
const ADOPT = "**/account/adopt";

/** A canvas that the worksheet coach has begun, so that opening it calls no model. */
async function begunCanvas(stack: TestStack, owner?: Parameters<typeof makeCanvas>[2]) {
  const canvas = await makeCanvas(stack, { interview }, owner);
  await canvas.client.invoke({ doc_id: canvas.id, message: "vc:continue", coach: "worksheet" });
  return canvas;
}

/** The import view loads faster than the editor, for a tab that needs only the chat. */
async function open(page: Page, path: string, view = "interview") {
  await page.goto(`${path}/${view}`);
  await settled(page);
  return page;
}

/** An account's canvas, open in a browser that has a session of its own. */
async function openAsOwner({ stack, newPage }: Bench) {
  const canvas = await begunCanvas(stack, await stack.signUp());
  const page = await open(await newPage(await onAnotherDevice(stack, canvas.user)), canvas.path);
  return { ...canvas, page };
}

const sessionsOf = async (stack: TestStack, userId: string) =>
  (await stack.sql("select id from auth.sessions where user_id = $1", [userId])).length;

test("A1: a guest whose renewal is put off keeps the session, is told, and gets back in", async (bench) => {
  const { user, path } = await begunCanvas(bench.stack);
  const page = await bench.newPage(user);
  bench.allowFailedRequests();
  await page.goto("/");
  await shows(titles(page), "Proof & Margin");
  await expireToken(page);
  const json = { code: "over_request_rate_limit" };
  const putOff = () => page.route(RENEWAL, (route) => route.fulfill({ status: 429, json }));
  await putOff();
  await page.reload();
  await says(page, "Your sign-in can't be renewed just now");
  await page.unroute(RENEWAL);
  await shows(titles(page), "Proof & Margin");

  await open(page, path);
  await putOff();
  await expireToken(page);
  await typeIn(page, "name", "-Lee");
  await shows(saveState(page), "Renewing sign-in, not saved yet");
});

test("A5: sign-out works offline with an expired token, and the next person can sign in", async (bench) => {
  const [owner, next] = [await bench.stack.signUp(), await bench.stack.signUp()];
  await makeCanvas(bench.stack, { interview }, owner);
  const page = await bench.newPage(await onAnotherDevice(bench.stack, owner));
  bench.allowFailedRequests();
  await page.goto("/");
  await shows(titles(page), "Proof & Margin");
  await expireToken(page);
  await page.route(RENEWAL, (route) => route.abort());
  await page.reload();
  await says(page, "The server can't be reached");
  await page.context().setOffline(true);
  await fromAccountMenu(page, "Sign out");
  await button(page, "Start my canvas").waitFor();
  assert.deepEqual(await storedIn(page), []);

  await button(page, "Sign in").click();
  await submit(page, next);
  await dialog(page).getByText("The server can't be reached").waitFor();
  await page.context().setOffline(false);
  await page.unroute(RENEWAL);
  await submit(page, next);
  await says(page, "No canvases yet");
});

test("A6: sign-out warns of unsaved typing, then leaves nothing in any tab", async (bench) => {
  const { page, path, user, stored } = await openAsOwner(bench);
  const other = await open(await page.context().newPage(), path);
  const away = await open(await page.context().newPage(), path, "import");
  await box(away).fill("Left in a tab that is on another page");
  await away.goto("/icon.svg");

  await box(other).fill(FEAR);
  await fromAccountMenu(page, "Sign out");
  await dialog(page, "isn't saved").getByRole("link", { name: "Proof & Margin" }).waitFor();
  await audit(page, "sign-out-warning");
  await button(page, "Stay signed in").click();

  await blockSaves(other);
  await typeIn(other, "name", " unsaved");
  await shows(saveState(other), "Offline, not saved yet");
  await tab(other, "Import").click();
  await other.getByLabel("Or paste text").fill("Private call notes");
  await chooseFile(other, "call.txt", "A private transcript");
  await other.getByText("A private transcript").waitFor();
  await button(page, "Turn AI off").click();
  await form(page).getByRole("textbox").first().fill("Half an answer");
  assert.match(await other.title(), /Proof & Margin/);
  await other.clock.install();

  await fromAccountMenu(page, "Sign out");
  await button(page, "Erase and sign out").click();
  await button(other, "Start my canvas").waitFor();
  // Every retry that the other tab had planned comes due.
  await other.clock.runFor(10_000);
  await away.goBack();
  await says(away, "Sign in to open this canvas");
  for (const each of [page, other, away]) {
    assert.deepEqual([await storedIn(each), await each.title()], [[], "Value Canvas"]);
    assert.doesNotMatch(await each.locator("body").innerText(), /Josephine|unsaved|run a business/);
  }
  await eventually(async () => assert.equal(await sessionsOf(bench.stack, user.id), 1));
  assert.equal((await stored("interview")).fields.name, interview.name);
});

test("A6: a session that is revoked keeps unsaved typing for the next sign-in", async (bench) => {
  const { page, user, holds } = await openAsOwner(bench);
  bench.allowFailedRequests();
  await box(page).fill("Not sent yet");
  await user.supabase.auth.signOut({ scope: "others" });
  const unblock = await blockSaves(page);
  await typeIn(page, "name", "-Lee");
  await expireToken(page);
  await unblock();
  await says(page, "Your sign-in has ended");
  assert.equal(await page.title(), "Value Canvas");

  await button(page, "Sign in").click();
  await submit(page, { ...user, password: "not that one" });
  await says(page, "don't match an account");
  await submit(page, user);
  await holds("interview", "name", "Josephine Marsh-Lee");
  assert.equal(await box(page).inputValue(), "Not sent yet");
});

test("A6: a browser whose account was deleted elsewhere says so, and can be cleared", async (bench) => {
  const { page, client, path } = await openAsOwner(bench);
  const other = await open(await page.context().newPage(), path, "import");
  bench.allowFailedRequests();
  await box(other).fill("Not sent yet");
  await blockSaves(page);
  await typeIn(page, "name", "-Lee");
  await client.account.delete();
  await page.reload();
  await says(page, "Your account has been deleted");
  assert.equal(await button(page, "Sign in").count(), 0);
  assert.match(await page.getByLabel("Typed here").inputValue(), /-Lee/);
  await audit(page, "account-gone");
  await page.goto("/");
  await says(page, "Your account has been deleted");
  await button(page, "Clear this device").click();
  await button(page, "Erase and clear").click();
  await says(other, "A canvas opens only for");
  for (const each of [page, other]) assert.deepEqual(await storedIn(each), []);
});

test("a tab that stays in view learns by itself that its session has ended", async (bench) => {
  const { page, user } = await openAsOwner(bench);
  await page.clock.install();
  await Promise.all([page.waitForResponse("**/auth/v1/user"), page.reload()]);
  bench.allowFailedRequests();
  await bench.stack.sql("delete from auth.sessions where user_id = $1", [user.id]);
  await page.clock.fastForward("01:00");
  await says(page, "Your sign-in has ended");
});

test("typing whose canvas was deleted on another device can be copied, and erased", async (bench) => {
  const { page, client, path } = await openAsOwner(bench);
  bench.allowFailedRequests();
  await blockSaves(page);
  await typeIn(page, "name", "-Lee");
  await client.deleteDocument(path.split("/")[2]);
  await page.reload();
  const stranded = page.getByLabel("Typed here");
  assert.match(await stranded.inputValue(), /-Lee/);
  await page.goto("/account");
  await button(page, "Download all my data").click();
  assert.match(await stranded.inputValue(), /-Lee/);
  await button(page, "Erase it").click();
  await stranded.waitFor({ state: "detached" });
  assert.doesNotMatch(JSON.stringify(await storedIn(page)), /-Lee/);
});

test("A7: a guest who signs in keeps everything, in every tab, though the canvas's id is taken", async (bench) => {
  const { stack } = bench;
  const owner = await makeCanvas(stack, {}, await stack.signUp());
  const { client, id, path, user } = await begunCanvas(stack);
  await owner.client.createDocument({ doc_id: id });
  await client.renameDocument(id, "The guest's plan");
  const { link } = await client.tools.share(id);
  const page = await open(await bench.newPage(user), path);
  const other = await open(await page.context().newPage(), path);
  bench.allowFailedRequests();
  await box(other).fill("Typed in another tab");
  const unblock = await blockSaves(page);
  await typeIn(page, "name", "-Lee");

  await fromAccountMenu(page, "Sign in");
  await submit(page, owner.user);
  await says(page, "Your canvases came with you");
  await unblock();
  const moved = (await owner.client.listDocuments()).find(({ title }) => /guest's/.test(title))!;
  assert.notEqual(moved.doc_id, id);
  for (const each of [page, other]) {
    await each.waitForURL(`**/canvas/${moved.doc_id}/interview`);
    await shows(answer(each, "name"), "Josephine Marsh-Lee");
  }
  assert.equal(await box(other).inputValue(), "Typed in another tab");
  await shows(saveState(page), "Saved");
  const { fields } = await owner.client.getSection(moved.doc_id, "interview");
  assert.equal(fields.name, "Josephine Marsh-Lee");
  assert.equal((await owner.client.tools.openShared(link.token)).title, "The guest's plan");
});

test("A7: a move outlasts a failure, a reload, an expired token and a lost answer", async (bench) => {
  const owner = await makeCanvas(bench.stack, {}, await bench.stack.signUp());
  const { path, user } = await begunCanvas(bench.stack);
  const page = await open(await bench.newPage(user), path, "import");
  bench.allowFailedRequests();
  await box(page).fill("Not sent yet");
  let handle = (route: Route) => route.abort();
  await page.route(ADOPT, (route) => handle(route));
  const signIn = () => fromAccountMenu(page, "Sign in").then(() => submit(page, owner.user));

  await signIn();
  await says(page, "The move isn't finished");
  await audit(page, "move-failed");
  await button(page, "Stay a guest for now").click();
  assert.equal(await box(page).inputValue(), "Not sent yet");
  assert.ok(!JSON.stringify(await storedIn(page)).includes(owner.user.email!));

  await signIn();
  await says(page, "The move isn't finished");
  await page.keyboard.press("Escape");
  assert.ok(await dialog(page, "Bringing your canvases along").isVisible());
  await expireToken(page);
  handle = (route) => route.fetch().then(() => route.abort());
  await page.reload();
  await eventually(async () => assert.equal((await owner.client.listDocuments()).length, 2));
  // The guest is gone by now, so their token cannot be renewed again.
  await page.goto("/icon.svg");
  await expireToken(page);
  await page.unroute(ADOPT);
  await open(page, path, "import");
  assert.equal(await box(page).inputValue(), "Not sent yet");
  await button(page, "Account").click();
  await page.locator(".menu-note").getByText(owner.user.email!).waitFor();
});

test("A7: a guest who gives up on a move that did happen has their typing at the next sign-in", async (bench) => {
  const owner = await bench.stack.signUp();
  const { path, user } = await begunCanvas(bench.stack);
  const page = await open(await bench.newPage(user), path, "import");
  bench.allowFailedRequests();
  await box(page).fill("Not sent yet");
  await page.route(ADOPT, (route) => route.fetch().then(() => route.abort()));
  await fromAccountMenu(page, "Sign in");
  await submit(page, owner);
  await button(page, "Stay a guest for now").click();
  await says(page, "Your time as a guest has ended");
  await button(page, "Sign in").click();
  await submit(page, owner);
  assert.equal(await box(page).inputValue(), "Not sent yet");
  await page.unrouteAll({ behavior: "ignoreErrors" });
});

test("A8: a guest who opens their account's canvas, or gives its address, signs in there", async (bench) => {
  const { stack } = bench;
  const owner = await begunCanvas(stack, await stack.signUp());
  const page = await bench.newPage((await makeCanvas(stack)).user);
  bench.allowFailedRequests();
  await page.goto(`${owner.path}/interview`);
  await says(page, "If the canvas is in your account");
  await button(page, "Sign in").click();
  await button(page, "Create an account instead").click();
  await submit(page, { ...owner.user, password: "some new password" });
  await says(page, "That address has an account already");
  await button(page, "Sign in to that account").click();
  await submit(page, { password: owner.user.password });
  await shows(answer(page, "name"), "Josephine Marsh");
  assert.equal((await owner.client.listDocuments()).length, 2);
});

test("a guest signs up, sees their storage, downloads all their data and deletes the account", async (bench) => {
  const { stack } = bench;
  const { user } = await makeCanvas(stack, { interview });
  const page = await bench.newPage(user);
  const credentials = newCredentials();
  await page.goto("/");
  await fromAccountMenu(page, "Your data");
  await says(page, /KB of 200 KB used/);
  await button(page, "Create an account").click();
  await submit(page, credentials);
  await says(page, "Your account is ready");
  assert.equal((await onAnotherDevice(stack, credentials)).id, user.id);
  await audit(page, "account");

  const { bytes } = await downloaded(page, () => button(page, "Download all my data").click());
  const files = Object.values(unzipSync(bytes)).map((file) => strFromU8(file));
  assert.ok(files.some((text) => text.includes("Josephine Marsh")));

  bench.allowFailedRequests();
  await button(page, "Delete my account").click();
  assert.ok(await button(page, "Delete everything").isDisabled());
  await page.getByLabel("to confirm").fill("Delete");
  await audit(page, "account-delete");
  await button(page, "Delete everything").click();
  await button(page, "Start my canvas").waitFor();
  assert.deepEqual(await storedIn(page), []);
  assert.deepEqual(await stack.sql("select id from auth.users where id = $1", [user.id]), []);
});

test("with the quota full, typing is kept and explained, and saves once there is room", async (bench) => {
  const { stack } = bench;
  const { user, path, holds } = await begunCanvas(stack);
  const page = await open(await bench.newPage(user), path);
  bench.allowFailedRequests();
  const big = await makeCanvas(stack, {}, user);
  await big.client.renameDocument(big.id, "Big");
  await assert.rejects(async () => {
    while (true) await big.write("interview", { name: crypto.randomUUID().repeat(300) });
  }, { details: { limit: "storage_bytes", retryable: false } });

  let saves = 0;
  page.on("request", (request) => saves += Number(request.method() === "PUT"));
  await page.clock.install();
  await typeIn(page, "name", "-L");
  await says(page, /Not saved: Your storage is full/);
  const refused = saves;
  await page.keyboard.type("ee");
  await page.clock.runFor(5000);
  assert.equal(saves, refused);

  assert.match((await download(page, "Markdown")).text, /Josephine Marsh/);
  await says(page, "the file lacks your unsaved changes");
  await send(page, "We help bakeries");
  await says(page, /storage is full.*Your message is kept/);
  stack.model.next({ reply: "There is room again." });

  const other = await page.context().newPage();
  await other.goto(`${big.path}/import`);
  await other.getByLabel("Or paste text").fill("Name: Jo Marsh");
  await useSources(other);
  const importer = other.getByRole("region", { name: "Import" });
  await importer.getByText("Your storage is full").waitFor();
  await button(importer, "Try again").waitFor();
  assert.equal(await page.getByRole("link", { name: "Make room" }).count(), 2);
  await importer.getByRole("link", { name: "Make room" }).click();
  await says(other, "Your storage is full, so nothing new is saved");
  const marked = other.locator(".canvas-card", { hasText: "Unsaved typing" }).locator("h2");
  await shows(marked, "Big", "Proof & Margin");
  await audit(other, "library-full");
  await other.getByRole("link", { name: "Download your data" }).click();
  await button(other, "Download all my data").click();
  await dialog(other).getByText("The download leaves them out").waitFor();
  await downloaded(other, () => button(other, "Download without them").click());

  const third = await page.context().newPage();
  await third.goto(`${big.path}/interview`);
  await typeIn(third, "company", " refused");
  await says(third, /Not saved: Your storage is full/);
  await other.getByRole("link", { name: "Make room" }).click();
  await button(other, "More for Big").click();
  await other.getByRole("menuitem", { name: "Delete" }).click();
  await dialog(other).getByText("That is erased too").waitFor();
  await button(other, "Delete").click();
  await holds("interview", "name", "Josephine Marsh-Lee");
  await says(page, "There is room again.");
  await shows(mine(page), "Continue", "We help bakeries");
  await shows(marked);
  await says(third, "There is no such canvas");
  assert.equal(await third.title(), "Value Canvas");
  assert.deepEqual((await storedIn(third)).filter(([key]) => key.includes(big.id)), []);
  assert.equal(await other.getByText("Your storage is full").count(), 0);
});

test("a busy server is left alone for as long as it asks, and then gets the typing", async (bench) => {
  const { user, path, holds, stored } = await begunCanvas(bench.stack);
  const page = await open(await bench.newPage(user), path);
  bench.allowFailedRequests();
  await button(page, "Turn AI off").click();
  await page.clock.install();
  let writes = 0;
  const error = { code: "rate_limited", message: "Busy", retry_after_seconds: 100 };
  await page.route(/\/sections\/|value-canvas-stream/, (route) => {
    writes++;
    return route.fulfill({ status: 429, json: { error } });
  });

  await typeIn(page, "name", "-L");
  await shows(saveState(page), "Server busy, not saved yet");
  await page.keyboard.type("ee");
  await form(page).getByRole("textbox").first().fill("Owners of bakeries");
  await button(form(page), "Next").click();
  await says(
    page,
    /The server is busy, and asks for 100 seconds.*by itself while this tab is open/,
  );
  await form(page).getByRole("textbox").first().fill("Two to ten staff");
  await button(form(page), "Next").click();
  await says(page, /.+ and .+ aren't saved yet/);
  await page.clock.fastForward(30_000);
  assert.equal(writes, 2);

  await page.unrouteAll();
  await page.clock.fastForward(80_000);
  await holds("interview", "name", "Josephine Marsh-Lee");
  await settled(page);
  assert.ok(Object.values((await stored("icp")).fields).includes("Owners of bakeries"));

  await page.route(
    /value-canvas-stream/,
    (route) => route.fulfill({ status: 429, json: { error } }),
  );
  await button(form(page), "Skip").click();
  await says(page, /Your last step, “.+”, didn't go through/);
  await button(page, "Take it back").waitFor();
});
