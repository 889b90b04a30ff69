/** Between the draft and the coach: text that the model is still writing, and asking about a part. */
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { audit } from "./support/audit.ts";
import { browserTests, eventually, PHONE } from "./support/browser.ts";
import {
  answer,
  box,
  button,
  FINISHED,
  focusField,
  gate,
  openCanvas,
  pausingReply,
  say,
  send,
  setField,
  settled,
  shows,
  tab,
  typeIn,
  writeAll,
} from "./support/canvas.ts";

const test = browserTests({ model: true });

const { interview, icp, pain_1, signature_method } = FINISHED;

const provisional = (page: Page) => page.locator("[data-provisional]");
const drawn = (page: Page, ...texts: unknown[]) =>
  eventually(async () => {
    const shown = await provisional(page)
      .evaluateAll((all) => all.map((each) => each.getAttribute("data-provisional")));
    assert.deepEqual(shown, texts);
  });
const holdsMessage = (page: Page, text: string) =>
  eventually(async () => assert.equal(await box(page).inputValue(), text));

/** As on a busy computer, where keys overtake the news of a moved selection. Returns what ends it. */
async function holdSelectionEvents(page: Page) {
  const holding = await page.evaluateHandle(() => {
    const holding = new AbortController();
    addEventListener("selectionchange", (event) => event.isTrusted && event.stopPropagation(), {
      capture: true,
      signal: holding.signal,
    });
    return holding;
  });
  return () => holding.evaluate((controller) => controller.abort());
}

test("the draft and the page fill in while the model writes, and only the commit saves it", async (bench) => {
  const { page, stored, holds } = await openCanvas(bench, { fields: { interview, icp } });
  const { symptom, struggle } = pain_1;
  const rest = gate();
  const actions = writeAll({ pain_1: { symptom, struggle } });
  bench.stack.model.next(pausingReply(actions, "Here is a start. ", rest, "What does it cost?"));
  await send(page, "They bin bread every evening");
  await drawn(page, symptom, struggle);
  await tab(page, "Draft").click();
  await audit(page, "provisional-draft");

  await typeIn(page, "cost", "Two trays");
  await holds("pain_1", "cost", "Two trays");
  await shows(answer(page, "symptom"), "");
  assert.equal((await stored("pain_1")).fields.symptom, "");

  await tab(page, "Canvas").click();
  const block = page.getByRole("main").locator('[data-section="pain_1"]');
  await block.getByText("Writing, not saved yet").waitFor();
  await shows(block.getByRole("heading"), "Binned bread");
  assert.doesNotMatch(await page.locator(".printed").textContent() ?? "", /Binned bread/);
  await audit(page, "provisional-page");

  await block.getByRole("link").click();
  await typeIn(page, "cost", " a");
  rest.open();
  await shows(answer(page, "symptom"), "Binned bread");
  await drawn(page);
  await page.keyboard.type(" day");
  await holds("pain_1", "cost", "Two trays a day");
});

test("provisional text goes with Stop and with a failure, and a retry starts clean", async (bench) => {
  const { model } = bench.stack;
  const { page, stored } = await openCanvas(bench);
  const name = [setField("interview.name", "Sam")];
  model.next(pausingReply(name, "Hello. ", gate(), "Never shown."));
  await send(page, "I am Sam");
  await drawn(page, "Sam");
  await button(page, "Stop").click();
  await page.getByText("Stopped").waitFor();
  await drawn(page);

  const cut = gate();
  const [start] = pausingReply(name, "Hello. ", cut, "").deltas;
  model.next({ deltas: [start, cut], finishReason: "length" });
  await send(page, "I am Sam, of Second Wind");
  await drawn(page, "Sam");
  cut.open();
  await button(page, "Try again").waitFor();
  await drawn(page);

  const rest = gate();
  model.next(pausingReply([setField("interview.company", "Second Wind")], "Hi. ", rest, "Go on."));
  await button(page, "Try again").click();
  await drawn(page, "Second Wind");
  rest.open();
  await settled(page);
  await drawn(page);
  const { fields } = await stored("interview");
  assert.deepEqual([fields.name, fields.company], ["", "Second Wind"]);
});

test("the next section shows as it is drafted after an approval", async (bench) => {
  const { model } = bench.stack;
  const { page } = await openCanvas(bench);
  model.next({ actions: writeAll({ interview }), asks: ["interview"], reply: "Is that you?" });
  await say(page, Object.values(interview).join(". "));
  const rest = gate();
  const { role, context, nickname } = icp;
  const actions = writeAll({ icp: { role, context, nickname } });
  model.next(pausingReply(actions, "Here is who I think you serve. ", rest, "Right?"));
  await button(page, /^5/).click();
  const card = page.getByRole("region", { name: "Being written" });
  await shows(card.getByRole("heading"), "The coach is writing Ideal customer");
  await shows(card.getByRole("definition"), ...[role, context, nickname].map(String));
  await tab(page, "Draft").click();
  await audit(page, "provisional-elsewhere");
  rest.open();
  await shows(answer(page, "nickname"), "Flat-Out Baker");
  await card.waitFor({ state: "detached" });
});

test("a selection is quoted to the coach by keyboard, after what the box already holds", async (bench) => {
  const { page, stored } = await openCanvas(bench, {
    fields: { signature_method },
    view: "signature_method",
  });
  const ask = button(page, "Ask the coach");
  const before = await stored("signature_method");
  await box(page).fill("Two things.");
  await focusField(page, "principles");
  assert.equal(await ask.count(), 0);
  const catchUp = await holdSelectionEvents(page);
  for (const _ of "the morning") await page.keyboard.press("Shift+ArrowLeft");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await catchUp();
  await page.keyboard.type("Too vague?");
  await holdsMessage(page, "Two things.\n“the morning” (Signature method: Principles)\nToo vague?");
  await ask.waitFor({ state: "hidden" });
  assert.deepEqual(await stored("signature_method"), before);

  await button(page, "Turn AI off").click();
  await focusField(page, "name");
  await page.keyboard.press("Shift+Home");
  await eventually(async () =>
    assert.equal(await page.evaluate(() => String(getSelection())), "The Steady Rise")
  );
  assert.equal(await ask.count(), 0);
});

test("on a phone, a tap quotes each selected field and brings the chat forward", async (bench) => {
  const { page } = await openCanvas(bench, {
    fields: { pain_1 },
    view: "pain_1",
    viewport: PHONE,
    isMobile: true,
    hasTouch: true,
  });
  await answer(page, "symptom").tap();
  await page.evaluate(() => {
    const [from, to] = ["symptom", "struggle"]
      .map((id) => document.querySelector(`[data-answer=${id}]`)!.firstChild!);
    getSelection()!.setBaseAndExtent(from, "Binned ".length, to, "Every evening".length);
  });
  await button(page, "Ask the coach").waitFor();
  await audit(page, "ask-the-coach");
  await page.setViewportSize(PHONE);
  await button(page, "Ask the coach").tap();
  await holdsMessage(page, "“bread” (Pain 1: Symptom)\n“Every evening” (Pain 1: Struggle)\n");
  await page.locator("#message:focus").waitFor();
});
