/** The owner's side of evidence. Every person here is invented. */
import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import type { TestStack } from "../support/stack.ts";
import { audit } from "./support/audit.ts";
import { browserTests, eventually, PHONE } from "./support/browser.ts";
import {
  button,
  chooseFile,
  downloaded,
  FINISHED,
  gate,
  openCanvas,
  receipts,
  say,
  settled,
  shows,
  tab,
} from "./support/canvas.ts";

const test = browserTests({ model: true });

const MARKUP = `<img src=x onerror="document.title='run'"> **Staff** [quit](https://example.com)`;

const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const group = (within: Page | Locator, name: string) =>
  within.getByRole("group", { name, exact: true });
const part = (page: Page, title: string) => group(page.locator(".feature-page > section"), title);
const entry = (page: Page, who: string) => page.getByRole("listitem", { name: who, exact: true });
const dialog = (page: Page) => page.getByRole("dialog");
const notes = (page: Page) => dialog(page).getByRole("textbox", { name: /notes/i });
const who = (page: Page) => dialog(page).getByLabel("Who");
const choose = (page: Page, row: string, choice: string) =>
  button(group(dialog(page), row), choice).click();

const revise = (field: string, value: string, quote = "") => ({
  type: "revise",
  field,
  value,
  quote,
});

async function save(page: Page, name = "Save") {
  await button(dialog(page), name).click();
  await dialog(page).waitFor({ state: "detached" });
}

const rowsOf = (stack: TestStack, docId: string) =>
  stack.sql(
    `select who, people, notes, marks, raised, is_proposed, held_on::text
     from evidence where doc_id = $1 order by created_at`,
    [docId],
  );

/** Every chart on the page, by its headline: as it is worded, and as it is drawn. */
const charts = (page: Page) =>
  page.locator(".tallied:has(.evidence-chart)").evaluateAll((tallies) =>
    Object.fromEntries(tallies.map((tally) => [
      tally.querySelector(".tested-wording p").textContent,
      [
        tally.querySelector(".how-many b").textContent,
        ...["yes", "partly", "no", "unrecorded"].map((outcome) =>
          tally.querySelectorAll(`.units [data-outcome=${outcome}]`).length
        ),
      ],
    ]))
  );

/** The same, added up by Postgres. */
async function countsInDatabase(stack: TestStack, docId: string) {
  const rows = await stack.sql(
    `select m.wording ->> 'headline' as headline, sum(e.people)::int as asked,
       sum(m.yes)::int as yes, sum(m.partly)::int as partly, sum(m.no)::int as no
     from evidence e, jsonb_to_recordset(e.marks) m(wording jsonb, yes int, partly int, no int)
     where e.doc_id = $1 and not e.is_proposed and m.yes + m.partly + m.no > 0 group by 1`,
    [docId],
  );
  return Object.fromEntries(rows.map(({ headline, asked, yes, partly, no }) => [
    headline,
    [`${yes} of ${asked}`, yes, partly, no, asked - yes - partly - no],
  ]));
}

const CUSTOMERS = [
  ["Ada", "Not me", "That's me", "I want that", "My staff keep quitting"],
  ["Ben", "Not me", "That's me", "Maybe", "I train them and they leave"],
  ["Cleo", "Not me", "A bit", "I want that", MARKUP],
  ["Dev", "That's me", "That's me", "Not for me", ""],
  ["", "A bit", "Not me", "I want that", "Nobody wants the early shift"],
];

