/** The chat with a model: a whole canvas, streaming, Stop, failures, and what a reply may hold. */
import assert from "node:assert/strict";
import type { Page, Request } from "playwright-core";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { valueText } from "../../shared/definition/values.ts";
import { audit } from "./support/audit.ts";
import { browserTests, eventually } from "./support/browser.ts";
import {
  answer,
  box,
  button,
  chat,
  download,
  FINISHED,
  gate,
  makeCanvas,
  mine,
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
import { form } from "./support/form.ts";
import { assertFinished, press, startAsGuest } from "./support/journey.ts";
import { keep } from "./support/keep.ts";

// A scripted owner finishes a canvas within a minute.
const test = browserTests({ model: true, env: { MODEL_CALLS_PER_MINUTE: "100" } });

const NAME = [setField("interview.name", "Sam Okafor")];

async function openFromList(page: Page, title: string) {
  await page.getByRole("link", { name: "Your canvases" }).click();
  await page.getByRole("link", { name: title }).click();
  await page.getByRole("heading", { name: title, level: 1 }).waitFor();
}

test(
  "the model coach goes from the first screen to a print and a download",
  async ({ stack, newPage }) => {
    const page = await newPage();
    await startAsGuest(page);
    await page.getByRole("heading", { name: "AI coach" }).waitFor();
    for (const { id } of valueCanvas.sections) {
      stack.model.next({ actions: writeAll({ [id]: FINISHED[id] }), asks: [id], reply: "Clear." });
      await say(page, Object.values(FINISHED[id]).map(valueText).join("\n"));
      stack.model.next({ reply: "On we go." });
      await press(page, /^4/);
    }
    await assertFinished(page);
    assert.equal(stack.model.requests.length, 24);
  },
  ["pdftotext"],
);

test("a reply shows as it streams, then the changed field lights up", async (bench) => {
  const { page } = await openCanvas(bench);
  const rest = gate();
  bench.stack.model.next(pausingReply(NAME, "Good to **meet** you. ", rest, "Welcome."));
  await send(page, "I am Sam Okafor");
  await chat(page).locator("strong", { hasText: "meet" }).waitFor();
  await shows(answer(page, "name"), "");
  const lit = page.locator('.changed[data-answer="name"]', { hasText: "Sam Okafor" }).waitFor();
  rest.open();
  await lit;
  await chat(page).getByText("Good to meet you. Welcome.").waitFor();
});

test("Stop ends the model's call, writes nothing, and the next message works", async (bench) => {
  const { model } = bench.stack;
  const { page, stored } = await openCanvas(bench);
  model.next(pausingReply(NAME, "Good to meet you. ", gate(), "Never shown."));
  await send(page, "I am Sam Okafor");
  await chat(page).getByText("Good to meet you.").waitFor();
  await button(page, "Stop").click();
  await model.requests[0].closed;
  await chat(page).getByText("Stopped").waitFor();

  await page.reload();
  await chat(page).getByText("Stopped").waitFor();
  assert.equal((await stored("interview")).fields.name, "");
  model.next({ actions: [setField("interview.name", "Jo Marsh")], reply: "Hello, Jo." });
  await say(page, "I am Jo Marsh");
  await shows(answer(page, "name"), "Jo Marsh");
  assert.equal(model.requests.length, 2);
});

test("a reload in mid-reply keeps the message and the next one, and finishes the turn", async (bench) => {
  const { model } = bench.stack;
  const { page } = await openCanvas(bench);
  model.next(pausingReply(NAME, "Good to meet you. ", gate(), "Never shown."));
  model.fallback = { actions: NAME, reply: "Hello again." };
  await send(page, "I am Sam Okafor");
  await chat(page).getByText("Good to meet you.").waitFor();
  await box(page).fill("Half a thought");
  await page.reload();
  await chat(page).getByText("Hello again.").waitFor();
  await shows(answer(page, "name"), "Sam Okafor");
  await shows(mine(page), "I am Sam Okafor");
  assert.equal(await box(page).inputValue(), "Half a thought");
});

test("with the model down, the user can try again or go on without it", async (bench) => {
  const { model } = bench.stack;
  const { page } = await openCanvas(bench);
  await send(page, "Sam Okafor");
  await button(page, "Try again").waitFor();
  const table = "| Plan | Price |\n|---|---|\n| **Basic** | £40 |";
  model.next({ actions: NAME, reply: `Back again.\n\n${table}\n\n2024. That was it.\n\n12. Go` });
  await button(page, "Try again").click();
  await shows(chat(page).getByRole("cell"), "Basic", "£40");
  await settled(page);

  await send(page, "Second Wind");
  await button(page, "Go on without AI").click();
  await button(page, "Put it in this answer").click();
  await shows(answer(page, "company"), "");

  // What is half typed in the form is offered in the chat, and the failed message stays put.
  await button(page, "Turn AI on").click();
  const calls = model.requests.length;
  await page.reload();
  await button(page, "Put it in the message box").waitFor();
  await audit(page, "half-typed");
  await button(page, "Put it in the message box").click();
  assert.equal(await box(page).inputValue(), "Second Wind\n");
  await shows(button(page, "Put it in the message box"));
  model.next({ actions: [setField("interview.company", "Second Wind")], reply: "A good name." });
  await button(page, "Send again").click();
  await shows(answer(page, "company"), "Second Wind");
  assert.deepEqual([await box(page).inputValue(), model.requests.length], ["", calls + 1]);
});

test("words for the model are never read by the worksheet coach, and its options stay", async (bench) => {
  const { model } = bench.stack;
  const { page, stored, holds } = await openCanvas(bench);
  bench.allowFailedRequests();
  const toWorksheet: string[] = [];
  page.on("request", (request) => {
    if (request.postData()?.includes('"coach":"worksheet"')) {
      toWorksheet.push(request.postDataJSON().message);
    }
  });
  const options = ["Second Wind", "Fresh Legs", "Long Run"];
  model.next({
    actions: [{ type: "offer_options", field: "interview.company", options }],
    asks: ["interview.company"],
    reply: "Which name do you like?",
  });
  await say(page, "I need a name for my running shop");
  await typeIn(page, "industry", "Retail");
  await box(page).click();
  await chat(page).locator(".reply").nth(2).waitFor();

  const leftOver = form(page).getByRole("group", { name: "Not sent" }).locator("blockquote");
  const offered = form(page).locator("button.option .option-text");
  async function isHandedBack(words: string) {
    await shows(leftOver, words);
    await settled(page);
    await shows(offered, ...options);
    await shows(form(page).getByRole("alert"));
  }
  async function discardAndTurnOn() {
    await button(form(page), "Discard").click();
    await button(page, "Turn AI on").click();
  }

  await send(page, "2");
  await button(page, "Try again").waitFor();
  await button(page, "Turn AI off").click();
  await page.reload();
  await isHandedBack("2");
  await keep("handed-back.png", () => page.screenshot());
  await button(page, "Earlier conversation").click();
  await page.getByRole("dialog").getByText("No reply").waitFor();
  await shows(button(page, "Send again"));
  await page.keyboard.press("Escape");
  await discardAndTurnOn();

  await page.context().setOffline(true);
  await send(page, "Number two but warmer");
  await button(page, "Take it back").waitFor();
  await button(page, "Turn AI off").click();
  await page.context().setOffline(false);
  await isHandedBack("Number two but warmer");
  await discardAndTurnOn();

  for (const [words, isStopped] of [["Shorter, please", true], ["Mostly trail", false]] as const) {
    model.next(pausingReply(NAME, "Let me see. ", gate(), "Never shown."));
    await send(page, words);
    await chat(page).getByText("Let me see.").waitFor();
    if (isStopped) {
      await button(page, "Stop").click();
      await chat(page).getByText("Stopped").waitFor();
    }
    await button(page, "Turn AI off").click();
    await model.requests.at(-1)!.closed;
    await isHandedBack(words);
    await discardAndTurnOn();
  }

  // The server says that it has no model any more, by the time that the page is loaded again.
  await send(page, "The last one");
  await button(page, "Try again").waitFor();
  const calls = model.requests.length;
  await page.route("**/info*", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, json: { ...await response.json(), coach: "worksheet" } });
  });
  await page.reload();
  await isHandedBack("The last one");
  const { fields, suggestions } = await stored("interview");
  assert.deepEqual([fields.name, fields.company, suggestions, toWorksheet], ["", "", [], []]);
  assert.equal(model.requests.length, calls);
  model.next({ reply: "On we go." });
  await offered.nth(1).click();
  await holds("interview", "company", "Fresh Legs");
});

