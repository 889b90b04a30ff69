/** Word, OpenDocument, Rich Text and HTML files. The people in them are invented. */
import assert from "node:assert/strict";
import * as docx from "docx";
import { savedByLibreOffice } from "../browser/support/office.ts";
import { findOnPath } from "../support/programs.ts";
import { openDocumentOf, paragraph, read, run, wordOf } from "./make/office.ts";

const raised = (text) => run(text, '<w:vertAlign w:val="superscript"/>');
const textOf = async (...runs) => (await read(wordOf(paragraph(...runs)))).text;
const cell = (content, settings = "") =>
  `<w:tc><w:tcPr>${settings}</w:tcPr>${
    content.startsWith("<") ? content : paragraph(content)
  }</w:tc>`;
const table = (...rows) =>
  `<w:tbl>${
    rows.map((row) =>
      `<w:tr>${row.map((each) => /^<w:(tc|sdt)>/.test(each) ? each : cell(each)).join("")}</w:tr>`
    ).join("")
  }</w:tbl>`;
const control = (settings, content) =>
  `<w:sdt><w:sdtPr>${settings}</w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
const rtf = (body) => String.raw`{\rtf1\ansi\ansicpg1252${body}}`;

Deno.test("I6: struck text is left out and named, whether a run or its style strikes it", async () => {
  const styles =
    `<w:styles><w:style w:styleId="Old"><w:rPr><w:strike/></w:rPr></w:style></w:styles>`;
  const old = '<w:rStyle w:val="Old"/>';
  const { text, warning } = await read(wordOf(
    paragraph(
      "Cost: ",
      run("£500", "<w:strike/>"),
      run("£600", "<w:dstrike/>"),
      run("£700", old),
      " £900",
    ) +
      paragraph(run("Kept", `${old}<w:strike w:val="0"/>`)),
    { styles },
  ));
  assert.equal(text, "Cost: £900\nKept");
  assert.equal(warning, "Left out of this file: struck-out text.");
});

Deno.test("I6: a footnote's mark is left out, and other raised text keeps its sense", async () => {
  for (
    const [expected, ...runs] of [
      ["£40 a week", "£40", raised("1"), " a week"],
      ["£40 a week", "£40", raised("2,"), raised("3"), " a week"],
      ["£40 a week", "£40", raised("a "), "a week"],
      ["our team", "our team", raised("2")],
      ["top 10", "top 10", raised("[4]")],
      ["40 m² and 3ft³", "40 m", raised("2"), " and 3ft", raised("3")],
      ["21st", "21", raised("s"), raised("t")],
      ["Acme™ Brand®", "Acme", raised("TM"), " Brand", raised("®")],
      ["2×10⁶", "2×10", raised("6")],
      ["$19.99", "$19", raised("99")],
      ["2 1/2 days", "2", raised("1"), "/2 days"],
    ]
  ) assert.equal(await textOf(...runs), expected);
});

Deno.test("I6: a form's prompts are left out, and its answers are read", async () => {
  const prompt = "<w:showingPlcHdr/>";
  const field = (data) => `<w:r><w:fldChar><w:ffData>${data}</w:ffData></w:fldChar></w:r>`;
  const { text } = await read(wordOf([
    paragraph("Company:", control(prompt, run("Klicken Sie hier"))),
    control(prompt, paragraph("Describe your client")),
    paragraph("Industry:", "Click or tap here to enter text."),
    paragraph("Name: ", control("", run("Sam"))),
    paragraph(
      control("", run("☒")),
      " Cafes ",
      '<w:r><w:sym w:font="Wingdings" w:char="F0A8"/></w:r>',
      " Bars",
    ),
    paragraph(
      field("<w:checkBox><w:checked/></w:checkBox>"),
      " Yes ",
      field("<w:checkBox/>"),
      " No",
    ),
    paragraph(field(
      '<w:ddList><w:result w:val="1"/><w:listEntry w:val="Small"/><w:listEntry w:val="Large"/></w:ddList>',
    )),
    table(["Town", control(prompt, cell("Type a town"))], ["Size", control("", cell("Six"))]),
  ].join("")));
  assert.equal(
    text,
    "Company:\nIndustry:\nName: Sam\n☒ Cafes ☐ Bars\n☒ Yes ☐ No\nLarge\nTown\t\nSize\tSix",
  );
});

Deno.test("I4: a Word table keeps its columns through merged, nested and deleted cells", async () => {
  const body = table(
    [cell("Wide", '<w:gridSpan w:val="2"/>'), "Cost"],
    [cell("Tall", '<w:vMerge w:val="restart"/>'), paragraph("One") + paragraph("Two"), "£1"],
    [cell("Stale", "<w:vMerge/>"), table(["Town:", "Leeds"], ["a", "b", "c"]), "£2"],
    ["Gone", "", ""],
  ).replace(
    /<w:tr>(?=<w:tc><w:tcPr><\/w:tcPr><w:p><w:r><w:rPr><\/w:rPr><w:t>Gone)/,
    "$&<w:trPr><w:del/></w:trPr>",
  );
  const rows = [["Wide", "", "Cost"], ["Tall", "One\nTwo", "£1"], [
    "",
    "Town: Leeds\na | b | c",
    "£2",
  ]];
  assert.deepEqual((await read(wordOf(body))).blocks, [{ kind: "table", rows }]);
  const framed = await read(wordOf(table([paragraph("Notes") + body])));
  assert.deepEqual(framed.blocks, [{ kind: "paragraph", text: "Notes" }, { kind: "table", rows }]);
});

Deno.test("I6: what a Word file has besides its text is named", async () => {
  const graphic = (kind) =>
    `<w:r><w:drawing><a:graphicData uri="http://x/${kind}"/></w:drawing></w:r>`;
  const { text, warning } = await read(wordOf(
    paragraph('<w:pPr><w:pStyle w:val="V1"/></w:pPr>', "Pain 1\t3") +
      paragraph(
        "Text",
        "<w:r><w:footnoteReference/><w:commentReference/></w:r>",
        graphic("chart"),
        graphic("picture"),
      ),
    {
      header: `<w:hdr>${paragraph("Acme Ltd")}</w:hdr>`,
      styles: '<w:styles><w:style w:styleId="V1"><w:name w:val="toc 1"/></w:style></w:styles>',
    },
  ));
  assert.equal(text, "Text");
  assert.match(
    warning,
    /charts, comments, footnotes.*headers and footers, pictures, and the table of contents/,
  );
  await assert.rejects(read(wordOf(paragraph(graphic("picture")))), /no text.*pictures/);
});

Deno.test({
  name: "I9: a Word file reads the same once LibreOffice has saved it as .odt and .rtf",
  ignore: !findOnPath("soffice"),
  async fn() {
    const line = (...runs) =>
      new docx.Paragraph({
        children: runs.map((each) => each.root ? each : new docx.TextRun(each)),
      });
    const row = (...cells) =>
      new docx.TableRow({
        children: cells.map(([text, columnSpan]) =>
          new docx.TableCell({ columnSpan, children: [line(text)] })
        ),
      });
    const change = { id: 1, author: "Sam", date: "2020-01-01T00:00:00Z" };
    const word = new Uint8Array(
      await docx.Packer.toArrayBuffer(
        new docx.Document({
          footnotes: { 1: { children: [line("A source")] } },
          sections: [{
            children: [
              new docx.Paragraph({ text: "Pain 1", heading: "Heading2" }),
              line(
                "Cost: ",
                { text: "£500", strike: true },
                "£900",
                new docx.FootnoteReferenceRun(1),
              ),
              line(
                "Company: ",
                new docx.DeletedTextRun({ ...change, text: "Old" }),
                "Пекарня さくら 😀 {\\}",
              ),
              new docx.Paragraph({ text: "Count", bullet: { level: 0 } }),
              new docx.Table({
                columnWidths: [2000, 2000, 2000],
                rows: [row(["Wide", 2], ["Cost"]), row(["a"], ["b"], ["£1"])],
              }),
            ],
          }],
        }),
      ),
    );
    for (const file of [word, ...await savedByLibreOffice(word, "odt", "rtf")]) {
      const { blocks, warning } = await read(file);
      assert.deepEqual(blocks, [
        { kind: "heading", level: 2, text: "Pain 1" },
        { kind: "paragraph", text: "Cost: £900" },
        { kind: "paragraph", text: "Company: Пекарня さくら 😀 {\\}" },
        { kind: "list", ordered: false, items: ["Count"] },
        { kind: "table", rows: [["Wide", "", "Cost"], ["a", "b", "£1"]] },
      ]);
      assert.equal(
        warning,
        "Left out of this file: footnotes and their marks and struck-out text.",
      );
    }
  },
});

Deno.test("I9: an .odt file's comments, prompts and deletions are left out, and its form is read", async () => {
  const { text, warning } = await read(openDocumentOf(
    "text",
    `<office:forms><form:form><form:text form:id="a" form:current-value="Leeds"/>
      <form:checkbox form:id="b" form:current-state="checked"/></form:form></office:forms>
    <text:tracked-changes><text:changed-region text:id="c"><text:deletion/></text:changed-region></text:tracked-changes>
    <text:p>Town:<text:s/><draw:control draw:control="a"/><office:annotation><text:p>Sure?</text:p></office:annotation></text:p>
    <text:p><draw:control draw:control="b"/> Cafes<text:placeholder>Type here</text:placeholder></text:p>
    <text:p><text:change-start text:change-id="c"/>£5<text:change-end text:change-id="c"/>£40<text:span text:style-name="up">1</text:span></text:p>
    <text:p>Anchor<draw:frame><draw:text-box><text:p>In a box</text:p></draw:text-box></draw:frame></text:p>`,
    '<style:style style:name="up"><style:text-properties style:text-position="33% 58%"/></style:style>',
  ));
  assert.equal(text, "Town: Leeds\n☒ Cafes\n£40\nAnchor\nIn a box");
  assert.match(warning, /comments/);
});

Deno.test("I9: Rich Text is read in each font's code page, with its escapes", async () => {
  const fonts = String
    .raw`{\fonttbl{\f0\fcharset0 Arial;}{\f1\fcharset204{\*\panose 02}Arial Cyr;}{\f2\fcharset128 Mincho;}}`;
  for (
    const [body, expected] of [
      [String.raw`caf\'e9 \'80 9\rquote s\~x\-y`, "café € 9’s\xa0xy"],
      [String.raw`\f1\'ca\'ee\'eb\'ee\'f1 {\f2\'95\\\'8e\'a6}\f0\'e9`, "Колос 表示é"],
      [String.raw`\u1050?\uc2\u26666\'8a\'94 {\uc0\u233 e}\uc1\u-10179?\u-8704?`, "К株 ée😀"],
      [String.raw`\ansicpg1251 \'df {\f0\'a3}9`, "Я £9"],
      ["One\\\nTwo\r\n words", "One\nTwo words"],
      [String.raw`{\*\unknown no}{\info{\title no}}{\pict\bin3 }{}}yes`, "yes"],
      [
        String.raw`{\field{\*\fldinst HYPERLINK "x"}{\fldrslt Acme}}{\deleted  Old}{\v  hid}`,
        "Acme",
      ],
      [
        String
          .raw`{\field{\*\fldinst FORMCHECKBOX{\*\formfield{\fftype1\ffres25\ffdefres1}}}{\fldrslt}} Yes`,
        "☒ Yes",
      ],
      [String.raw`{\listtext 1.\tab}Count\par{\*\atnid S}{\*\annotation Why?}End`, "- Count\nEnd"],
      [
        String
          .raw`\trowd\cellx9\cellx99\pard\intbl A\cell\pard\intbl\itap2 k\nestcell v\nestcell{\*\nesttableprops\trowd\nestrow}{\nonesttables\par}\pard\intbl\cell\row\pard End`,
        "A\tk: v\nEnd",
      ],
    ]
  ) assert.equal((await read(rtf(fonts + body))).text, expected);
  await assert.rejects(read(rtf("{cut short")), /Rich Text file is damaged/);
  await assert.rejects(read(rtf(String.raw`\ansicpg437 caf\'82`)), /code page 437/);
});

Deno.test("I9: HTML is known by its content, and Markdown with a tag in it is not HTML", async () => {
  const page =
    '<!-- saved --><!DOCTYPE html><h2>Pain 1</h2><p>Cost: <s>£5</s>£9 &amp; up<img src="a.png">';
  const { blocks, warning } = await read(page, "notes.txt");
  assert.deepEqual(blocks, [
    { kind: "heading", level: 2, text: "Pain 1" },
    { kind: "paragraph", text: "Cost: £9 & up" },
  ]);
  assert.match(warning, /pictures and struck-out text/);
  assert.equal((await read("<p>Name: <b>Sam</b></p>\n")).text, "Name: Sam");
  assert.equal((await read("Name: <b>Sam</b>", "notes.html")).text, "Name: Sam");
  for (
    const text of [
      "<p>Logo</p>\n\n# Notes\nName: Sam<br>",
      'Company,"Acme, Ltd"\n',
      "We send %PDF-1.7 files",
    ]
  ) {
    assert.deepEqual(await read(text), { text });
  }
});
