/** The guided form: what is typed is saved exactly, in its own field, and is never lost. */
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import type { CanvasFields } from "../../shared/definition/values.ts";
import { readPaste } from "../../web/src/views/form/pasted_rows.ts";
import { audit } from "./support/audit.ts";
import { type Bench, browserTests, eventually } from "./support/browser.ts";
import {
  box,
  button,
  FINISHED,
  gate,
  openCanvas,
  receipts,
  saveState,
  say,
  settled,
  shows,
  tab,
  typeIn,
} from "./support/canvas.ts";
import { fillIn, form, rate } from "./support/form.ts";

const test = browserTests({ model: true });

const TURNS = "**/*-stream*";

const input = (page: Page, name: string) => form(page).getByRole("textbox", { name, exact: true });
const press = (page: Page, name: string) => button(form(page), name).click();
const isAt = (page: Page, name: string) => input(page, name).and(page.locator(":focus")).waitFor();
const reads = (page: Page, name: string, text: string) =>
  eventually(async () => assert.equal(await input(page, name).inputValue(), text));

async function openForm(bench: Bench, fields: CanvasFields = {}) {
  const canvas = await openCanvas(bench, { fields });
  await button(canvas.page, "Turn AI off").click();
  await form(canvas.page).waitFor();
  return canvas;
}

test("W10: the form saves what is typed exactly, once, and in its own field", async (bench) => {
  const { page, stored, holds } = await openForm(bench);
  const { keyboard } = page;
  await isAt(page, "Name");
  await audit(page, "form-names");
  await input(page, "Name").fill("My name is Sam");
  await input(page, "Name").dispatchEvent("keydown", { key: "Enter", isComposing: true });
  await input(page, "Preferred name (optional)").fill("N/A");

  // All of this is typed while the first save is held up.
  const network = gate();
  let turns = 0;
  await page.route(TURNS, (route) => network.then(() => (turns++, route.continue())));
  await keyboard.type("\n\nSpot On\nskip\nvc:continue");
  await button(form(page), "Next").dblclick();
  await keyboard.type("# 1, 3*4\n5");
  await shows(saveState(page), "Saving…");
  network.open();
  await settled(page);
  await press(page, "Back");
  await press(page, "Next");
  await settled(page);
  await reads(page, "Proof (optional)", "5");
  await keyboard.type("\n\n");
  await holds("interview", "proof", "5");
  assert.deepEqual([turns, (await stored("interview")).fields], [8, {
    name: "My name is Sam",
    preferred_name: "N/A",
    company: "Spot On",
    industry: "skip",
    specialty: "vc:continue",
    outcomes: "# 1, 3*4",
    proof: "5",
  }]);

  await button(page, "History").click();
  const versions = page.getByRole("group", { name: "Versions" });
  await versions.getByRole("button", { name: "You, in the form · current" }).waitFor();
  assert.equal(await versions.getByRole("button", { name: /Coach|chat/ }).count(), 0);
  await keyboard.press("Escape");

  await button(receipts(page), "Undo").click();
  await holds("interview", "proof", "");
  await rate(page, 2);
  await page.getByRole("heading", { name: "What would you like to change?" }).waitFor();
  await audit(page, "form-review");
  await press(page, "Use just “Sam”");
  await holds("interview", "name", "Sam");
  await rate(page, 2);
  await press(page, "Keep it as it is");
  await isAt(page, "Role");

  // Back crosses the section's edge, to the optional answer that was left out.
  await press(page, "Back");
  await isAt(page, "Proof (optional)");
  await fillIn(page, "An award");
  await press(page, "Change Proof");
  await reads(page, "Proof (optional)", "An award");
  await fillIn(page, "");
  assert.equal((await stored("interview")).fields.proof, "");
});

