/** A double-click counts once, whatever slides under the pointer. */
import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import { type Bench, browserTests, PHONE } from "./support/browser.ts";
import { answer, button, focusField, makeCanvas, shows } from "./support/canvas.ts";

const test = browserTests();

async function withProposals({ stack }: Bench) {
  const canvas = await makeCanvas(stack);
  const text = "Industry: Baking\nSpecialty: Sourdough\nOutcomes: Less waste\nProof: Ten shops";
  await canvas.client.tools.import(canvas.id, { text });
  return { ...canvas, waiting: async () => (await canvas.stored("interview")).suggestions.length };
}

async function centreOf(target: Locator): Promise<[number, number]> {
  await target.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await target.boundingBox())!;
  return [x + width / 2, y + height / 2];
}

/** The second click comes when `between` has ended, however long that takes. */
async function doubleClick(target: Locator, between: () => Promise<unknown>) {
  const { mouse } = target.page();
  await mouse.click(...await centreOf(target));
  await between();
  await mouse.down({ clickCount: 2 });
  await mouse.up({ clickCount: 2 });
}

/** Moves the pointer to where a button has come, which depends on the layout. */
const under = async (target: Locator) => target.page().mouse.move(...await centreOf(target));

const count = (page: Page, left: number) =>
  page.getByRole("heading", { name: `${left} proposed answer` }).waitFor();

test("S2: a double-click decides one proposal or suggestion, and confirms no dialog", async (bench) => {
  const { user, path, waiting, client } = await withProposals(bench);
  const page = await bench.newPage(user);
  const decisions: string[] = [];
  page.on("request", (request) => {
    if (/decisions|suggestions/.test(request.url())) decisions.push(request.url());
  });
  await page.goto(`${path}/import`);
  const accept = button(page, "Accept").first();
  await doubleClick(accept, () => count(page, 3).then(() => under(accept)));

  await page.getByRole("navigation", { name: "Views" }).getByText("Draft").click();
  const cards = page.getByRole("group", { name: "Suggestion for" });
  const reject = button(cards, "Reject").first();
  await doubleClick(reject, async () => {
    await shows(cards.getByRole("heading"), "Suggested for Outcomes", "Suggested for Proof");
    await under(reject);
  });

  await page.getByRole("link", { name: "Your canvases" }).click();
  await button(page, /More for/).dblclick();
  const confirm = button(page.getByRole("dialog"), "Delete");
  await doubleClick(page.getByRole("menuitem", { name: "Delete" }), () => under(confirm));
  await button(page, "Keep it").click();
  assert.deepEqual(
    [decisions.length, await waiting(), (await client.listDocuments()).length],
    [2, 2, 1],
  );
});

test("S2: a double tap counts once, also where the browser counts no taps", async (bench) => {
  const { user, path, waiting } = await withProposals(bench);
  const page = await bench.newPage(user, { viewport: PHONE });
  await page.goto(`${path}/import`);
  await count(page, 4);
  await button(page, "Accept").evaluateAll((buttons) => {
    const init = { bubbles: true, cancelable: true, detail: 1, pointerType: "touch" };
    const taps = buttons.slice(0, 2).flatMap((target) =>
      ["pointerdown", "mousedown", "click"].map((type) => [target, new PointerEvent(type, init)])
    );
    for (const [target, event] of taps) target.dispatchEvent(event);
  });
  await page.locator("[aria-label='Proposed answers'][aria-busy=false]").waitFor();
  await count(page, 3);
  await button(page, "Reject").last().press("Enter");
  await count(page, 2);
  assert.equal(await page.getByRole("listitem", { name: "Specialty" }).count(), 1);
  assert.equal(await waiting(), 2);
});

test("S2: a double-click still selects a word, and Undo still counts each click", async (bench) => {
  const { user, path, write } = await makeCanvas(bench.stack);
  await write("pain_1", { symptom: "Binned bread" });
  const page = await bench.newPage(user);
  await page.goto(`${path}/pain_1`);
  await answer(page, "symptom").dblclick({ position: { x: 12, y: 12 } });
  const undo = button(page.getByRole("group", { name: "Formatting" }), "Undo");
  assert.equal(await undo.getAttribute("aria-disabled"), "true", "There is nothing to undo yet");
  await page.keyboard.type("Stale");
  await shows(answer(page, "symptom"), "Stale bread");
  await focusField(page, "cost");
  await page.keyboard.insertText("A day");
  await undo.dblclick();
  await shows(answer(page, "symptom"), "Binned bread");
});
