/** The editor: nothing that the user types is lost, moved or overwritten. */
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { type Bench, browserTests, eventually } from "./support/browser.ts";
import {
  answer,
  blockSaves,
  box,
  button,
  chat,
  FINISHED,
  focusField,
  gate,
  interceptEvents,
  mine,
  openCanvas,
  pausingReply,
  saveState,
  say,
  sectionLink,
  send,
  setField,
  settled,
  shows,
  typeIn,
} from "./support/canvas.ts";

const test = browserTests({ model: true });

const { pain_1: PAIN } = FINISHED;

async function openPain(bench: Bench, before?: (page: Page) => Promise<unknown>) {
  const canvas = await openCanvas(bench, { fields: { pain_1: PAIN }, view: "pain_1", before });
  await shows(answer(canvas.page, "symptom"), "Binned bread");
  return canvas;
}

/** Each request by which the page writes a draft or wakes the agent. */
function writesOf(page: Page) {
  const writes: string[] = [];
  page.on("request", (request) => {
    const url = request.url();
    if (request.method() === "PUT" || /section-states|-stream/.test(url)) writes.push(url);
  });
  return writes;
}

test("typing saves by itself, the agent is told, and History restores a version", async (bench) => {
  const { page, holds } = await openCanvas(bench);
  bench.stack.model.next({ actions: [setField("interview.name", "Sam")], reply: "Hello." });
  await say(page, "I am Sam");
  await shows(answer(page, "name"), "Sam");
  await typeIn(page, "name", " Okafor");
  await holds("interview", "name", "Sam Okafor");
  await shows(saveState(page), "Saved");
  await box(page).click();
  await chat(page).getByText("I see your edit to About you: Name changed").waitFor();

  await button(page, "History").click();
  const versions = page.getByRole("group", { name: "Versions" });
  await versions.getByRole("button", { name: "You · current" }).waitFor();
  await versions.getByRole("button", { name: "Coach" }).first().click();
  await button(page, "Restore this version").click();
  await shows(answer(page, "name"), "Sam");
  await holds("interview", "name", "Sam");
});

test("an edit after a failed turn leaves the chat's question and the editor in place", async (bench) => {
  const { page } = await openCanvas(bench);
  await send(page, "I am Sam");
  await button(page, "Try again").waitFor();
  await typeIn(page, "company", "Second Wind");
  await box(page).click();
  await chat(page).getByText("I see your edit").waitFor();
  await shows(page.locator(".asking"), "Name");
  await page.getByRole("textbox", { name: "About you draft" }).waitFor();
});

