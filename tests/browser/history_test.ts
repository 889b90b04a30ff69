/** Earlier versions: which get a row, how they differ from today's, and that they come back. */
import assert from "node:assert/strict";
import * as fc from "fast-check";
import type { Page } from "playwright-core";
import { type Save, spellsOf } from "../../web/src/views/common/spells.ts";
import { differenceOf } from "../../web/src/views/common/word_runs.ts";
import { check } from "../support/property.ts";
import { audit } from "./support/audit.ts";
import { browserTests, eventually } from "./support/browser.ts";
import { answer, button, FINISHED, makeCanvas, piece, shows, typeIn } from "./support/canvas.ts";

const test = browserTests();

type Step = string | Partial<Save> & { cost?: string; pause?: number; skips?: number };

/** The costs that get a row, oldest first. Each step is a save, a second after the last. */
function rowsFor(...steps: Step[]) {
  let [version, seconds, texts] = [0, 0, { Cost: "", Symptom: "" }];
  const saves = steps.map((step): Save => {
    const { cost = texts.Cost, pause = 1, skips = 0, author = "user", texts: others } =
      typeof step === "string" ? { cost: step } : step;
    texts = { ...texts, ...others, Cost: cost };
    const created_at = new Date((seconds += pause) * 1000).toISOString();
    return { version: version += 1 + skips, author, created_at, texts };
  });
  return spellsOf(saves.reverse(), true).map(({ last }) => last.texts.Cost).reverse();
}

Deno.test("S12: a spell of typing is one row, slips and spaces included", () => {
  assert.deepEqual(rowsFor("A", "A", "A dya", "A day", "A day a", "A day a week"), [
    "A day a week",
  ]);
});

Deno.test("S12: a pause, another author, field or rating ends a spell", () => {
  const cost = "A day a week";
  for (
    const next of [{ pause: 121 }, { author: "agent" }, { skips: 1 }, { texts: { Symptom: "x" } }]
  ) {
    assert.deepEqual(rowsFor("A", "A day", { cost, ...next }), ["A day", cost]);
  }
  assert.deepEqual(rowsFor({ cost: "A day", author: "agent" }, cost), ["A day", cost]);
});

Deno.test("S12: a text that is typed over, emptied or replaced by a restore keeps its row", () => {
  assert.deepEqual(rowsFor("A day a week", "£5", "£500"), ["A day a week", "£500"]);
  assert.deepEqual(rowsFor("£500", ""), ["£500", ""]);
  const long = "A day a week, and every evening in the season";
  assert.deepEqual(rowsFor(long, long.slice(0, 30)), [long, long.slice(0, 30)]);
  assert.deepEqual(
    rowsFor({ cost: "A day", author: "agent" }, "A day or so", "A day", "A day off"),
    ["A day", "A day or so", "A day", "A day off"],
  );
});

Deno.test("S12: a diff marks phrases, and shows a rewrite as two whole texts", () => {
  const marked = (before: string, after: string) =>
    differenceOf(before, after).runs
      .map(({ kind, text }) => ({ kept: text, removed: `[${text}]`, added: `{${text}}` })[kind])
      .join("");
  assert.equal(marked("It costs 500 a week", "It costs 800 a week"), "It costs [500 ]{800 }a week");
  assert.equal(marked("Bread", "Bread goes in the bin daily"), "Bread{ goes in the bin daily}");
  assert.equal(
    marked("Every evening they bin bread and cake", "Every evening they count coins and notes"),
    "Every evening they [bin bread and cake]{count coins and notes}",
  );
  const [old, fresh] = ["They bin the bread at the end of a day", "Half of the trays go to a farm"];
  assert.equal(marked(old, fresh), `[${old}]{${fresh}}`);
  assert.deepEqual([old, ""].map((each) => differenceOf(each, fresh).isRewrite), [true, false]);
});