test("customers answer, the chart agrees with the database, and a revision leaves the old evidence behind", async (bench) => {
  const { stack, newPage } = bench;
  const { page, id, holds } = await openCanvas(bench, { fields: FINISHED });
  await page.getByRole("link", { name: "Try it on customers" }).click();
  await page.getByRole("heading", { name: "Try it on five customers" }).waitFor();
  await audit(page, "evidence-empty");

  await button(page, "Make a link").click();
  const phone = await newPage(undefined, { viewport: PHONE });
  await phone.goto(await page.getByLabel("Your link for customers").inputValue());
  for (const [name, bread, margins, prize, missing] of CUSTOMERS) {
    const answers = { "Binned bread": bread, "Thin margins": margins, "A Bakery That Pays": prize };
    for (const [headline, answer] of Object.entries(answers)) {
      await phone.getByRole("radiogroup", { name: headline }).getByText(answer).click();
    }
    await phone.getByLabel("What is missing?").fill(missing);
    await phone.getByLabel("Your first name").fill(name);
    await button(phone, "Send my answers").click();
    await button(phone, "Let someone else answer").click();
  }
  await page.getByText("You have heard from 5 people").waitFor();
  const raised = region(page, "What else they brought up");
  await raised.getByText(MARKUP, { exact: true }).waitFor();
  assert.equal(await page.locator(".feature-page :is(img[src=x], a[href*=example])").count(), 0);

  await button(page, "Add a conversation").click();
  await who(page).fill("Priya, the corner bakery");
  await notes(page).fill("Met at the fair. Waste is not what worries me. She has two shops.");
  await notes(page).evaluate((box) => box.setSelectionRange(17, 46));
  await button(group(dialog(page), "Quote the selected words for"), "Pain 1").click();
  await choose(page, "Pain 1", "No");
  await choose(page, "Payoff 1", "Partly");
  await choose(page, "Pain 3", "Yes");
  await choose(page, "Pain 3", "Yes");
  await audit(page, "evidence-form");
  await save(page);

  await button(page, "Add a conversation").click();
  await who(page).fill("The market traders");
  await dialog(page).getByLabel("How many people").fill("4");
  await group(dialog(page), "Pain 1").getByLabel("No", { exact: true }).fill("5");
  await button(dialog(page), "Save").click();
  await dialog(page).getByRole("alert").getByText("Pain 1 has 5 answers").waitFor();
  await audit(page, "evidence-form-several");
  await group(dialog(page), "Pain 1").getByLabel("No", { exact: true }).fill("3");
  await save(page);

  await page.getByText("You have heard from 10 people").waitFor();
  const before = await charts(page);
  assert.deepEqual(before, await countsInDatabase(stack, id));
  assert.deepEqual(before["Binned bread"], ["1 of 10", 1, 1, 7, 1]);
  assert.equal(before["No days off"], undefined);
  await shows(part(page, "Pain 1").locator("blockquote"), "Waste is not what worries me.");
  assert.doesNotMatch(await page.locator(".feature-page").innerHTML(), /%|per ?cent/i);

  await raised.getByRole("listitem").filter({ hasText: "Ada" }).getByLabel("May be quoted").check();
  await eventually(async () =>
    assert.deepEqual(
      (await rowsOf(stack, id)).flatMap((row) => row.raised).filter(({ usable }) => usable)
        .map(({ text }) => text),
      ["My staff keep quitting"],
    )
  );
  const sheet = await downloaded(page, () => button(page, "Download CSV").click());
  assert.deepEqual([...sheet.bytes.slice(0, 3)], [0xef, 0xbb, 0xbf]);
  assert.match(sheet.text, /Priya, the corner bakery/);
  await audit(page, "evidence-picture");

  stack.model.next({
    actions: [
      revise("pain_1.symptom", "Staff keep quitting", "My staff keep quitting"),
      revise("pain_1.struggle", "They train people, and then they leave."),
      revise("payoff_1.objective", "A team that stays"),
      revise("payoff_1.desire", "The people they train are still there next year."),
    ],
    asks: [],
    reply:
      "Waste rang true for 1 of 10, and several spoke of staff. That is thin, but it points one way.",
  });
  await button(page, "Ask the coach what this shows").click();
  const revision = region(page, "Proposed revision");
  await shows(
    revision.getByRole("listitem", { name: "Pain 1: Symptom" }).locator("del, ins"),
    "Binned bread",
    "Staff keep quitting",
  );
  await shows(revision.locator(".passage q"), "My staff keep quitting");
  await button(receipts(page).last(), "Accept the revision").waitFor();
  await audit(page, "evidence-revision");
  await button(revision, "Accept the revision").click();
  await holds("pain_1", "symptom", "Staff keep quitting");
  await holds("payoff_1", "objective", "A team that stays");

  const [now, earlier] = [".current-wording", ".earlier-wording"]
    .map((each) => part(page, "Pain 1").locator(each));
  await now.getByText("This new wording is not tested yet.").waitFor();
  await now.getByText("Staff keep quitting").waitFor();
  await shows(
    earlier.locator(".how-many b, blockquote"),
    "1 of 10",
    "Waste is not what worries me.",
  );
  assert.deepEqual(await charts(page), before);
  assert.deepEqual(await countsInDatabase(stack, id), before);
  assert.equal(await button(page, "Accept the revision").count(), 0);
  await audit(page, "evidence-revised");

  await button(entry(page, "Ada"), "Edit").click();
  await who(page).fill("Ada, from the mill");
  assert.equal(await dialog(page).getByRole("textbox").count(), 2);
  await audit(page, "evidence-answer");
  await save(page);
  await button(page, "Delete several").click();
  await page.getByLabel("All 5").check();
  await page.getByLabel("Choose Ada, from the mill").uncheck();
  await button(page, "Delete 4 answers").click();
  await save(page, "Delete");
  await page.getByText("You have heard from 6 people").waitFor();
  assert.deepEqual((await rowsOf(stack, id)).map((row) => row.who), [
    "Ada, from the mill",
    "Priya, the corner bakery",
    "The market traders",
  ]);
});

