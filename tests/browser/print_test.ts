/** The printed page, read back from real PDFs. */
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { heading, paragraph } from "../../shared/draft/tiptap.ts";
import { type Bench, browserTests } from "./support/browser.ts";
import { button, FEAR, FINISHED, makeCanvas } from "./support/canvas.ts";
import { pagesOf } from "./support/office.ts";
import { prints, squeezed, typeOf } from "./support/print.ts";
import { WORDY } from "./support/wordy.ts";

const test = browserTests();

/** The margin of 10 mm, and the footer's descent. */
const FOOT_POINTS = 40;

const changed = (canvas, changes) =>
  Object.fromEntries(Object.keys(canvas).map((id) => [id, { ...canvas[id], ...changes[id] }]));
const wordsIn = (text: string) =>
  text.normalize("NFKC").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const median = (sizes: number[]) => sizes.toSorted((a, b) => a - b)[sizes.length >> 1];

/** Every word of the public answers is on the paper, unbroken, as often as it was written. */
function assertWhole(text: string, { interview: _, deep_fear: __, icp, ...rest }) {
  const answers = [{ ...icp, fit: "" }, ...Object.values(rest)].flatMap(Object.values).flat();
  const onPaper = Map.groupBy(wordsIn(text), (word) => word);
  assert.deepEqual(wordsIn(answers.join(" ")).filter((word) => !onPaper.get(word)?.pop()), []);
}

async function openPage({ stack, newPage }: Bench, fields, view = "page") {
  const canvas = await makeCanvas(stack, fields);
  const page = await newPage(canvas.user);
  await page.goto(`${canvas.path}/${view}`);
  await page.locator(view === "page" ? ".sheet-view .sheet" : ".printed")
    .waitFor({ state: "attached" });
  return { ...canvas, page };
}

const offer = (page: Page) => button(page, "Print on two pages");

test("S10: a canvas of two-sentence answers fills one page, at 8 points or more", async (bench) => {
  const { page } = await openPage(bench, WORDY);
  const [a4, letter] = await prints(page, "two-sentences");
  assert.ok(median(a4.sizes) > median(letter.sizes), "The type does not use A4's extra room");
  for (const { text, spareBelow } of [a4, letter]) {
    assertWhole(text, WORDY);
    assert.ok(spareBelow < FOOT_POINTS, `${spareBelow} points are unused`);
  }
  assert.equal(await offer(page).count(), 0);
}, ["pdftotext"]);

const LONG = Array(16).fill(WORDY.pain_1.struggle).join(" ");
const UNEVEN = {
  "short answers": { fields: FINISHED, points: 9 },
  "one very long answer": {
    fields: changed(FINISHED, { pain_2: { struggle: LONG } }),
    points: 8.5,
  },
  "pains with no payoffs yet": {
    fields: changed({ icp: FINISHED.icp, pain_1: FINISHED.pain_1, pain_2: FINISHED.pain_2 }, {
      pain_1: { struggle: LONG },
      pain_2: { cost: LONG },
    }),
    points: 8.5,
  },
  "nine mistakes": {
    fields: changed(WORDY, {
      mistakes: { mistakes: [...WORDY.mistakes.mistakes, ...WORDY.mistakes.mistakes.slice(1)] },
    }),
    points: 8,
  },
  "long unbroken words": {
    fields: changed(FINISHED, {
      pain_1: { symptom: "Donaudampfschifffahrtsgesellschaftskapitän" },
      payoff_2: { desire: `See example.com/${"abcdefghij".repeat(7)} for more.` },
      prize: { statement: "Rindfleischetikettierungsüberwachungsaufgaben" },
    }),
    points: 9,
  },
};

test("S10: the shared page's print uses its space, whatever the answers' shape", async (bench) => {
  const page = await bench.newPage();
  for (const [name, { fields, points }] of Object.entries(UNEVEN)) {
    const { client, id } = await makeCanvas(bench.stack, fields);
    await page.goto(`/shared/${(await client.tools.share(id)).link.token}`);
    await page.locator(".sheet-view .sheet").waitFor();
    for (const { text, sizes } of await prints(page, name.replaceAll(" ", "-"))) {
      assertWhole(text, fields);
      assert.ok(median(sizes) >= points, `${name} are set at ${median(sizes)} points`);
    }
  }
}, ["pdftotext"]);

test("S10: what cannot fit goes whole on a second page, and the screen says so", async (bench) => {
  const fields = changed(WORDY, { pain_2: { struggle: LONG } });
  const endless = "x".repeat(400);
  // Not the Page view: this is the print of Ctrl+P, with nothing measured beforehand.
  const { page, path, write } = await openPage(
    bench,
    changed(fields, { mistakes: { mistakes: [...fields.mistakes.mistakes, endless] } }),
    "check",
  );
  for (const { text } of await prints(page, "two-pages", 2)) {
    assertWhole(text, fields);
    assert.ok(squeezed(text).includes(endless));
  }
  await button(page, "Download").click();
  await page.getByRole("menuitem", { name: "On two pages" }).waitFor();

  await page.goto(`${path}/page`);
  await page.evaluate(() => void (globalThis.print = () => document.body.dataset.asked = "yes"));
  await offer(page).click();
  assert.equal(await page.locator("body").getAttribute("data-asked"), "yes");
  await write("pain_2", WORDY.pain_2);
  await write("mistakes", WORDY.mistakes);
  await offer(page).waitFor({ state: "detached" });
}, ["pdftotext"]);

test(
  "S11: the fear is not in the print, its header or a link, and the owner is told where",
  async (bench) => {
    const { page, client, id } = await openPage(
      bench,
      changed(FINISHED, {
        pain_1: { struggle: `They bin bread. They think “${FEAR.toUpperCase()}” all day.` },
        mistakes: { mistakes: ["They guess.", "Maybe I can bake,", "but I can't run a business"] },
      }),
    );
    const content = { type: "doc", content: [heading("What they dread"), paragraph(FEAR)] };
    await client.saveSection(id, "deep_fear", { content });
    await client.renameDocument(id, FEAR);
    await page.reload();
    const told = /left out of the title, “Pain 1: Struggle” and “[^”]*Mistakes[^”]*”/i;
    await page.getByText(told).waitFor();

    const pdf = await page.pdf({ format: "A4", displayHeaderFooter: true });
    const shared = await client.tools.openShared((await client.tools.share(id)).link.token);
    const sheet = await page.locator(".sheet-view .sheet").textContent();
    const onPaper = `${await pagesOf(pdf)} ${(await typeOf(pdf)).title}`;
    for (const text of [onPaper, JSON.stringify(shared), sheet]) {
      assert.match(text, /They bin bread[^]*They guess/);
      assert.doesNotMatch(squeezed(text), /icanbake|runabusiness/);
    }
    assert.ok((await page.title()).startsWith(FEAR));

    await button(page, "Share").click();
    await page.getByRole("dialog").getByText(told).waitFor();
    await page.getByRole("dialog").getByText("but not one that rewords it").waitFor();
  },
  ["pdftotext"],
);