Deno.test("both texts can be read out of a diff, with every space", async () => {
  const sentence = fc.array(fc.constantFrom("the", "VAT", "VAT,", "method", "method.", "payday"))
    .map((words) => words.join(" "));
  await check(
    fc.property(sentence, sentence, (before, after) => {
      const { runs } = differenceOf(before, after);
      const without = (left: string) =>
        runs.filter(({ kind }) => kind !== left).map(({ text }) => text).join("");
      assert.deepEqual([without("added"), without("removed")], [before, after]);
    }),
    500,
  );
});

const rows = (page: Page) => page.getByRole("group", { name: "Versions" }).getByRole("button");
const marks = (page: Page, tag: string) => page.locator(`.revision .diff ${tag}`);
const hasRows = (page: Page, count: number) =>
  eventually(async () => assert.equal(await rows(page).count(), count));

test("S12: History has one row for many saves, and shows what a restore would change", async (bench) => {
  const { user, path, write, holds } = await makeCanvas(bench.stack, { pain_1: FINISHED.pain_1 });
  const struggle = "Nobody knows what the day will sell, so the ovens run on hope";
  await write("pain_1", { struggle });
  // More saves than one page of revisions holds.
  const typed = ", which goes to the pigs at the end of every single working day";
  const letters = [...typed.matchAll(/\S/g)];
  for (const { index } of letters) {
    await write("pain_1", { symptom: `Binned bread${typed.slice(0, index + 1)}` });
  }
  const page = await bench.newPage(user);
  await page.goto(`${path}/pain_1`);
  await typeIn(page, "symptom", " now");
  await button(page, "History").click();
  await hasRows(page, 3);
  await shows(marks(page, "del"), `${typed} now`);
  await shows(marks(page, "ins"));

  await rows(page).last().click();
  await shows(marks(page, "del"), `${typed} now`, struggle);
  await shows(marks(page, "ins"), String(FINISHED.pain_1.struggle));
  await audit(page, "history-diff");

  await page.getByLabel("Show every save").check();
  await hasRows(page, letters.length + 3);
  await rows(page).nth(4).click();
  await button(page, "Restore this version").click();
  await holds(
    "pain_1",
    "symptom",
    "Binned bread, which goes to the pigs at the end of every single working",
  );
  await answer(page, "symptom").getByText(/working$/).waitFor();
});

test("S9: an edit of ready copy comes back after any typing and rewriting, on any device", async (bench) => {
  const { user, path, client, id } = await makeCanvas(bench.stack, FINISHED);
  const { title, text: template } = await client.tools.writeCopy(id, "bio");
  const [first, second] = ["I count loaves for a living.", "Bakers ring me when the sums fail."];
  const isStored = (text: string) =>
    eventually(async () => {
      const { pieces } = await client.tools.listCopy(id);
      assert.equal(pieces.find(({ kind }) => kind === "bio").text, text);
    });
  const page = await bench.newPage(user);
  await page.goto(`${path}/use`);
  const card = piece(page, title);
  async function writeOverAndTypeSpace() {
    await button(card, "Write again").click();
    await button(page, "Write over it").click();
    await card.getByText("From a template").waitFor();
    await card.locator("textarea:not([readonly])").press("ControlOrMeta+End");
    await page.keyboard.type(" ");
  }
  await card.getByRole("textbox").fill(first);
  await writeOverAndTypeSpace();
  await button(card, "Bring back my edit").click();
  await isStored(first);
  await card.getByRole("textbox").fill(second);
  await writeOverAndTypeSpace();
  await writeOverAndTypeSpace();
  await isStored(`${template} `);

  const other = await bench.newPage(user);
  await other.goto(`${path}/use`);
  for (const wanted of [second, first]) {
    await button(piece(other, title), "History").click();
    await rows(other).first().waitFor();
    for (const row of await rows(other).filter({ hasText: "You" }).all()) {
      await row.click();
      if ((await marks(other, "ins").allTextContents()).includes(wanted)) break;
    }
    if (wanted === second) await audit(other, "copy-history");
    await button(other, "Restore this version").click();
    await isStored(wanted);
  }
});
