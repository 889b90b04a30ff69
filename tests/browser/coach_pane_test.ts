/** The chat beside the draft: double clicks, ratings after edits, conflicts, imports and focus. */
import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import { audit } from "./support/audit.ts";
import { browserTests, eventually, PHONE } from "./support/browser.ts";
import {
  answer,
  box,
  button,
  chat,
  chooseFile,
  FINISHED,
  gate,
  interceptEvents,
  makeCanvas,
  mine,
  openCanvas,
  pausingReply,
  receipts,
  saveState,
  say,
  sectionLink,
  send,
  setField,
  settled,
  shows,
  tab,
  typeIn,
  useSources,
  writeAll,
} from "./support/canvas.ts";
import { fillIn, form, rate as rateInForm } from "./support/form.ts";

const test = browserTests({ model: true, env: { MODEL_CALLS_PER_MINUTE: "100" } });

const NAME = { actions: [setField("interview.name", "Sam Okafor")], reply: "Hello, Sam." };
const { interview, icp, pain_1 } = FINISHED;

const nowOn = (page: Page, place: string) => shows(page.locator(".open-question a"), place);
const hasFocus = (locator: Locator) => locator.and(locator.page().locator(":focus")).waitFor();

test("S1: a double click sends one message, and a stopped one can be sent again", async (bench) => {
  const { model } = bench.stack;
  const { page, holds } = await openCanvas(bench);
  model.next(pausingReply(NAME.actions, "Good to meet you. ", gate(), "Never shown."));
  await box(page).fill("I am Sam Okafor");
  const { x, y } = (await button(page, "Send").boundingBox())!;
  await button(page, "Send").dblclick({ delay: 40 });
  await chat(page).getByText("Good to meet you.").waitFor();
  // However late the second click comes.
  await page.mouse.click(x + 10, y + 10);
  await hasFocus(box(page));
  await page.keyboard.type("Half a thought");
  assert.equal(await chat(page).getByText("Stopped").count(), 0);

  await button(page, "Stop").dblclick({ delay: 40 });
  await chat(page).getByText("Stopped").waitFor();
  await page.reload();
  await button(chat(page), "Edit").click();
  assert.equal(await box(page).inputValue(), "Half a thought\nI am Sam Okafor\n");
  await audit(page, "stopped");
  model.next(NAME);
  await button(page, "Send again").click();
  await holds("interview", "name", "Sam Okafor");
  await shows(mine(page), "I am Sam Okafor", "I am Sam Okafor");
  await shows(button(page, "Send again"));
  assert.equal(model.requests.length, 2);
});

test("S1, S13: a failed message can be sent again, then or later, and the box keeps the focus", async (bench) => {
  const { model } = bench.stack;
  const { page, holds } = await openCanvas(bench);
  await hasFocus(box(page));
  await send(page, "I am Sam Okafor");
  await button(page, "Try again").click();
  await hasFocus(box(page));
  await button(page, "Try again").waitFor();

  model.next({ reply: "It takes **「1時間」**ほど: 5~7 or 10~20, as 3*4 and 2*5." });
  await say(page, "How long will this take?");
  await shows(chat(page).locator(".reply:last-child :is(strong, em, del)"), "「1時間」");
  await page.reload();
  model.next(NAME);
  await button(page, "Send again").click();
  await holds("interview", "name", "Sam Okafor");
});

