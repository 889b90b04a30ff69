/** Slides and spreadsheets. The businesses in them are invented. */
import assert from "node:assert/strict";
import { IMPORT_LIMITS } from "../../shared/base/limits.ts";
import {
  box,
  deckOf,
  openDocumentOf,
  placeholder,
  read,
  textBody,
  workbookOf,
} from "./make/office.ts";

const words = (text, at = "") =>
  `<c ${at && `r="${at}"`} t="inlineStr"><is><t>${text}</t></is></c>`;
const graphic = (kind, content = "") =>
  `<p:graphicFrame><p:nvPr/><a:graphic><a:graphicData uri="http://x/${kind}">${content}</a:graphicData></a:graphic></p:graphicFrame>`;
const orderOf = async (...shapes) =>
  (await read(deckOf([{ shapes: shapes.join("") }]))).text.replaceAll("\n", " ");

Deno.test("I9: a deck is read in the order that it is shown, with its tables and notes", async () => {
  const cell = (text, attributes = "") => `<a:tc ${attributes}>${textBody(text)}</a:tc>`;
  const table =
    `<a:tbl><a:tr>${cell("Wide", 'gridSpan="2"')}${cell("Stale", 'hMerge="1"')}</a:tr>` +
    `<a:tr>${cell("Cost")}${cell("£900")}</a:tr></a:tbl>`;
  const { blocks, warning } = await read(deckOf([
    {
      shapes: box("Books for cafes", 0, 0) + placeholder('type="ctrTitle"', "Acme") +
        placeholder('type="sldNum"', "1") + placeholder('type="ftr"', "Confidential"),
      notes: placeholder('type="body"', "Smile") + placeholder('type="sldNum"', "1"),
    },
    { shapes: box("Old prices", 0, 0), hidden: true },
    { shapes: graphic("table", table) + graphic("chart") + "<p:pic/>" },
  ]));
  assert.deepEqual(blocks, [
    { kind: "heading", level: 2, text: "Acme" },
    { kind: "paragraph", text: "Books for cafes" },
    { kind: "heading", level: 3, text: "Speaker notes" },
    { kind: "paragraph", text: "Smile" },
    { kind: "table", rows: [["Wide", ""], ["Cost", "£900"]] },
  ]);
  assert.equal(
    warning,
    "Left out of this file: charts, headers and footers, hidden slides, and pictures.",
  );
});

Deno.test("I9: a slide's boxes are read as a person reads them, however they were added", async () => {
  const [heads, bodies] = [["A", "B", "C"], ["a", "b", "c"]];
  const cards = [heads, bodies].flatMap((row, y) =>
    row.map((text, x) => box(text, x * 30, 10 + y * 10))
  );
  assert.equal(
    await orderOf(box("End", 0, 40, 80), ...cards, box("Top", 0, 0, 80)),
    "Top A a B b C c End",
  );
  assert.equal(await orderOf(box("End", 0, 60), ...cards), "A a B b C c End");
  const pairs = [heads, bodies].flatMap((column, x) =>
    column.map((text, y) => box(text, x * 30, y * 10))
  );
  assert.equal(await orderOf(...pairs), "A a B b C c");
  assert.equal(
    await orderOf(box("A:", 0, 0), box("B:", 0, 10), box("a", 30, 0), box("b", 30, 10)),
    "A: a B: b",
  );
  assert.equal(
    await orderOf(box("A", 0, 0), box("a", 0, 10), box("B", 30, 0), box("b", 30, 10)),
    "A a B b",
  );

  const moved =
    '<a:off x="0" y="50"/><a:ext cx="20" cy="8"/><a:chOff x="0" y="0"/><a:chExt cx="20" cy="8"/>';
  const group = `<p:grpSp><p:nvPr/><p:grpSpPr><a:xfrm>${moved}</a:xfrm></p:grpSpPr>${
    box("Low", 0, 0)
  }</p:grpSp>`;
  assert.equal(await orderOf(group, box("High", 0, 20)), "High Low");
});

Deno.test("I9: a placeholder stands where its layout puts it, and SmartArt is read as its outline", async () => {
  const model = (index, y) =>
    box("Click to edit", 0, y).replace(
      "<p:nvSpPr/>",
      `<p:nvSpPr><p:nvPr><p:ph idx="${index}"/></p:nvPr></p:nvSpPr>`,
    );
  const point = (id) =>
    `<d:pt modelId="${id}"><d:t><a:p><a:r><a:t>${id}</a:t></a:r></a:p></d:t></d:pt>`;
  const diagram = `<d:data><d:pt modelId="0" type="doc"/>${point("Price")}${point("Count")}` +
    '<d:cxn srcId="0" destId="Price" srcOrd="1"/><d:cxn srcId="0" destId="Count" srcOrd="0"/></d:data>';
  const { text } = await read(deckOf([
    {
      shapes: placeholder('idx="1"', "Low") + placeholder('idx="2"', "High"),
      layout: model(1, 50) + model(2, 10),
    },
    { shapes: graphic("diagram", '<d:relIds r:dm="../diagram.xml"/>') },
  ], { "ppt/diagram.xml": diagram }));
  assert.equal(text, "High\nLow\nCount\nPrice");
});

