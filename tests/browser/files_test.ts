/** What leaves the workspace on paper and in files, read back by other programs. */
import assert from "node:assert/strict";
import { type CanvasFields, valueText } from "../../shared/definition/values.ts";
import { EXAMPLE } from "../../web/src/views/landing/example.ts";
import { browserTests } from "./support/browser.ts";
import {
  chooseFile,
  download,
  FEAR,
  FINISHED,
  makeCanvas,
  openCanvas,
  useSources,
} from "./support/canvas.ts";
import { keep } from "./support/keep.ts";
import { savedByLibreOffice } from "./support/office.ts";
import { assertHolds, printed, squeezed } from "./support/print.ts";

const test = browserTests();

const TITLE = "Łódź 画布 Привет 🚀";
const ARABIC = "نرمي الخبز كل مساء";
const WORLDLY: CanvasFields = {
  ...FINISHED,
  prize: { statement: "Пекарня, которая кормит" },
  pain_1: { ...FINISHED.pain_1, symptom: "売れ残りのパン", struggle: ARABIC },
  pain_2: { ...FINISHED.pain_2, symptom: "利润微薄", cost: "Revenue <5k & “rising” 🚀" },
  payoff_1: { ...FINISHED.payoff_1, objective: "Ράφια άδεια", desire: "दुकान हर दिन खाली" },
};

/** The long kinds of answer, each with this many more sentences. */
function lengthened(sentences: number): CanvasFields {
  const more = " And it goes on like this for rather a long while.".repeat(sentences);
  // Not the fear: a sentence that it had too would be kept off the page.
  const longer = (text: string) =>
    text.length > 24 && text !== WORLDLY.deep_fear.fear ? text + more : text;
  return Object.fromEntries(
    Object.entries(WORLDLY).map(([id, fields]) => [
      id,
      Object.fromEntries(
        Object.entries(fields)
          .map((
            [field, value],
          ) => [field, Array.isArray(value) ? value.map(longer) : longer(value)]),
      ),
    ]),
  );
}

test("the print is one page with every public answer, from any view or theme", async (bench) => {
  const { page } = await openCanvas(bench, { fields: FINISHED, colorScheme: "dark" });
  const text = await printed(page, "print");
  const answers = Object.values(EXAMPLE).flatMap(Object.values).flatMap((value) => value);
  assertHolds(text, [...answers, "Proof & Margin"]);
  for (const unwanted of [FEAR, "Josephine", "Download", "coach"]) {
    assert.ok(!squeezed(text).includes(squeezed(unwanted)), unwanted);
  }
}, ["pdftotext"]);

test("answers in other scripts are in the print", async (bench) => {
  const headlines = ["Пекарня, которая кормит", "売れ残りのパン", "利润微薄", "Ράφια άδεια"];
  const long = lengthened(2);
  const { page } = await openCanvas(bench, { fields: long, view: "page" });
  const whole = await printed(page, "print-long");
  assertHolds(whole, [...headlines, ...long.mistakes.mistakes, "Proof & Margin"]);
}, ["pdftotext"]);

test("Word opens in LibreOffice whole, and its saved copy imports again", async (bench) => {
  const fields = lengthened(25);
  const { page, client, id, write, user } = await openCanvas(bench, { fields });
  await client.renameDocument(id, TITLE);
  await write("pain_3", { cost: "One\u000btwo\u000cthree\u0001four" });
  fields.pain_3.cost = "One two threefour";

  const word = await download(page, "Word");
  assert.match(word.name, /^Łódź.画布.Привет.*\.docx$/i);
  await keep("canvas.docx", () => word.bytes);
  const [text, resaved] = await savedByLibreOffice(word.bytes, "txt", "docx");
  const answers = Object.values(fields).flatMap(Object.values).flatMap((value) => value);
  assertHolds(new TextDecoder().decode(text), [TITLE, ...answers]);

  for (const format of ["Markdown", "HTML", "JSON"]) {
    const file = await download(page, format);
    assertHolds(file.text, [TITLE, ARABIC, "売れ残りのパン"]);
    assert.match(file.name, /^Łódź.画布.Привет/i);
  }
  const route = `documents/${id}/export?format=markdown&partial=true`;
  const { data, response } = await user.supabase.functions.invoke(route, { method: "GET" });
  assertHolds(data, [TITLE, ARABIC]);
  assert.match(response!.headers.get("Content-Disposition")!, /filename="[ -~]+"; filename\*=/);

  const copy = await makeCanvas(bench.stack, {}, user);
  await page.goto(`${copy.path}/import`);
  await chooseFile(page, "edited.docx", resaved);
  await useSources(page);
  await page.getByRole("button", { name: "Go on in the form" }).waitFor();
  for (const section of (await client.getDocument(copy.id)).sections) {
    for (const [field, value] of Object.entries(section.fields)) {
      assert.equal(valueText(value), valueText(fields[section.section_id][field] ?? ""));
    }
  }
}, ["soffice"]);