test("S3: a rating counts after this tab's own edit, and lapses after an unseen one", async (bench) => {
  const { model } = bench.stack;
  const { page, stored, write, holds } = await openCanvas(bench, {
    before: (page) => interceptEvents(page, () => {}),
  });
  bench.allowFailedRequests();
  // The note on an edit renews the buttons, and a click must not depend on its being quick.
  await page.route(/section-states/, (route) => route.abort());
  model.fallback = { reply: "On we go." };
  async function reach(id: string) {
    model.next({ actions: writeAll({ [id]: FINISHED[id] }), asks: [id], reply: "Clear." });
    await say(page, Object.values(FINISHED[id]).join("\n"));
  }
  async function rate(id: string) {
    const before = await mine(page).count();
    await button(page, "4").click();
    await mine(page).nth(before).waitFor();
    await settled(page);
    return (await stored(id)).status;
  }

  await reach("interview");
  await typeIn(page, "name", "e");
  assert.equal(await rate("interview"), "done");
  await holds("interview", "name", "Josephine Marshe");

  await reach("icp");
  await typeIn(page, "role", "s");
  await holds("icp", "role", `${icp.role}s`);
  assert.equal(await rate("icp"), "done");

  await reach("pain_1");
  await page.context().setOffline(true);
  await typeIn(page, "cost", "!");
  await button(page, "2").click();
  await page.getByRole("alert").getByText("can't be reached").waitFor();
  await page.context().setOffline(false);
  await eventually(async () => assert.equal((await stored("pain_1")).score, 2));
  await settled(page);
  await button(page, "Keep it as it is").click();
  await eventually(async () => assert.equal((await stored("pain_1")).status, "done"));
  await settled(page);

  await reach("pain_2");
  await typeIn(page, "symptom", "s");
  await holds("pain_2", "symptom", `${FINISHED.pain_2.symptom}s`);
  await write("pain_2", { cost: "From another device" });
  assert.equal(await rate("pain_2"), "in_progress");
  await shows(answer(page, "cost"), "From another device");

  // Saving this edit brings in the other one, which is no more seen for that.
  await write("pain_2", { cost: "And once more" });
  await typeIn(page, "symptom", "!");
  assert.equal(await rate("pain_2"), "in_progress");
  assert.equal(await chat(page).getByText("about an earlier version").count(), 2);
});

test("S4, S13: on a phone, the chat tells of a conflict, a tap goes to it, and a reload stays", async (bench) => {
  const { page, write, holds } = await openCanvas(bench, {
    fields: { interview, icp, pain_1 },
    view: "pain_1",
    viewport: PHONE,
    before: (page) => interceptEvents(page, () => {}),
  });
  bench.allowFailedRequests();
  await answer(page, "consequence").waitFor();
  await write("pain_1", { consequence: "The shop closes" });
  await typeIn(page, "consequence", "!");
  await shows(saveState(page), "Needs your choice");
  const conflict = page.getByRole("group", { name: "Conflict in Consequence" });
  const note = page.getByRole("status").filter({ hasText: "Pain 1 has two versions" });

  await tab(page, "Chat").click();
  await page.reload();
  await hasFocus(box(page));
  await note.waitFor();
  await audit(page, "conflict-note");
  await page.setViewportSize(PHONE);
  for (const way of [saveState(page), note]) {
    await tab(page, "Chat").click();
    await way.getByRole("link").click();
    await hasFocus(conflict);
  }
  await button(conflict, "Use the other").click();
  await holds("pain_1", "consequence", "The shop closes");
  await tab(page, "Chat").click();
  await shows(note);
  await tab(page, "Canvas").click();
  await page.goBack();
  await box(page).waitFor();
});

test("S7: after an edit to another section, the open question is named, and its answer is shown", async (bench) => {
  const { page } = await openCanvas(bench, { fields: { interview, icp, pain_1 } });
  await sectionLink(page, "Pain 1").click();
  await typeIn(page, "cost", "!");
  await box(page).click();
  await chat(page).getByText("We are still on Pain 2: Symptom.").waitFor();
  await nowOn(page, "Pain 2: Symptom");
  await audit(page, "open-question");

  bench.stack.model.next({ actions: [setField("pain_2.symptom", "Thin margins")], reply: "Yes." });
  await say(page, "Thin margins");
  await receipts(page).getByRole("link", { name: "Pain 2: Symptom" }).waitFor();
  await shows(answer(page, "symptom"), "Thin margins");
});

test("S8: the question moves on as imported answers are accepted, with no model call", async (bench) => {
  const { model } = bench.stack;
  const { page, client, id, path } = await openCanvas(bench, { view: "import" });
  const fields = ["name", "company", "industry", "specialty"].map((field) => (
    { passage: interview[field], field: `interview.${field}`, value: interview[field] }
  ));
  model.next({ json: { fields } }, { reply: "Is that your name?", asks: ["interview.name"] });
  await page.getByLabel("Or paste text").fill(fields.map(({ value }) => value).join(". "));
  await useSources(page);
  await page.getByText("4 suggestions wait").waitFor();
  await chat(page).getByText("Is that your name?").waitFor();

  await button(page.getByRole("listitem", { name: "About you: Name" }), "Accept").click();
  await nowOn(page, "About you: Company");
  await page.getByText("3 left to accept or reject.").waitFor();
  await button(page, "Reject the suggested Company").waitFor();

  // The rest are accepted while no page is open.
  await page.goto("/");
  const { suggestions } = await client.getSection(id, "interview");
  const decisions = suggestions.map(({ id }) => (
    { section_id: "interview", suggestion_id: id, decision: "accept" as const }
  ));
  await client.tools.decide(id, { decisions });
  await page.goto(path);
  await nowOn(page, "About you: Outcomes");
  assert.equal(model.requests.length, 2, "The import, and the coach's opening");
});