Deno.test("I9: a workbook's values are read as its cells show them", async () => {
  const styles = `<numFmts><numFmt numFmtId="164" formatCode="[$£-809]#,##0.00"/>
      <numFmt numFmtId="165" formatCode="0;[Red]0"/></numFmts>
    <fonts><font/><font><strike/></font></fonts>
    <cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="9"/><xf numFmtId="14"/><xf numFmtId="165"/><xf fontId="1"/></cellXfs>`;
  const strings =
    "<si/><si><r><rPr><strike/></rPr><t>£5</t></r><r><t>£9_x000D_\nnet</t></r><rPh><t>no</t></rPh></si>";
  const cells = [
    ['<c s="1"><v>1200.5</v></c>', "£1,200.50"],
    ['<c s="2"><f>A1/B1</f><v>0.25</v></c>', "25%"],
    ['<c s="3"><v>45355</v></c>', "4 Mar 2024"],
    ['<c s="3" t="d"><v>2024-03-04T00:00:00</v></c>', "4 Mar 2024"],
    ['<c s="4"><v>-7</v></c>', "-7"],
    ["<c><v>447700900123</v></c>", "447700900123"],
    ["<c><v>0.30000000000000004</v></c>", "0.3"],
    ['<c t="b"><v>1</v></c>', "TRUE"],
    ['<c t="str"><f>A1</f><v>Acme</v></c>', "Acme"],
    ['<c t="s"><v>1</v></c>', "£9\nnet"],
    ['<c s="5"><v>500</v></c>', ""],
    ['<c t="e"><v>#REF!</v></c>', ""],
    ["<c><f>A1</f><v/></c>", ""],
  ];
  const rows = cells.map(([cell]) => `<row>${words("Is")}${cell}</row>`).join("");
  const { blocks, warning } = await read(
    workbookOf([{ name: "Money", rows }], { styles, strings }),
  );
  assert.deepEqual(blocks, [{ kind: "table", rows: cells.map(([, shown]) => ["Is", shown]) }]);
  assert.match(
    warning,
    /formulas that show an error, formulas with no saved result, and struck-out text/,
  );

  const settings = '<workbookPr date1904="1"/><calcPr fullCalcOnLoad="1"/>';
  const unsummed = '<row><c s="3"><v>43893</v></c><c><f>1+1</f><v>0</v></c></row>';
  assert.equal(
    (await read(workbookOf([{ name: "Mac", rows: unsummed }], { styles, settings }))).text,
    "4 Mar 2024",
  );
});

Deno.test("I9: every visible sheet is read, and what is hidden is named", async () => {
  const { text, warning } = await read(workbookOf([
    {
      name: "Sheet1",
      columns: '<col min="2" max="2" hidden="1"/>',
      rows: `<row>${words("Name")}${words("Old")}${words("Sam")}</row><row hidden="1">${
        words("Gone")
      }</row>`,
    },
    { name: "Wages", state: "veryHidden", rows: `<row>${words("Secret")}</row>` },
    {
      name: "Pain 1",
      rows: `<row r="1">${words("Near", "A1")}</row><row r="1048576">${
        words("Far", "XFD1048576")
      }</row>`,
    },
  ]));
  assert.equal(text, "Name\tSam\nPain 1\nNear\t\n\t\n\tFar");
  assert.equal(warning, "Left out of this file: hidden rows and columns and hidden sheets.");
});

Deno.test("I9: a long sheet is cut to fit, at a row that is named, and the next is still read", async () => {
  const rows = Array.from({ length: 20_000 }, (_, at) => `<row>${words(`Client ${at + 1}`)}</row>`)
    .join("");
  const { text, warning } = await read(
    workbookOf([{ name: "Ledger", rows }, { name: "Notes", rows: `<row>${words("Acme")}</row>` }]),
  );
  const [, first] = warning.match(/row (\d+) onwards of the long sheet “Ledger”/);
  assert.ok(text.endsWith(`Client ${first - 1}\nNotes\nAcme`));
  assert.ok(text.length <= IMPORT_LIMITS.import_characters);
});

Deno.test("I9: LibreOffice's sheets and slides are read, with their repeats bounded", async () => {
  const cell = (text, times = 1) =>
    `<table:table-cell table:number-columns-repeated="${times}">${
      text && `<text:p>${text}</text:p>`
    }</table:table-cell>`;
  const row = (cells, times = 1) =>
    `<table:table-row table:number-rows-repeated="${times}">${cells}</table:table-row>`;
  const sheet = (rows) =>
    read(openDocumentOf("spreadsheet", `<table:table table:name="A">${rows}</table:table>`));
  const sparse = await sheet(
    row(cell("Cost") + cell("", 900) + cell("£9", 2)) + row(cell("", 16384), 1e6),
  );
  assert.deepEqual(sparse.blocks, [{ kind: "table", rows: [["Cost", "£9", "£9"]] }]);
  assert.match((await sheet(row(cell("x", 1e9), 1e9))).warning, /row 3 onwards/);

  const frame = (role, y, text) =>
    `<draw:frame presentation:class="${role}" svg:y="${y}" svg:height="1cm"><draw:text-box><text:p>${text}</text:p></draw:text-box></draw:frame>`;
  const slide = frame("outline", "1in", "Low") + frame("outline", "12mm", "High") +
    frame("title", "9cm", "Acme") +
    frame("page-number", "9cm", "1") +
    `<presentation:notes>${frame("notes", "0cm", "Smile")}</presentation:notes>`;
  const { text } = await read(openDocumentOf("presentation", `<draw:page>${slide}</draw:page>`));
  assert.equal(text, "Acme\nHigh\nLow\nSpeaker notes\nSmile");
});