test("typing outlasts Skip, Back, a reload, the AI and a failed save, and overwrites nothing", async (bench) => {
  const { interview, icp } = FINISHED;
  const { page, write, holds, stored } = await openForm(bench, { interview, icp });
  await fillIn(page, "Binned bread");
  await input(page, "Struggle").fill("Half a thought");
  await press(page, "Skip");
  await form(page).getByText("Pain 1: Struggle is needed, so it comes back").waitFor();
  await input(page, "Cost").fill("Two trays");
  await press(page, "Examples");
  await audit(page, "form-question");
  await page.reload();
  await reads(page, "Cost", "Two trays");
  await press(page, "Back");
  await settled(page);
  await button(page, "Turn AI on").click();
  await box(page).fill("and a chat's worth");
  await button(page, "Turn AI off").click();
  await press(page, "Put it in this answer");
  await reads(page, "Struggle", "Half a thought\nand a chat's worth");

  bench.allowFailedRequests();
  await page.route(TURNS, (route) => route.fulfill({ status: 400, json: {} }));
  await press(page, "Next");
  await page.getByRole("alert").getByText("Pain 1: Struggle isn't saved yet").waitFor();
  await audit(page, "form-failed");
  await press(page, "Edit it");
  await reads(page, "Struggle", "Half a thought\nand a chat's worth");
  await press(page, "Next");
  await press(page, "Next");
  await button(form(page), "Try again").waitFor();
  await page.unroute(TURNS);
  await page.reload();
  await holds("pain_1", "struggle", "Half a thought\nand a chat's worth");
  await holds("pain_1", "cost", "Two trays");

  await press(page, "Back");
  await settled(page);
  await write("pain_1", { cost: "Three trays" });
  await reads(page, "Cost", "Three trays");
  await input(page, "Cost").fill("Three trays a day");
  await write("pain_1", { cost: "Four trays" });
  await press(page, "Keep the draft's text");
  await press(page, "Next");
  await settled(page);
  assert.equal((await stored("pain_1")).fields.cost, "Four trays");

  // A rating that waits offline does not approve what was written elsewhere meanwhile.
  await page.context().setOffline(true);
  await page.keyboard.type("The shop closes\n4\n");
  await shows(saveState(page), "Offline, not saved yet");
  await write("pain_1", { cost: "Five trays" });
  await page.context().setOffline(false);
  await form(page).getByText("This section changed just now").waitFor();
  await holds("pain_1", "consequence", "The shop closes");

  await typeIn(page, "cost", " a day");
  await rate(page, 5);
  const { status, score, fields } = await stored("pain_1");
  assert.deepEqual([status, score, fields.cost], ["done", 5, "Five trays a day"]);
});

test("W5: a list's rows are added, edited, moved and removed, from the check's finding", async (bench) => {
  const { name } = FINISHED.signature_method;
  const { page, holds, write } = await openForm(bench, {
    ...FINISHED,
    signature_method: { name, principles: ["Count", "Cost", "Trim"] },
  });
  const { keyboard } = page;
  await tab(page, "Check").click();
  await button(page.getByRole("listitem", { name: "Principles" }).first(), "Work on it").click();
  await form(page).getByText("From the check").waitFor();
  await input(page, "Principles, row 3").press("End");
  await keyboard.type(" rent, wages, and tax\n");
  await input(page, "Principles, row 4").evaluate((row) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "And then:\r\n1. Plan\r\n2. Teach\r\n");
    row.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await button(form(page), "Move row 5 up").press("Enter");
  await keyboard.press("Enter");
  await button(form(page), "Remove row 2").dblclick();
  await press(page, "Remove row 4");
  await press(page, "Put it back");
  await isAt(page, "Principles, row 4");
  await form(page).getByText("Removed: Cost").waitFor();
  await audit(page, "form-list");
  await press(page, "Next");
  await holds("signature_method", "principles", [
    "Count",
    "Teach",
    "Trim rent, wages, and tax",
    "Plan",
  ]);

  await write("signature_method", { name: "" });
  await press(page, "Continue");
  await isAt(page, "Method name");
  await press(page, "Skip");
  await form(page).getByText("the only question left").waitFor();

  await input(page, "Method name").fill("I call it the Steady Dog Plan.");
  await press(page, "Use just “the Steady Dog Plan”");
  await isAt(page, "Method name");
  await keyboard.press("Enter");
  await settled(page);
  await holds("signature_method", "name", "the Steady Dog Plan");
});