test("a conversation loses no word to a reload, a rewrite, a lost answer or another device", async (bench) => {
  const { stack } = bench;
  bench.allowFailedRequests();
  const fetched: string[] = [];
  const timezoneId = new Date().getUTCHours() < 11 ? "Pacific/Pago_Pago" : "Pacific/Kiritimati";
  const { page, client, id, write } = await openCanvas(bench, {
    fields: FINISHED,
    timezoneId,
    before: (page) => page.on("request", (request) => fetched.push(request.url())),
  });
  assert.deepEqual(fetched.filter((url) => url.includes(`${id}/evidence`)), []);

  await tab(page, "Evidence").click();
  await button(page, "Add a conversation").click();
  const day = new Date().toLocaleDateString("en-CA", { timeZone: timezoneId });
  const long = `Sam talked for an hour. ${"On and on. ".repeat(40)}The end.`;
  await who(page).fill("Sam");
  await notes(page).fill(long);
  await choose(page, "Pain 1", "Yes");
  await choose(page, "Pain 2", "No");
  await button(dialog(page), "Add something they said").click();
  await page.keyboard.type("Flour costs");
  await page.reload();
  assert.equal(await notes(page).inputValue(), long);
  await page.keyboard.press("Escape");
  await tab(page, "Canvas").click();
  await tab(page, "Evidence").click();
  await button(page, "Carry on").click();

  const otherTab = await page.context().newPage();
  await otherTab.routeWebSocket(/realtime/, (socket) => socket.close());
  await otherTab.goto(page.url());
  await otherTab.getByText("A conversation is not saved yet: Sam").waitFor();

  await write("pain_1", { symptom: "Stale loaves" });
  await button(group(dialog(page), "Pain 1, earlier wording"), "Yes")
    .and(page.locator("[aria-pressed=true]")).waitFor();
  await group(dialog(page), "Pain 1").getByText("Stale loaves").waitFor();

  // The save lands, and its answer is lost.
  await page.route("**/canvas-tools/*/evidence", async (route) => {
    if (route.request().method() !== "POST") return route.fallback();
    await route.fetch();
    await route.abort();
  });
  await button(dialog(page), "Save").dblclick();
  await dialog(page).getByText("The server can't be reached").waitFor();
  await page.unrouteAll({ behavior: "wait" });
  await who(page).fill("Samira");
  await save(page);
  const marked = (row) => row.marks.map(({ wording, yes, no }) => [wording.headline, yes, no]);
  const [first, ...others] = await rowsOf(stack, id);
  assert.deepEqual(others, []);
  assert.deepEqual([first.who, first.held_on, first.notes], ["Samira", day, long]);
  assert.deepEqual(marked(first), [["Binned bread", 1, 0], ["Thin margins", 0, 1]]);
  assert.deepEqual(
    await page.evaluate(() =>
      Object.keys(localStorage).filter((key) => key.includes(":evidence:"))
    ),
    [],
  );

  await entry(otherTab, "Samira").waitFor();
  assert.equal(await button(otherTab, "Carry on").count(), 0);
  await otherTab.close();

  await write("pain_2", FINISHED.pain_3);
  await write("pain_3", FINISHED.pain_2);
  await part(page, "Pain 3").getByText("0 of 1").waitFor();
  await button(entry(page, "Samira"), "Edit").click();
  assert.equal(await notes(page).inputValue(), long);
  await notes(page).fill(`${long} Typed here.`);
  await choose(page, "Pain 3", "Yes");
  const [{ entry_id, version }] = (await client.evidence.list(id)).entries;
  await client.evidence.update(id, entry_id, { base_version: version, notes: "Typed elsewhere." });
  await button(dialog(page), "Save").click();
  await dialog(page).getByText("This was changed elsewhere").waitFor();
  await save(page);
  const [joined] = await rowsOf(stack, id);
  assert.equal(joined.notes, `${long} Typed here.\n\nTyped elsewhere.`);
  assert.deepEqual(marked(joined), [["Binned bread", 1, 0], ["Thin margins", 1, 0]]);

  await button(entry(page, "Samira"), "Edit").click();
  await who(page).fill("Samira K");
  await client.evidence.remove(id, entry_id);
  await button(dialog(page), "Save").click();
  await dialog(page).getByText("This was deleted elsewhere").waitFor();
  await save(page);
  assert.deepEqual([...await rowsOf(stack, id)], [{ ...joined, who: "Samira K" }]);

  await client.evidence.add(id, {
    who: "The trade fair",
    people: 40,
    marks: [{ part: "prize.statement", yes: 22, partly: 9, no: 6 }],
  });
  await shows(
    page.locator(".evidence-chart:has(.bar) li"),
    ...["22 rang true", "9 partly", "6 did not", "3 not recorded"],
  );
  await audit(page, "evidence-many");
});