test("a message sent offline waits, and goes once the network is back", async (bench) => {
  const { page } = await openCanvas(bench);
  await answer(page, "name").waitFor();
  bench.allowFailedRequests();
  await page.context().setOffline(true);
  await send(page, "I am Sam Okafor");
  await page.getByRole("alert").getByText("can't be reached").waitFor();
  bench.stack.model.next({ actions: NAME, reply: "There you are." });
  await page.context().setOffline(false);
  await shows(answer(page, "name"), "Sam Okafor");
  await shows(mine(page), "I am Sam Okafor");
});

test("the Enter that confirms a composed word sends nothing", async (bench) => {
  const { page } = await openCanvas(bench);
  await box(page).fill("田中");
  for (const sign of [{ keyCode: 229, isComposing: false }, { keyCode: 13, isComposing: true }]) {
    await box(page).dispatchEvent("keydown", { key: "Enter", ...sign });
    assert.equal(await box(page).inputValue(), "田中");
  }
  bench.stack.model.next({ reply: "こんにちは" });
  await box(page).dispatchEvent("keydown", { key: "Enter", keyCode: 13 });
  await chat(page).getByText("こんにちは").waitFor();
  await shows(mine(page), "田中");
});

test("a slow reply or a slow history never lands in another canvas", async (bench) => {
  const { page, user, client, id } = await openCanvas(bench);
  await client.renameDocument(id, "First");
  await client.renameDocument((await makeCanvas(bench.stack, {}, user)).id, "Second");
  const rest = gate();
  bench.stack.model.next(pausingReply(NAME, "Good to meet you. ", rest, "For the first."));
  await send(page, "I am Sam Okafor");
  await chat(page).getByText("Good to meet you.").waitFor();

  async function assertSecondIsEmpty() {
    await settled(page);
    await shows(answer(page, "name"), "");
    assert.doesNotMatch(await chat(page).innerText(), /Sam Okafor|meet you|For the first/);
  }
  const [{ thread_id }] = (await client.getDocument(id)).threads;
  const isFirsts = (request: Request) => Boolean(request.postData()?.includes(thread_id));

  await openFromList(page, "Second");
  const ended = page.waitForResponse((response) =>
    response.url().includes("/history") && isFirsts(response.request())
  );
  rest.open();
  await ended;
  await assertSecondIsEmpty();
  await openFromList(page, "First");
  await chat(page).getByText("For the first.").waitFor();

  const history = gate();
  await page.route("**/history*", async (route) => {
    if (isFirsts(route.request())) await history;
    await route.continue();
  });
  const asked = page.waitForRequest("**/history*");
  await page.reload();
  const late = await asked;
  await openFromList(page, "Second");
  history.open();
  await (await late.response())?.finished();
  await assertSecondIsEmpty();
});

