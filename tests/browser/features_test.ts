/** Import, the check, ready copy and sharing, as a user meets them. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import type { Page } from "playwright-core";
import { type Bench, browserTests, eventually } from "./support/browser.ts";
import {
  answer,
  blockSaves,
  button,
  chat,
  chooseFile,
  download,
  FEAR,
  FINISHED,
  focusField,
  gate,
  makeCanvas,
  mine,
  NOTES,
  openCanvas,
  pausingReply,
  piece,
  PROPOSALS,
  REVIEW,
  saveState,
  settled,
  shows,
  tab,
  useSources,
} from "./support/canvas.ts";
import { fillIn } from "./support/form.ts";

const test = browserTests({ model: true });

const row = (page: Page, place: string) => page.getByRole("listitem", { name: place });
const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());
const permissions = ["clipboard-read", "clipboard-write"];

async function pdfOf(page: Page, html: string) {
  const source = await page.context().newPage();
  await source.setContent(html);
  return source.pdf().finally(() => source.close());
}

test("pasted notes become proposals with their passages, and the chat asks for the rest", async ({ stack, newPage }) => {
  const page = await newPage();
  await page.goto("/");
  await button(page, "Start from my notes").click();
  await page.getByLabel("Or paste text").fill(NOTES);
  stack.model.next(PROPOSALS, { reply: "You help bakeries." });
  await useSources(page);
  await page.getByRole("heading", { name: "4 proposed answers" }).waitFor();
  await chat(page).getByText("You help bakeries.").waitFor();
  await page.reload();
  await shows(row(page, "Pain 1: Symptom").locator("q"), "they bag up trays of unsold loaves.");
  await row(page, "About you: Proof").getByText("No passage for this was found").waitFor();

  await button(row(page, "About you: Proof"), "Reject").click();
  await row(page, "About you: Proof").waitFor({ state: "detached" });
  await button(row(page, "Pain 1: Symptom"), "Reject").click();
  await button(row(page, "Ideal customer: Role"), "Accept").click();
  await page.getByRole("heading", { name: "1 proposed answer" }).waitFor();
  await button(page, "Accept all").click();
  await button(page, "Go on in the chat").click();
  await shows(answer(page, "company"), "Proof & Margin");
  await settled(page);

  await button(page, "Turn AI off").click();
  await fillIn(page, "Josephine Marsh");
  await page.getByRole("heading", { name: "What field is Proof & Margin in?" }).waitFor();
  await tab(page, "Canvas").click();
  const sheet = page.getByRole("region", { name: "Canvas" });
  await sheet.getByText("The owner of an independent bakery").waitFor();
  assert.equal(await sheet.getByText("Unsold loaves").count(), 0);
});

test("a PDF's text is read in the browser; a scan or an oversized file is refused by name", async (bench) => {
  const { model } = bench.stack;
  const { page } = await openCanvas(bench, { view: "import" });
  const alert = (text: string) => page.getByRole("alert").getByText(text).waitFor();
  const picture = `<img src="data:image/png;base64,${
    (await page.screenshot()).toString("base64")
  }" width=500>`;

  await chooseFile(page, "scan.pdf", await pdfOf(page, picture));
  await alert("it looks like a scan");
  await chooseFile(page, "huge.txt", new Uint8Array(10_000_001));
  await alert("10 MB at most");
  bench.allowFailedRequests();
  await chooseFile(page, "long.txt", "Far too many notes. ".repeat(5100));
  await useSources(page);
  await alert("100,000");
  await button(page, "Remove long.txt").click();
  const backup = { format: "value-canvas", format_version: 1, voice: "Long. ".repeat(20_000) };
  await chooseFile(page, "backup.json", JSON.stringify(backup, null, 2));
  await button(page, "Remove backup.json").waitFor();
  await page.getByText("0 of 100,000 characters", { exact: true }).waitFor();
  await button(page, "Remove backup.json").click();
  assert.equal(model.requests.length, 0);

  const pages = `<p style="width: 9em; break-after: page">${NOTES}</p>${picture}`;
  await chooseFile(page, "about.pdf", await pdfOf(page, pages));
  await useSources(page);
  await button(page, "Read it without AI").waitFor();
  model.next(PROPOSALS, { reply: "Bakeries, then." });
  await button(page, "Try again").click();
  await page.getByRole("heading", { name: "4 proposed answers" }).waitFor();
  await page.locator(".notice", { hasText: "No text was found on 1 of the PDF's 2 pages" })
    .waitFor();
  // Or the opening's call would be counted in the next test.
  await page.getByText("Bakeries, then.").waitFor();
});

test("a download edited in Notepad comes back by drag and drop, with no model", async (bench) => {
  const { page, user } = await openCanvas(bench, { fields: FINISHED });
  const { text } = await download(page, "Markdown");
  const edited = text.replace("\nBinned bread", "\nCafé leftovers").replace(
    "## Pain 1",
    "## PAIN 1",
  );
  const bytes = Buffer.from(`\ufeff${edited.replaceAll("\n", "\r\n")}`, "utf16le");

  const copy = await makeCanvas(bench.stack, {}, user);
  await page.goto(`${copy.path}/import`);
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], "canvas.md"));
    return transfer;
  }, [...bytes]);
  await page.getByText("drop them here").dispatchEvent("drop", { dataTransfer });
  await useSources(page);
  await button(page, "Go on in the chat").waitFor();
  await copy.holds("pain_1", "symptom", "Café leftovers");
  await copy.holds("signature_method", "principles", FINISHED.signature_method.principles);
  assert.equal(bench.stack.model.requests.length, 0);
});

test("the check points to fields, follows edits, and takes the chat to one", async (bench) => {
  const pain_2 = { ...FINISHED.pain_2, cost: "It is a shame" };
  const { page, write } = await openCanvas(bench, {
    fields: { ...FINISHED, pain_2 },
    view: "check",
  });
  await row(page, "Pain 2: Cost").waitFor();
  assert.equal(bench.stack.model.requests.length, 0);

  bench.stack.model.next(REVIEW);
  await button(page, "Ask the AI").click();
  const opinion = page.getByRole("region", { name: "The AI's opinion" });
  await opinion.getByText("It does not say how margins widen.").waitFor();
  await opinion.getByText("can you do it?").waitFor();

  await write("prize", { statement: "" });
  await page.getByRole("region", { name: "Still empty" }).getByText("Prize").first().waitFor();
  await opinion.getByText("has changed since the AI read it").waitFor();

  await button(row(page, "Pain 2: Cost"), "Work on it").click();
  await page.getByRole("textbox", { name: "Pain 2 draft" }).waitFor();
  await shows(page.locator(".asking"), "Cost");
});

test("K19: a review outlasts a reload, and so does the finding that the coach starts from", async (bench) => {
  const { model } = bench.stack;
  const { page } = await openCanvas(bench, { fields: FINISHED, view: "check" });
  const finding = "It does not say how margins widen.";
  model.next(REVIEW);
  await button(page, "Ask the AI").click();
  await button(page, "Ask again").waitFor();
  await page.reload();

  const rest = gate();
  model.next(pausingReply([], "Start with price. ", rest, "What would they charge?"));
  await button(page.getByRole("listitem").filter({ hasText: finding }), "Work on it").click();
  await chat(page).getByText("Start with price.").waitFor();
  const asked = await mine(page).innerText();
  assert.ok(asked.includes(finding) && asked.includes("Payoff 2"), asked);
  assert.ok(model.requests[1].body.messages.at(-1)?.content.includes(finding));
  rest.open();
  await settled(page);
  await page.reload();
  await shows(mine(page), asked);
  await chat(page).getByText("What would they charge?").waitFor();
});

async function openPitch(bench: Bench) {
  const canvas = await openCanvas(bench, { fields: FINISHED, view: "use", permissions });
  const card = piece(canvas.page, "30-second pitch");
  const text = card.locator("textarea");
  const stored = async () => (await canvas.client.tools.listCopy(canvas.id)).pieces[0];
  const reads = (wanted: string) =>
    eventually(async () => assert.equal(await text.inputValue(), wanted));
  const isSaved = (wanted: string) =>
    eventually(async () => assert.equal((await stored()).text, wanted));
  return { ...canvas, card, text, stored, reads, isSaved };
}

test("ready copy is written, edited, copied, marked out of date and rewritten with no loss", async (bench) => {
  const { page, card, text, reads, isSaved } = await openPitch(bench);
  const written = "I help bakers end binned bread.";
  const mine = `${written} Shall we talk?`;
  bench.stack.model.next({ json: { text: written } });
  await button(card, "Write it").click();
  await reads(written);
  await card.getByText("Written by AI").waitFor();
  await text.fill(mine);
  await button(card, "Copy").click();
  await eventually(async () => assert.equal(await clipboard(page), mine));
  await isSaved(mine);

  await tab(page, "Canvas").click();
  await page.getByRole("link", { name: "The prize" }).click();
  await focusField(page, "statement");
  await page.keyboard.type(" Well");
  await tab(page, "Use it").click();
  await card.getByText("Out of date: Prize changed").waitFor();

  bench.allowFailedRequests();
  await button(card, "Write again").click();
  await button(page, "Write over it").click();
  await button(card, "Use the template").click();
  await card.getByText("From a template").waitFor();
  assert.match(await text.inputValue(), /A Bakery That Pays Well/i);
  assert.equal(await card.getByText("Out of date").count(), 0);
  await button(card, "Bring back my edit").click();
  await isSaved(mine);
});

test("all five pieces come from templates, and unsaved or rival typing in one is kept", async (bench) => {
  const { page, client, id, card, text, stored, reads, isSaved } = await openPitch(bench);
  await button(page, "Turn AI off").click();
  for (let left = 5; left > 0; left--) {
    await button(page, "Write it").first().click();
    await eventually(async () => assert.equal(await button(page, "Write it").count(), left - 1));
  }
  for (const box of await page.locator(".copy-text textarea").all()) {
    const copy = await box.inputValue();
    assert.ok(/bak/i.test(copy) && !copy.includes(FEAR), copy);
  }
  assert.equal(bench.stack.model.requests.length, 0);

  bench.allowFailedRequests();
  const unblock = await blockSaves(page);
  await text.fill("Typed here");
  await shows(saveState(page), "Offline, not saved yet");
  await tab(page, "Canvas").click();
  await page.reload();
  await shows(saveState(page), "Offline, not saved yet");
  await tab(page, "Use it").click();
  await reads("Typed here");
  const { version } = await stored();
  await client.tools.saveCopy(id, "pitch", { text: "Typed elsewhere", base_version: version });
  await unblock();
  await shows(card.locator(".versions p"), "Typed here", "Typed elsewhere");
  await page.reload();
  await shows(card.locator(".versions p"), "Typed here", "Typed elsewhere");
  await button(card, "Keep mine").click();
  await isSaved("Typed here");
  await shows(saveState(page), "Saved");
});

test("a shared link opens the page alone, with no sign-in, until it is revoked", async (bench) => {
  const { page } = await openCanvas(bench, { fields: FINISHED, permissions });
  await button(page, "Share").click();
  await button(page, "Create a link").click();
  await button(page, "Copy link").click();
  const link = await page.getByLabel("Your link").inputValue();
  await eventually(async () => assert.equal(await clipboard(page), link));

  const stranger = await bench.newPage();
  const answered = stranger.waitForResponse(/shared-canvas/).then((response) => response.text());
  await stranger.goto(link);
  await stranger.getByRole("heading", { name: "A Bakery That Pays" }).waitFor();
  for (const seen of [await answered, await stranger.content()]) {
    assert.ok(seen.includes("Binned bread"));
    assert.doesNotMatch(seen, /run a business|Josephine|meet at fairs/);
  }
  assert.equal(await stranger.getByRole("textbox").count(), 0);
  assert.deepEqual((await stranger.context().storageState()).origins, []);

  await button(page, "Stop sharing").click();
  await button(page, "Create a link").waitFor();
  bench.allowFailedRequests();
  await stranger.reload();
  await stranger.getByRole("heading", { name: "This link doesn't open a canvas" }).waitFor();
});