const CAPTIONS = `WEBVTT

00:00:01.000 --> 00:00:04.000
<v Jo>Is waste a worry?

00:00:04.000 --> 00:00:09.000
<v Noor>Not really. It is the rota that keeps me up.
`;

test("a transcript or a message becomes a proposal, and with no model the text becomes notes", async (bench) => {
  const { stack } = bench;
  bench.allowFailedRequests();
  const { page, id, holds } = await openCanvas(bench, { fields: FINISHED, view: "evidence" });
  stack.model.next({
    json: {
      conversations: [{
        who: "Noor",
        marks: [
          { part: "pain_1.symptom", no: 1, quote: "Not really." },
          { part: "pain_2.symptom", yes: 1, quote: "We never make a penny" },
        ],
        raised: [{ quote: "It is the rota that keeps me up." }],
      }],
    },
  });
  await chooseFile(page, "noor.vtt", CAPTIONS);
  const proposed = region(page, "Proposed conversations");
  await shows(proposed.locator("blockquote"), "Not really.", "It is the rota that keeps me up.");
  await proposed.getByText(/A quote was left out.*never make a penny/).waitFor();
  assert.deepEqual(await charts(page), {});
  await audit(page, "evidence-proposed");
  await button(proposed, "Edit").click();
  await choose(page, "Pain 2", "Yes");
  await save(page, "Save and keep");
  assert.deepEqual(await charts(page), { "Binned bread": ["0 of 1", 0, 0, 1, 0] });

  await page.route("**/transcripts", (route) => route.abort(), { times: 1 });
  await chooseFile(page, "noor.vtt", CAPTIONS);
  await dialog(page).getByText("the coach may be reading this").waitFor();
  await button(dialog(page), "Have the coach read it").click();
  await page.getByRole("alert").getByText("has read this text before").waitFor();
  assert.equal((await rowsOf(stack, id)).length, 1);

  const [slow, asked] = [gate(), stack.model.requests.length];
  stack.model.next({ json: { conversations: [{ who: "Ines" }] }, wait: slow });
  await button(page, "Paste one").click();
  await notes(page).fill(CAPTIONS.replace("Noor", "Ines"));
  await button(dialog(page), "Have the coach read it").click();
  await eventually(() => assert.equal(stack.model.requests.length, asked + 1));
  await page.reload();
  await dialog(page).getByText("the coach may be reading this").waitFor();
  slow.open();
  await dialog(page).waitFor({ state: "detached" });
  await proposed.getByText("Ines", { exact: true }).waitFor();
  assert.equal(await page.getByText("is not saved yet").count(), 0);
  await button(proposed, "Keep").click();
  await entry(page, "Ines").waitFor();

  stack.model.next({ status: 401 });
  await button(page, "Paste one").click();
  await notes(page).fill("Omar said the ovens are the trouble.");
  await button(dialog(page), "Have the coach read it").click();
  await dialog(page).getByText("The coach could not read this.").waitFor();
  assert.equal(await notes(page).inputValue(), "Omar said the ovens are the trouble.");
  await button(dialog(page), "Cancel").click();
  await save(page, "Discard");

  await chooseFile(page, "call.mp3", "ID3\x04\0");
  await page.getByRole("alert").getByText("call.mp3 was not read. This is a recording.").waitFor();

  const heard = (who: string, people: number, no: number, raised: object[] = []) => (
    { type: "record_evidence", who, people, marks: [{ part: "pain_1.symptom", no }], raised }
  );
  stack.model.next({
    actions: [
      heard("Five bakers", 5, 4, [{ quote: "staff quitting", people: 5 }]),
      heard("A cousin", 1, 1),
      revise("pain_1.symptom", "Staff quitting"),
      revise("payoff_1.objective", "A team that stays"),
    ],
    asks: [],
    reply: "That points away from waste. Is this what you heard?",
  });
  await say(
    page,
    "4 of the 5 didn't care about waste, nor did a cousin. It was all staff quitting",
  );
  const receipt = receipts(page).first();
  const card = (who: string) => receipt.locator(".entry-receipt").filter({ hasText: who });
  await shows(card("Five bakers").locator(".verdict, blockquote"), "4 did not", "staff quitting");
  assert.equal(await group(page, "Quick answers").getByText(/^(Keep|Discard|Accept)/).count(), 0);
  await page.setViewportSize(PHONE);
  await tab(page, "Chat").click();
  await audit(page, "evidence-receipt");
  await button(card("A cousin"), "Discard").click();
  await card("A cousin").getByText("Discarded").waitFor();
  await button(receipt, "Accept the revision").click();
  await holds("payoff_1", "objective", "A team that stays");
  await button(receipts(page).last(), "Undo").waitFor();
  await button(card("Five bakers"), "Keep").click();
  await card("Five bakers").getByText("Kept in").waitFor();
  await shows(part(page, "Pain 1").locator(".earlier-wording .how-many b"), "0 of 6");

  const calls = stack.model.requests.length;
  await button(page, "Turn AI off").click();
  await settled(page);
  await chooseFile(page, "noor.vtt", CAPTIONS);
  assert.match(await notes(page).inputValue(), /^Jo: Is waste a worry\?\s+Noor: Not really/);
  await save(page);
  assert.equal(stack.model.requests.length, calls);
  assert.match((await rowsOf(stack, id)).at(-1).notes, /the rota/);
  assert.equal(await button(page, "Ask the coach what this shows").count(), 0);
});