test("S8: a receipt counts the suggestions that are left", async (bench) => {
  const { page } = await openCanvas(bench, { fields: { interview, icp, pain_1 }, view: "pain_1" });
  const actions = Object.keys(pain_1).map((id) => setField(`pain_1.${id}`, `Another ${id}`));
  bench.stack.model.next({ actions, reply: "Like so?" });
  await say(page, "How else could the first pain be put?");
  await receipts(page).getByText("4 suggestions").waitFor();
  await shows(receipts(page).locator(".tag"));
  await button(page.getByRole("group", { name: "Suggestion for Cost" }), "Reject").click();
  await shows(receipts(page).locator(".tag"), "3 left");
});

test("S8: a JSON import takes the chat past its finished sections, or to the end", async (bench) => {
  const { page } = await openCanvas(bench, { view: "import" });
  async function bring(fields: typeof FINISHED) {
    const { client, id } = await makeCanvas(bench.stack, fields);
    const { text } = await client.exportDocument(id, { format: "json", partial: true });
    await chooseFile(page, "canvas.json", text);
    await useSources(page);
  }
  await bring({ interview, icp });
  await nowOn(page, "Pain 1: Symptom");
  await bring(FINISHED);
  await chat(page).getByText("Your Value Canvas is complete.").waitFor();
  await page.reload();
  await settled(page);
  await shows(mine(page));
  await shows(chat(page).getByText("is complete."), "Your Value Canvas is complete.");
  assert.equal(bench.stack.model.requests.length, 0);

  await tab(page, "Draft").click();
  await sectionLink(page, "Prize").click();
  await page.setViewportSize(PHONE);
  await eventually(async () => {
    const { x, width } = (await sectionLink(page, "Prize").boundingBox())!;
    assert.ok(x >= 0 && x + width <= PHONE.width, "The strip shows the open section");
  });
});

test("S3, S4, S7, S8, S13: the same holds with the form in the chat's place", async (bench) => {
  const { page, stored, write, holds } = await openCanvas(bench, {
    before: (page) => interceptEvents(page, () => {}),
  });
  bench.allowFailedRequests();
  const input = (name: string) => form(page).getByRole("textbox", { name, exact: true });
  await send(page, "Josephine Marsh");
  await button(page, "Go on without AI").click();
  await button(page, "Put it in this answer").click();
  await button(form(page), "Next").click();
  await hasFocus(input("Company"));

  await tab(page, "Import").click();
  const lines = ["company", "industry", "specialty", "outcomes"]
    .map((field) => `${field}: ${interview[field]}`);
  await page.getByLabel("Or paste text").fill(lines.join("\n"));
  await useSources(page);
  await button(page, "Accept all").click();
  await input("Proof (optional)").waitFor();
  await fillIn(page, interview.proof);

  await tab(page, "Draft").click();
  await typeIn(page, "name", "e");
  await rateInForm(page, 4);
  const { status, fields } = await stored("interview");
  assert.deepEqual([status, fields.name], ["done", "Josephine Marshe"]);

  await sectionLink(page, "About you").click();
  await answer(page, "name").waitFor();
  await write("interview", { name: "Jo Marsh" });
  await typeIn(page, "name", "!");
  await shows(saveState(page), "Needs your choice");
  await page.setViewportSize(PHONE);
  await tab(page, "Form").click();
  await page.reload();
  await hasFocus(form(page).getByRole("textbox").first());
  await audit(page, "conflict-note-form");
  await page.getByRole("link", { name: "Choose one" }).click();
  await button(page, "Keep mine").click();
  await holds("interview", "name", "Josephine Marshe!");
  await fillIn(page, "A baker");
  await holds("icp", "role", "A baker");
  await shows(answer(page, "role"), "A baker");
});