Deno.test("a pasted list loses its markers and its heading, and no words of an item", () => {
  for (
    const [text, read] of [
      ["Mistakes:\n• One\n\n• 2 walks", { heading: "Mistakes:", rows: ["One", "2 walks"] }],
      ["My list\n- One\n- Two\nThanks", { rows: ["My list", "One", "Two", "Thanks"] }],
      ["Plan:\nDo", { rows: ["Plan:", "Do"] }],
      ["One\n• Two", { rows: ["One", "Two"] }],
      ["Rent\n- or so they say", { rows: ["Rent", "- or so they say"] }],
    ]
  ) assert.deepEqual(readPaste(text), read);
});

test("on a finished canvas, unsaved typing stays in sight, and a section is asked if it still fits", async (bench) => {
  const { page, holds, stored } = await openForm(bench, FINISHED);
  const reminder = form(page).getByText("Pain 3: Cost has typing that isn't saved");
  await press(page, "Pain 3");
  await press(page, "Change Cost");
  await input(page, "Cost").fill("No holiday in three years");
  await press(page, "Back");
  await reminder.waitFor();
  await page.keyboard.press("Enter");
  await settled(page);
  await reads(page, "Cost", "No holiday in three years");

  // Skip is the way past it.
  await press(page, "Skip");
  await page.getByRole("heading", { name: "Your Value Canvas is complete" }).waitFor();
  await shows(saveState(page), "Unsaved in the form");
  await audit(page, "form-waiting");
  await press(page, "Go to it");
  await press(page, "Next");
  await holds("pain_3", "cost", "No holiday in three years");
  await shows(saveState(page), "Saved");
  await rate(page, 4);

  await tab(page, "Check").click();
  await button(
    page.getByRole("listitem", { name: "Payoff 3" }).filter({ hasText: "still fit" }),
    "Work on it",
  ).click();
  await form(page).getByText("Pain 3 changed after you approved Payoff 3.").waitFor();
  await press(page, "Yes, it still fits");
  await settled(page);
  const { status, changed_sources } = await stored("payoff_3");
  assert.deepEqual([status, changed_sources], ["done", []]);
});

test("the form takes over the model's options and suggestions, and shows what was said", async (bench) => {
  const { page, holds, client, id } = await openCanvas(bench);
  const options = ["Second Wind", "Fresh Legs"];
  bench.stack.model.next({
    actions: [{ type: "offer_options", field: "interview.company", options }],
    asks: ["interview.company"],
    reply: "Which name do you like?",
  });
  await say(page, "I need a name for my running shop");
  await button(page, "Turn AI off").click();
  await isAt(page, "Company");
  await audit(page, "form-options");
  await press(page, "Earlier conversation");
  await page.getByRole("dialog").getByText("Which name do you like?").waitFor();
  await audit(page, "form-earlier");
  await page.keyboard.press("Escape");
  await form(page).getByRole("button", { name: "Fresh Legs" }).click();
  await holds("interview", "company", "Fresh Legs");

  await client.tools.import(id, { text: "Name: Sam Okafor", coach: "worksheet" });
  await form(page).getByRole("group", { name: "Suggestion for Name" }).waitFor();
  await audit(page, "form-suggestion");
  await press(page, "Accept");
  await holds("interview", "name", "Sam Okafor");
  await isAt(page, "Industry");
  assert.equal(bench.stack.model.requests.length, 1);

  // Another front end sends the worksheet coach words that may be no answer.
  await settled(page);
  const [{ thread_id }] = (await client.getDocument(id)).threads;
  await client.invoke({
    thread_id,
    message: "hmm, not sure what you mean by that?",
    coach: "worksheet",
  });
  await page.reload();
  const doubted = form(page).getByRole("group", { name: "Your last message" });
  await doubted.getByText("not sure what you mean").waitFor();
  await button(doubted, "Use it as the answer").click();
  await holds("interview", "industry", "hmm, not sure what you mean by that?");
});