test("markup in a reply, a name or a link stays text, live and in the export", async (bench) => {
  const { page, client, id, stored, path } = await openCanvas(bench);
  const picture = `${bench.stack.url}/planted.png`;
  const fetched: string[] = [];
  page.context().on("request", (request) => {
    if (request.url().includes("planted")) fetched.push(request.url());
  });
  const tag = `<img src="${picture}" onerror="globalThis.planted = true">`;
  const company = `${tag} Revenue <5k & rising`;
  bench.stack.model.next({
    actions: [setField("interview.company", company)],
    reply: `Revenue <5k & rising. ${tag} [one](javascript:globalThis.planted=true) ` +
      `![two](${picture}) [three](https://example.com/three)`,
  });
  await say(page, `We trade as ${company}`);
  const { draft } = await stored("interview");
  const marks = [{ type: "link", attrs: { href: "javascript:globalThis.planted=true" } }];
  draft!.content.content[1].content = [{ type: "text", text: "Sam", marks }];
  await client.saveSection(id, "interview", { content: draft!.content });

  async function assertInert(shown: Page) {
    assert.equal(await shown.locator('img[src*=planted], [href^="javascript"]').count(), 0);
    assert.equal(await shown.evaluate(() => "planted" in globalThis), false);
    assert.deepEqual(fetched, []);
  }
  for (const look of [() => {}, () => page.goto(path)]) {
    await look();
    await shows(answer(page, "name"), "Sam");
    await shows(answer(page, "company"), company);
    await chat(page).getByText(`Revenue <5k & rising. ${tag} one two three`).waitFor();
    await shows(chat(page).locator('a[href="https://example.com/three"]'), "three");
    await assertInert(page);
  }
  await tab(page, "Canvas").click();
  await eventually(async () => assert.match(await page.locator(".work").innerText(), /<img src/));
  await assertInert(page);

  const exported = await page.context().newPage();
  await exported.setContent((await download(page, "HTML")).text);
  await exported.locator("p", { hasText: company }).waitFor();
  await assertInert(exported);
});
