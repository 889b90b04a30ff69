/** What is typed or pasted into a field stays in it, as it was, with its parts apart. */
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { sectionOf } from "../../shared/definition/definition.ts";
import { readDraft } from "../../shared/draft/fields.ts";
import { type Bench, browserTests, eventually } from "./support/browser.ts";
import { answer, focusField, makeCanvas } from "./support/canvas.ts";

const test = browserTests();

const STEPS = ["Count", "Cut", "Price"];

async function openMethod({ stack, newPage }: Bench, principles: string[]) {
  const canvas = await makeCanvas(stack);
  await canvas.write("signature_method", { principles });
  const page = await newPage(canvas.user);
  await page.goto(`${canvas.path}/signature_method`);
  await answer(page, "name").waitFor();
  const holds = (field: string, value: unknown) => canvas.holds("signature_method", field, value);
  return { ...canvas, page, holds };
}

const editor = (page: Page) => page.getByRole("textbox", { name: "draft" });

/** The editor's fields, read as the server reads them, with no wait for a save. */
async function fieldsOf(page: Page) {
  const content = await editor(page).evaluate((element) => element.editor.getJSON());
  const { fields, notes } = readDraft(sectionOf(valueCanvas, "signature_method"), content);
  assert.deepEqual(notes, []);
  return fields;
}

function paste(page: Page, data: string) {
  return editor(page).evaluate((element, data) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData(data.startsWith("<") ? "text/html" : "text/plain", data);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, data);
}

async function assertPastes(page: Page, field: string, cases: [string, unknown][]) {
  const before = await fieldsOf(page);
  for (const [data, value] of cases) {
    await focusField(page, field);
    await paste(page, data);
    assert.deepEqual(await fieldsOf(page), { ...before, [field]: value }, data);
    await page.keyboard.press("ControlOrMeta+z");
  }
}

const wordItem = (marker: string, text: string) =>
  `<p class=MsoListParagraph style='text-indent:-18.0pt;mso-list:l0 level1 lfo1'>` +
  `<![if !supportLists]><span style='font-family:Symbol'><span style='mso-list:\nIgnore'>${marker}` +
  `<span style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp; </span></span></span><![endif]>` +
  `${text}<o:p></o:p></p>\n`;

/** Each is two items, "Guessing" and "Waiting". */
const BULLETED = [
  wordItem("·", "Guessing") + wordItem("o", "Waiting"),
  wordItem("1.", "Guessing") + wordItem("a.", "Waiting"),
  "<p>·&nbsp;&nbsp;&nbsp; Guessing</p><p>·&nbsp;&nbsp;&nbsp; <b>Waiting</b></p>",
  "·  Guessing\r\n·  Waiting\r\n",
  "\uf0b7\tGuessing\no\tWaiting",
  "<ul><li>Guessing<ul><li>Waiting</li></ul></li></ul>",
  "<ol><li><h3>Guessing</h3></li><ol><li><p>Waiting</p></li></ol></ol>",
  "<h1>Guessing</h1><blockquote><h2>Waiting</h2></blockquote>",
  "<dl><dt>Guessing</dt><dt>Waiting</dt></dl>",
  "<table><tr><td>Guessing</td></tr><tr><td>Waiting</td></tr></table>",
  "<table><tr><td><p>Guessing</p><p>Waiting</p></td><td></td></tr></table>",
  "<p>Guessing<br>Waiting</p>",
];

const TABLES = [
  "<table><thead><tr><th>Clients<th>12<th>500<tbody><tr><td>Leads<td><td>40</table>",
  "<table>\n<tr>\n<td>\n<p>Clients</p>\n</td><td><p><b>12</b></p></td><td><div>500</div></td></tr>" +
  "<tr><td><p>Leads</p></td><td><p>&nbsp;</p></td><td><p>40</p></td></tr></table>",
  "Clients\t12\t500\r\nLeads\t\t40\r\n",
];

