/** The customers' page, and its owner's panel. All the people are invented. */
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { customerTokenIn } from "../../web/src/session/addresses.ts";
import { audit } from "./support/audit.ts";
import { browserTests, eventually, PHONE } from "./support/browser.ts";
import { button, FEAR, FINISHED, makeCanvas, shows } from "./support/canvas.ts";
import { keep } from "./support/keep.ts";

const test = browserTests();
const [BREAD, PRIZE] = [FINISHED.pain_1.symptom, FINISHED.prize.statement] as string[];
const API = /functions\/v1\/customer-link/;

const title = (page: Page, name: string) => page.getByRole("heading", { name, exact: true });
const choice = (page: Page, statement: string, name: string) =>
  page.getByRole("radiogroup", { name: statement }).getByRole("radio", { name });
const missing = (page: Page) => page.getByLabel("What is missing?");
const order = (page: Page) => page.getByRole("heading", { level: 3 }).allTextContents();
const send = (page: Page) => button(page, "Send my answers").click();
const alerted = (page: Page, text: RegExp) => page.getByRole("alert").getByText(text).waitFor();

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return Object.entries(value ?? {}).flatMap(([key, each]) =>
    key === "seal" ? [] : stringsIn(each)
  );
}

test("a customer answers on a phone, and no reload, rewrite or failure loses a word", async (bench) => {
  const { client, id, write } = await makeCanvas(bench.stack, FINISHED);
  const greeting = "Hello, it's Jo <b>from the fair</b>. Could you spare two minutes?";
  const { link: { token } } = await client.customerLink.open(id, { greeting });
  const entries = async () => (await client.evidence.list(id)).entries;
  assert.equal(customerTokenIn(`/ask/${token.slice(0, 9)}%0A${token.slice(9)}/`), token);

  const page = await bench.newPage(undefined, { viewport: PHONE, hasTouch: true });
  const called = new Set();
  page.on("request", (request) => called.add(request.url().match(/\/\w+\/v1\/[\w-]+/)?.[0]));
  const loaded = page.waitForResponse(API).then((response) => response.json());
  await page.goto(`/ask/${token}).`);
  await title(page, BREAD).waitFor();
  const text = await page.locator("main").innerText();
  assert.deepEqual(stringsIn(await loaded).filter((each) => !text.includes(each)), []);
  assert.ok(text.includes(greeting));
  assert.equal(await page.title(), "A few quick questions");
  assert.doesNotMatch(await page.content(), /run a business|Josephine|Proof &/);

  await page.getByLabel("Your first name").fill("Ines");
  await send(page);
  await alerted(page, /Answer one question at least/);
  await choice(page, PRIZE, "Maybe").tap();
  await page.locator(".statement", { hasText: PRIZE }).getByRole("button", { name: "Clear" })
    .click();
  await choice(page, BREAD, "That's me").tap();
  await page.keyboard.press("ArrowRight");
  await missing(page).fill("Staff quitting. ".repeat(70));
  await send(page);
  await page.getByText("1,120 of 1,000 characters. Please shorten it.").waitFor();
  assert.ok(await missing(page).evaluate((box) => box === document.activeElement));
  await missing(page).fill("Staff quitting");
  await page.getByLabel("What does it say to you?").fill("Sounds too good");
  await keep("customer-whole.png", () => page.screenshot({ fullPage: true }));
  await audit(page, "customer-page");

  const before = await order(page);
  for (const symptom of [BREAD, "Wasted loaves"]) {
    await write("pain_1", { symptom });
    await page.reload();
    assert.ok(await choice(page, BREAD, "A bit").isChecked());
    assert.deepEqual(await order(page), before);
    assert.equal(await missing(page).inputValue(), "Staff quitting");
  }

  bench.allowFailedRequests();
  const error = { code: "rate_limited", message: "Too many", retry_after_seconds: 40 };
  await page.route(API, (route) => route.fulfill({ status: 429, json: { error } }), { times: 2 });
  await page.reload();
  await send(page);
  await alerted(page, /Try again in 40 seconds. Your answers are still here/);
  // It arrives, and the phone never hears so.
  await page.route(API, (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await send(page);
  await alerted(page, /can't be reached/);
  await missing(page).fill("Staff quitting, and rent");
  await send(page);
  await alerted(page, /did arrive the first time/);
  await keep("customer-changed.png", () => page.screenshot());
  const [{ who, marks, raised }, ...others] = await entries();
  assert.deepEqual([who, raised[0].text, others], ["Ines", "Staff quitting", []]);
  await button(page, "Send as a second answer").dblclick();
  await title(page, "Thank you").waitFor();
  assert.deepEqual(
    marks.map(({ wording, yes, partly, no, quote }) => [wording.headline, yes, partly, no, quote]),
    [[BREAD, 0, 1, 0, ""], [PRIZE, 0, 0, 0, "Sounds too good"]],
  );

  await page.reload();
  await title(page, "Thank you").waitFor();
  await audit(page, "customer-thanks");
  const { origins: [{ localStorage }] } = await page.context().storageState();
  assert.doesNotMatch(JSON.stringify(localStorage), /Ines|Staff|auth-token/);
  await button(page, "Let someone else answer").click();
  await choice(page, "Wasted loaves", "Not me").check();
  assert.equal(await missing(page).inputValue(), "");

  // A second tab is the same reply, so it cannot be sent twice.
  const twin = await page.context().newPage();
  await twin.goto(`/ask/${token}`);
  await missing(twin).fill("Flour prices");
  await eventually(async () => assert.equal(await missing(page).inputValue(), "Flour prices"));
  await send(twin);
  await title(page, "Thank you").waitFor();
  await twin.close();
  assert.deepEqual((await entries()).map(({ raised }) => raised[0].text), [
    "Flour prices",
    "Staff quitting, and rent",
    "Staff quitting",
  ]);

  await button(page, "Let someone else answer").click();
  await missing(page).fill("Early mornings");
  for (const section of ["pain_1", "pain_2", "pain_3"]) await write(section, { symptom: "" });
  await write("prize", { statement: "" });
  await page.reload();
  await title(page, "This link isn't taking answers just now").waitFor();
  await audit(page, "customer-full");
  await write("pain_2", {
    symptom: "Margins".repeat(20),
    struggle: "הרווחים דקים מדי. ".repeat(12),
  });
  await button(page, "Try again").click();
  assert.equal(await missing(page).inputValue(), "Early mornings");
  await audit(page, "customer-long");
  await client.customerLink.close(id);
  await send(page);
  await title(page, "This link is closed").waitFor();
  await page.getByText("Early mornings").waitFor();
  await audit(page, "customer-closed");
  assert.deepEqual([...called].filter(Boolean), ["/functions/v1/customer-link"]);
});

test("an owner makes the link, greets, sees answers counted, and closes it", async (bench) => {
  const { user, client, id, path, write } = await makeCanvas(bench.stack);
  const page = await bench.newPage(user, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.goto(`${path}/evidence`);
  await write("payoff_1", FINISHED.payoff_1);
  const panel = page.getByRole("region", { name: "A link for customers" });
  const isFocused = (name: string) => button(panel, name).and(page.locator(":focus")).waitFor();
  await panel.getByText("There is nothing to ask yet").waitFor();
  await write("deep_fear", { fear: FEAR });
  await write("pain_1", FINISHED.pain_1);
  await button(panel, "Make a link").waitFor();
  await keep("link-none.png", () => panel.screenshot());
  await button(panel, "Make a link").click();
  await isFocused("Copy link");
  await page.keyboard.press("Enter");
  const url = await panel.getByRole("textbox", { name: "Your link" }).inputValue();
  await eventually(async () =>
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), url)
  );

  const greeting = panel.getByLabel("Your greeting");
  await greeting.fill(`Hello, it's Jo. ${FEAR}`);
  await page.reload();
  assert.equal(await greeting.inputValue(), `Hello, it's Jo. ${FEAR}`);
  await button(panel, "Save the greeting").click();
  await panel.getByText("is left out of your greeting").waitFor();
  await shows(panel.locator(".tag"), "0 answers");

  const [preview] = await Promise.all([
    page.context().waitForEvent("page"),
    panel.getByRole("link", { name: "Preview" }).click(),
  ]);
  await shows(preview.locator(".ask-greeting"), "Hello, it's Jo.");
  await choice(preview, BREAD, "Not me").check();
  await send(preview);
  await title(preview, "Thank you").waitFor();
  await preview.close();
  await shows(panel.locator(".tag"), "1 answer");
  await panel.getByText("What customers see").click();
  await page.setViewportSize(PHONE);
  await keep("link-panel.png", () => panel.screenshot());
  await audit(page, "link-panel");

  await button(panel, "Close link").click();
  await button(page, "Keep it open").click();
  await isFocused("Close link");
  await page.keyboard.press("Enter");
  await audit(page, "link-closing");
  await button(page, "Close the link").click();
  await isFocused("Make a link");
  const { link, answers } = await client.customerLink.get(id);
  assert.deepEqual([link, answers], [null, 1]);
});