test("field headings survive Backspace, select-all and a pasted heading", async (bench) => {
  const { page, holds, stored } = await openPain(bench);
  await focusField(page, "struggle");
  for (const key of ["Home", "Backspace", "Backspace"]) await page.keyboard.press(key);
  await shows(page.locator("[data-field]"), "Symptom", "Struggle", "Cost", "Consequence");
  await shows(answer(page, "struggle"), String(PAIN.struggle));

  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("Fresh");
  await focusField(page, "cost");
  await page.getByRole("textbox", { name: "Pain 1 draft" }).evaluate((editor) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/html", "<p>A day</p><h2>Consequence</h2><p>a week</p>");
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await holds("pain_1", "cost", "A day\nConsequence\na week");
  const { fields, missing_headings } = await stored("pain_1");
  assert.deepEqual([fields.symptom, fields.struggle, missing_headings], ["Fresh", "", []]);
});

test("offline typing is marked unsaved, survives a reload and is then saved", async (bench) => {
  const { page, holds, stored } = await openPain(bench);
  const unblock = await blockSaves(page);
  await typeIn(page, "symptom", " daily");
  await shows(saveState(page), "Offline, not saved yet");
  await page.reload();
  await shows(answer(page, "symptom"), "Binned bread daily");
  assert.equal((await stored("pain_1")).fields.symptom, "Binned bread");
  await unblock();
  await holds("pain_1", "symptom", "Binned bread daily");
  await shows(saveState(page), "Saved");
});

test("two tabs on one canvas stay in step", async (bench) => {
  const { page: first, path, client, id } = await openCanvas(bench);
  const second = await first.context().newPage();
  await second.goto(path);
  await settled(second);
  bench.stack.model.next({ actions: [setField("interview.name", "Sam")], reply: "Hello there." });
  await say(first, "I am Sam");
  await shows(mine(second), "I am Sam");
  await chat(second).getByText("Hello there.").waitFor();
  await shows(answer(second, "name"), "Sam");

  // Saves may cross, and the refused one is joined with the other.
  bench.allowFailedRequests();
  await typeIn(second, "company", "Second Wind");
  await typeIn(first, "industry", "Running shoes");
  for (const page of [first, second]) {
    await shows(answer(page, "company"), "Second Wind");
    await shows(answer(page, "industry"), "Running shoes");
    await shows(page.getByRole("heading", { level: 1 }), "Second Wind");
    await shows(saveState(page), "Saved");
  }
  assert.equal((await client.getDocument(id)).threads.length, 1);
});

test("the draft keeps up with Realtime blocked", async (bench) => {
  const { page, write } = await openPain(
    bench,
    (page) => page.routeWebSocket(/realtime/, (socket) => socket.close()),
  );
  await write("pain_1", { cost: "Two trays a day" });
  await shows(answer(page, "cost"), "Two trays a day");
});

test("a large draft stays through a score change and repeated, reversed events", async (bench) => {
  const held: (() => void)[] = [];
  const { page, write, client, id } = await openPain(
    bench,
    (page) => interceptEvents(page, (deliver) => held.unshift(deliver)),
  );
  const long = Array.from({ length: 560 }, () => crypto.randomUUID()).join(" ");
  // The first event shows that the page has joined.
  await eventually(async () => {
    await write("pain_1", { cost: crypto.randomUUID() });
    assert.ok(held.length > 0);
  });
  const { draft } = await write("pain_1", { struggle: long });
  const count = held.length;
  await client.saveSection(id, "pain_1", { content: draft!.content, status: "done", score: 5 });
  await eventually(() => assert.ok(held.length > count));
  const writes = writesOf(page);
  for (const deliver of [...held, ...held]) deliver();
  await page.getByText("Done · 5/5").waitFor();
  await shows(answer(page, "struggle"), long);
  assert.deepEqual(writes, []);
});

test("an edit made while the agent writes wins, and its text becomes a diff", async (bench) => {
  const { page, holds } = await openCanvas(bench);
  const rest = gate();
  const actions = [
    setField("interview.specialty", "Fitting running shoes"),
    setField("interview.name", "Sam"),
  ];
  bench.stack.model.next(pausingReply(actions, "Good to know. ", rest, "Thank you."));
  await send(page, "I am Sam, and my best work is fitting running shoes");
  await chat(page).getByText("Good to know.").waitFor();
  await typeIn(page, "specialty", "Fitting walking shoes");
  await holds("interview", "specialty", "Fitting walking shoes");
  rest.open();

  await chat(page).getByText("my change was not applied").waitFor();
  await shows(answer(page, "name"), "Sam");
  await shows(answer(page, "specialty"), "Fitting walking shoes");
  const card = page.getByRole("group", { name: "Suggestion for Specialty" });
  await shows(card.locator("del, ins"), "walking ", "running ");
  await button(card, "Accept").click();
  await shows(answer(page, "specialty"), "Fitting running shoes");
  await card.waitFor({ state: "detached" });
});

test("after a lost event the stale save is refused, and both texts are offered", async (bench) => {
  const { page, write, holds, stored } = await openPain(
    bench,
    (page) => interceptEvents(page, () => {}),
  );
  bench.allowFailedRequests();
  // No other fetch may bring the news before the save does.
  await page.route(/documents\/[^/]+$/, (route) => route.abort());
  await write("pain_1", { symptom: "Stale loaves", cost: "Two trays a day" });
  await typeIn(page, "symptom", "s");
  const conflict = page.getByRole("group", { name: "Conflict in Symptom" });
  await shows(conflict.locator(".versions p"), "Binned breads", "Stale loaves");
  await shows(saveState(page), "Needs your choice");
  assert.equal((await stored("pain_1")).fields.symptom, "Stale loaves");
  await button(conflict, "Keep both").click();
  await holds("pain_1", "symptom", "Binned breads\nStale loaves");
  await holds("pain_1", "cost", "Two trays a day");
});

test("a pending save goes to the section that it was typed in", async (bench) => {
  const { page, holds } = await openPain(bench);
  const saves = gate();
  await page.route("**/sections/*", (route) => saves.then(() => route.continue()));
  await typeIn(page, "symptom", " daily");
  await sectionLink(page, "Pain 2").click();
  await page.getByRole("textbox", { name: "Pain 2 draft" }).waitFor();
  await typeIn(page, "symptom", "Thin margins");
  await shows(saveState(page), "Saving…");
  saves.open();
  await holds("pain_1", "symptom", "Binned bread daily");
  await holds("pain_2", "symptom", "Thin margins");
});

test("late echoes and outside changes leave the cursor where it is", async (bench) => {
  const { page, write, holds } = await openPain(
    bench,
    (page) => interceptEvents(page, (deliver) => setTimeout(deliver, 500)),
  );
  await page.route("**/sections/pain_1", async (route) => {
    const response = await route.fetch();
    setTimeout(() => route.fulfill({ response }).catch(() => {}), 500);
  });
  await focusField(page, "symptom");
  for (const _ of "bread") await page.keyboard.press("ArrowLeft");
  let typed = "";
  for (const word of ["stale ", "and ", "costly "]) {
    await page.keyboard.type(word, { delay: 120 });
    await holds("pain_1", "symptom", `Binned ${typed += word}bread`);
  }
  await shows(saveState(page), "Saved");

  const writes = writesOf(page);
  await write("pain_1", { symptom: `Lots of Binned ${typed}bread`, cost: "Two trays a day" });
  await shows(answer(page, "cost"), "Two trays a day");
  await page.locator(".changed").first().waitFor({ state: "detached" });
  assert.deepEqual(writes, []);
  await page.keyboard.type("rye ");
  await holds("pain_1", "symptom", `Lots of Binned ${typed}rye bread`);
});

test("empty nodes show, and a draft that cannot load is never saved over", async (bench) => {
  const { page, client, id, stored } = await openPain(bench);
  const content = (await stored("pain_1")).draft!.content;
  content.content.push(
    { type: "paragraph", content: [{ type: "text", text: "" }] },
    { type: "bulletList", content: [{ type: "listItem" }] },
  );
  await client.saveSection(id, "pain_1", { content });
  await page.locator(".tiptap li").waitFor();
  await shows(answer(page, "symptom"), "Binned bread");
  content.content.push({ type: "marquee" });
  await assert.rejects(client.saveSection(id, "pain_1", { content }), /marquee/);

  // The server refuses such a draft, so this one is planted on its way to the page.
  await page.route(/documents\/[^/]+$/, async (route) => {
    const response = await route.fetch();
    const body = (await response.text()).replaceAll('"bulletList"', '"marquee"');
    await route.fulfill({ response, body });
  });
  const before = await stored("pain_1");
  const writes = writesOf(page);
  await page.reload();
  await page.getByRole("alert").getByText("stored untouched").waitFor();
  await sectionLink(page, "Pain 2").click();
  await page.getByRole("textbox", { name: "Pain 2 draft" }).waitFor();
  await shows(saveState(page), "Saved");
  assert.deepEqual([writes, await stored("pain_1")], [[], before]);
  await page.unrouteAll({ behavior: "ignoreErrors" });
});

test("an outside change waits until a composed word is finished", async (bench) => {
  const { page, write, holds } = await openPain(bench);
  const input = await page.context().newCDPSession(page);
  const compose = (text: string) =>
    input.send("Input.imeSetComposition", { text, selectionStart: 1, selectionEnd: 1 });
  await typeIn(page, "symptom", " - ");
  await holds("pain_1", "symptom", "Binned bread -");
  await shows(saveState(page), "Saved");
  await compose("ㅎ");
  await compose("하");
  await write("pain_1", { cost: "Two trays a day" });
  await write("prize", { statement: "Fetched" });
  await sectionLink(page, "Prize").getByText("In progress").waitFor({ state: "attached" });
  await shows(answer(page, "cost"), String(PAIN.cost));

  await compose("한");
  await input.send("Input.insertText", { text: "한" });
  await shows(answer(page, "cost"), "Two trays a day");
  await eventually(async () => {
    assert.match(await answer(page, "symptom").innerText(), /^Binned bread -\s한$/);
  });
});
