/** Naming, comparing and restoring versions, and duplicating a canvas. */
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { heading, paragraph } from "../../shared/draft/tiptap.ts";
import { audit } from "./support/audit.ts";
import { browserTests, eventually, PHONE } from "./support/browser.ts";
import {
  button,
  chat,
  FINISHED,
  gate,
  openCanvas,
  settled,
  shows,
  tab,
  typeIn,
} from "./support/canvas.ts";
import { fillIn, form } from "./support/form.ts";

const test = browserTests({ model: true });

const HALF = { interview: FINISHED.interview, icp: FINISHED.icp, pain_1: FINISHED.pain_1 };
const LONG_NAME = "<b>After</b> five bakers at the spring fair said that it was all about staff";

const dialog = (page: Page) => page.getByRole("dialog");
const names = (page: Page) => page.locator(".version-list h4");
const row = (page: Page, name: string) =>
  page.locator(".version-list li").filter({ has: page.getByText(name, { exact: true }) });

async function choose(page: Page, menu: string, item: string) {
  await button(page, menu).click();
  await page.getByRole("menuitem", { name: item }).click();
}

const fromTopBar = (page: Page, item: string) => choose(page, "Versions and duplicate", item);

async function keep(page: Page, name: string) {
  await page.getByLabel("Name this version").fill(name);
  await button(page, "Keep it").click();
  await row(page, name).waitFor();
}

/** The next such request takes effect, and the page never hears that it did. */
const loseAnswer = (page: Page, path: RegExp) => {
  let isLost = false;
  return page.route(path, async (route) => {
    if (isLost || route.request().method() !== "POST") return route.fallback();
    isLost = true;
    await route.fetch();
    await route.abort();
  });
};

async function finish({ client, id, write }) {
  for (const [section, fields] of Object.entries(FINISHED).filter(([each]) => !HALF[each])) {
    const { draft } = await write(section, fields);
    await client.saveSection(id, section, { content: draft.content, status: "done" });
  }
}

test("an owner names versions, compares them, restores one and undoes that", async (bench) => {
  bench.allowFailedRequests();
  const { page, client, id, stored, write, holds } = await openCanvas(bench, {
    fields: HALF,
    view: "pain_1",
  });
  await button(page, "Turn AI off").click();
  const cost = `${FINISHED.pain_1.cost} at least`;
  await typeIn(page, "cost", " at least");
  await fromTopBar(page, "Versions");
  await page.getByText("No versions yet").waitFor();
  await audit(page, "versions-empty");

  await loseAnswer(page, /versions$/);
  await page.getByLabel("Name this version").fill("First draft");
  await button(page, "Keep it").click();
  await page.getByRole("alert").getByText("can't be reached").waitFor();
  await page.reload();
  await button(page, "Keep it").click();
  await page.getByText("This version is kept.").waitFor();
  await shows(names(page), "First draft");

  await finish({ client, id, write });
  const { draft: { content } } = await write("pain_1", {
    cost: FINISHED.pain_1.cost,
    symptom: "Staff quitting",
  });
  content.content.push(heading("Heard at the fair"), paragraph("Nobody mentioned waste."));
  await client.saveSection(id, "pain_1", { content });
  await page.reload();
  await form(page).getByText("Your Value Canvas is complete").waitFor();
  await keep(page, LONG_NAME);

  await button(row(page, "First draft"), "Compare").click();
  await dialog(page).getByText("10 sections differ.").waitFor();
  await dialog(page).getByRole("combobox", { name: "To", exact: true }).selectOption({
    label: LONG_NAME,
  });
  const pain = dialog(page).locator("section").first();
  await shows(
    pain.locator("dd p"),
    ...[FINISHED.pain_1.symptom, "Staff quitting", cost, FINISHED.pain_1.cost],
    ...["Nothing", "Heard at the fair\nNobody mentioned waste."],
  );
  await shows(pain.locator("del"), FINISHED.pain_1.symptom, " at least");
  await shows(pain.locator("ins"), "Staff quitting");
  await audit(page, "versions-compare");
  await dialog(page).getByLabel("Show what is the same too").check();
  await dialog(page).getByText(FINISHED.icp.fit).waitFor();
  await page.keyboard.press("Escape");

  await button(row(page, "First draft"), "Restore").click();
  await dialog(page).getByText("changes in Symptom, Cost and your notes.").waitFor();
  assert.equal(await dialog(page).getByText("is emptied.").count(), 9);
  await audit(page, "versions-restore");
  await loseAnswer(page, /restore$/);
  await button(dialog(page), "Restore").click();
  await dialog(page).getByRole("alert").waitFor();
  await button(dialog(page), "Restore").click();
  await shows(names(page), LONG_NAME, "First draft");
  await row(page, "First draft").getByText("Same as now").waitFor();
  await page.locator("h2:focus", { hasText: "Versions" }).waitFor();
  await holds("pain_1", "cost", cost);

  // The form has gone back to the first question that the restored canvas leaves open.
  await form(page).getByRole("textbox").waitFor();
  await settled(page);
  await fillIn(page, "Rotas");
  await holds("pain_2", "symptom", "Rotas");
  await audit(page, "versions-restored");

  await button(page, "Undo").last().click();
  await form(page).getByText("Your Value Canvas is complete").waitFor();
  assert.deepEqual((await stored("pain_2")).fields, FINISHED.pain_2);
  await shows(names(page), `Before restoring “${LONG_NAME}”`, LONG_NAME, "First draft");

  await choose(page, `More for Before restoring “${LONG_NAME}”`, "Rename");
  await dialog(page).getByLabel("Its name").fill("Rotas");
  await page.keyboard.press("Enter");
  await choose(page, "More for First draft", "Delete");
  await button(dialog(page), "Delete").click();
  await shows(names(page), "Rotas", LONG_NAME);
});