test("S5: Tab and Shift+Tab leave a list as it is, and the focus moves on", async (bench) => {
  const { page } = await openMethod(bench, STEPS);
  for (const key of ["Tab", "Shift+Tab"]) {
    await focusField(page, "principles");
    await page.keyboard.press(key);
    assert.equal(await editor(page).evaluate((element) => element.matches(":focus")), false, key);
    assert.equal(await editor(page).locator("ol > li").count(), STEPS.length);
    assert.deepEqual((await fieldsOf(page)).principles, STEPS);
  }
});

test("S5: what looks like Markdown is stored as it was typed", async (bench) => {
  const { page, holds } = await openMethod(bench, []);
  const lines = [
    "# 1 garden in the street",
    "## of clients",
    "> 50 a week",
    "---",
    "___ x",
    "```",
    "~~~ x",
    "1. May",
    "2024. A year",
    "- 5%",
    "+ VAT",
    "3*4 and 2*5, a *b* **c** _d_ __e__",
    "`f` ~~g~~ [h](https://example.com) x",
  ];
  await focusField(page, "name");
  await page.keyboard.type(`${lines.join("\n")}\ndone.So `);
  for (const key of ["ArrowLeft", "ArrowLeft", "ArrowLeft", "Space", "ControlOrMeta+Alt+1"]) {
    await page.keyboard.press(key);
  }
  await focusField(page, "principles");
  await page.keyboard.type("2024. Plan\n1. Count\n# 1 in town\n> 5 *a* day");
  await holds("name", [...lines, "done. So"].join("\n"));
  await holds("principles", ["2024. Plan", "Count", "# 1 in town", "> 5 *a* day"]);
});

test("S5: pasted cells, rows, headings and bullets stay apart, and in their field", async (bench) => {
  const { page, holds, write } = await openMethod(bench, STEPS);
  const [items, rows] = [["Guessing", "Waiting"], ["Clients | 12 | 500", "Leads | 40"]];
  const oneRow = ["Clients\t12\t500", "<meta charset=utf-8><td>Clients<td>12<td>500"];
  await assertPastes(page, "name", [
    ...BULLETED.map((data) => [data, items.join("\n")]),
    ...TABLES.map((data) => [data, rows.join("\n")]),
    ...oneRow.map((data) => [data, rows[0]]),
    ["1.\tMay\n2.\tJune", "1. May\n2. June"],
    ["1. May\n2. June", "1. May\n2. June"],
    ["# 1 *garden*\n- 5%\n§ 12 applies", "# 1 *garden*\n- 5%\n§ 12 applies"],
  ]);

  const intoList = (had: string[]) => [
    ...[...BULLETED, "Guessing\nWaiting", "- Guessing\n- Waiting", "1.\tGuessing\n2.\tWaiting"]
      .map((data) => [data, [...had, ...items]]),
    ...TABLES.map((data) => [data, [...had, ...rows]]),
    ...oneRow.map((data) => [data, [...had, "Clients", "12", "500"]]),
  ];
  await assertPastes(page, "principles", [
    ...intoList(STEPS),
    [" it right", ["Count", "Cut", "Price it right"]],
  ]);
  await holds("principles", STEPS);
  await write("signature_method", { principles: [] });
  await eventually(async () => assert.deepEqual((await fieldsOf(page)).principles, []));
  await assertPastes(page, "principles", intoList([]));

  await paste(page, BULLETED[0]);
  await page.keyboard.type(" long");
  const { x, y } = (await editor(page).getByText("Guessing").boundingBox())!;
  await editor(page).evaluate((element, at) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.setData("text/html", "<h2>Hoping</h2><h2>Copying</h2>");
    element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, ...at }));
  }, { clientX: x + 1, clientY: y + 8 });
  await holds("principles", ["Hoping", "Copying", "Guessing", "Waiting long"]);
});