test("on a phone, the chat follows a restore, and a duplicate opens as finished", async (bench) => {
  bench.allowFailedRequests();
  const { page, client, id, write } = await openCanvas(bench, { fields: HALF, viewport: PHONE });
  await fromTopBar(page, "Versions");
  await keep(page, "Half");
  await finish({ client, id, write });
  await page.reload();
  const asking = async (docId: string) => {
    const [{ thread_id }] = (await client.getDocument(docId)).threads;
    return (await client.history({ thread_id })).messages.at(-1).custom_data.asking;
  };
  const asks = (expected: object, docId = id) =>
    eventually(async () => assert.deepEqual(await asking(docId), expected));
  await asks({ kind: "nothing" });
  await settled(page);

  await button(row(page, "Half"), "Restore").click();
  // Undo is pressed while the chat is still fetching its next question.
  const held = gate();
  await page.route(/value-canvas-stream$/, (route) => held.then(() => route.fallback()));
  await button(dialog(page), "Restore").click();
  await button(page, "Undo").click();
  held.open();
  await page.getByText("The canvas is back as it was.").waitFor();
  await asks({ kind: "nothing" });
  await tab(page, "Chat").click();
  await chat(page).locator(".reply").nth(3).waitFor();
  assert.match(await chat(page).locator(".reply").nth(2).innerText(), /second/i);

  const { title } = await client.getDocument(id);
  await fromTopBar(page, "Duplicate");
  assert.equal(await dialog(page).getByLabel("Title of the copy").inputValue(), `${title} (copy)`);
  await audit(page, "duplicate");
  await loseAnswer(page, /duplicate$/);
  await button(dialog(page), "Duplicate").click();
  await dialog(page).getByRole("alert").waitFor();
  await dialog(page).getByLabel("Title of the copy").fill("Cafés");
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { level: 1, name: "Cafés" }).waitFor();
  await asks({ kind: "nothing" }, page.url().split("/").at(-1));
  await settled(page);
  assert.equal(await chat(page).locator(".reply").count(), 1);
  await button(page, "Turn AI off").click();
  await form(page).getByText("Your Value Canvas is complete").waitFor();

  await page.getByRole("link", { name: "Your canvases" }).click();
  await choose(page, "More for Cafés", "Duplicate");
  await button(dialog(page), "Duplicate").click();
  await page.getByRole("heading", { level: 1, name: "Cafés (copy)" }).waitFor();
  assert.deepEqual((await client.listDocuments()).map(({ title }) => title), [
    "Cafés (copy)",
    "Cafés",
    title,
  ]);
});
