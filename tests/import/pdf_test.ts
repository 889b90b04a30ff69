/** The PDF reader, on files that are drawn here. All people and firms are invented. */
import assert from "node:assert/strict";
import { degrees, PDFName } from "@cantoo/pdf-lib";
import { readFile } from "../../web/src/files/read_file.ts";
import { down, type Drawn, drawnPdf, HEIGHT, inCidFont, utf16 } from "./make/pdf.ts";

const read = async (...given: Parameters<typeof drawnPdf>) =>
  readFile(new File([await drawnPdf(...given)], "notes.pdf"));
const linesOf = async (...given: Parameters<typeof drawnPdf>) =>
  (await read(...given)).text.split("\n");

const WRAPPED = [
  "Outcomes: We help the owners of small cafes and bakeries, who do not want to lose any",
  "more money on late invoices. Most of them found us through a friend or at a fair in",
  "Leeds. They stay for years.",
];

Deno.test("I1: wrapped lines are one paragraph, and the next label or item starts another", async () => {
  const full = "Proof: One client halved her waste in a season and opened a second shop in York";
  const { blocks, warning } = await read([[
    ["About us", 72, 70, { size: 18 }],
    ...down(["Name: Sam Jones", ...WRAPPED, full, "Company: Acme Ltd", "Mistakes:"]),
    ...down(
      ["- They believe that full shelves sell more bread, so they bake far too much of it in"],
      72,
      198,
    ),
    ...down(["December"], 80, 212),
    ...down(["- They guess", "1. Count", "2. Cost"], 72, 226),
  ]]);
  assert.deepEqual(blocks, [
    { kind: "heading", level: 1, text: "About us" },
    ...["Name: Sam Jones", WRAPPED.join(" "), full, "Company: Acme Ltd", "Mistakes:"]
      .map((text) => ({ kind: "paragraph", text })),
    {
      kind: "list",
      ordered: false,
      items: [
        "They believe that full shelves sell more bread, so they bake far too much of it in December",
        "They guess",
      ],
      markers: ["-", "-"],
    },
    { kind: "list", ordered: true, items: ["Count", "Cost"], markers: ["1.", "2."] },
  ]);
  assert.equal(warning, undefined);
});

Deno.test("I1: short lines stay apart, whatever their case", async () => {
  for (
    const lines of [
      ["Company", "Acme Ltd", "Industry", "bookkeeping"],
      ["company: acme bookkeeping and payroll services limited", "industry: bookkeeping"],
      ["Mistakes:", "they bake too much", "they guess at prices"],
    ]
  ) assert.deepEqual(await linesOf([down(lines)]), lines);
});

Deno.test("I1: a word that is broken at a line's end is joined, and a real hyphen stays", async () => {
  const lines = down([
    "Specialty: We look after the payroll and all the book-",
    "keeping of bakeries that are small and family-",
    "run, in London and also in Stratford-upon-",
    "Avon, with a same-day reply and often a same-",
    "day visit, for those with between about 5-",
    "10 staff, and we give them both short-",
    "and long-term plans.",
  ]);
  assert.deepEqual(await linesOf([lines]), [
    "Specialty: We look after the payroll and all the bookkeeping of bakeries that are small and " +
    "family-run, in London and also in Stratford-upon-Avon, with a same-day reply and often a " +
    "same-day visit, for those with between about 5-10 staff, and we give them both short- and long-term plans.",
  ]);
});

Deno.test("I1: an answer runs over a page's end, past its header, footer, number and watermark", async () => {
  const furniture = (page: number): Drawn[] => [
    ["Acme planning notes", 72, 40],
    [`Confidential, sheet ${page}`, 72, 805],
    [`${page}`, 500, 805],
    ["DRAFT", 200, 500, { size: 60, rotate: degrees(45) }],
  ];
  const { text, warning } = await read([
    [...furniture(1), ...down(["Name: Sam Jones", ...WRAPPED.slice(0, 2)], 72, 730)],
    [...furniture(2), ...down([WRAPPED[2], "Staff:", "12"], 72, 80)],
  ]);
  assert.equal(text, `Name: Sam Jones\n${WRAPPED.join(" ")}\nStaff:\n12`);
  assert.match(warning, /left out: “Acme planning notes”, “Confidential, sheet 1”, “DRAFT”/);
});

Deno.test("I1: a title at the head of each page is no running header", async () => {
  const pages = [1, 2, 3].map((number) => down([`Pain ${number}`, `Cost: £${number}00`], 72, 40));
  assert.deepEqual(await linesOf(pages), pages.flat().map(([text]) => text));
});

Deno.test("I7: a form's values come with their labels", async () => {
  const labels: Drawn[] = [
    ["Name: __________________", 72, 100],
    ["Company", 330, 100],
    ["Outcomes", 72, 140],
    ["Industry:", 72, 240],
    ["Proof:", 72, 270],
    ["We have staff", 92, 300],
    ["We export", 92, 320],
    ["We deliver", 72, 360],
  ];
  const fill = (pdf) => {
    const form = pdf.getForm();
    const at = (x, y, width = 150, height = 16) =>
      [pdf.getPage(0), { x, y: HEIGHT - y - 4, width, height }] as const;
    const type = (name, value, place) => {
      const field = form.createTextField(name);
      if (value.includes("\n")) field.enableMultiline();
      field.setText(value);
      field.addToPage(...place);
    };
    type("Text1", "Sam Jones", at(110, 100));
    type("Text2", "Acme Ltd", at(390, 100));
    type("Text3", "Less waste.\nMore profit.", at(72, 202, 400, 60));
    type("Text4", "", at(130, 270));
    type("Specialty", "Bakeries", at(72, 400));
    const industry = form.createDropdown("Choice1");
    industry.addOptions(["Law", "Bookkeeping"]);
    industry.select("Bookkeeping");
    industry.addToPage(...at(130, 240));
    const [staff, exports] = ["Box1", "Box2"].map((name) => form.createCheckBox(name));
    staff.addToPage(...at(72, 298, 12, 12));
    exports.addToPage(...at(72, 318, 12, 12));
    staff.check();
    form.createCheckBox("Box3").addToPage(...at(200, 358, 12, 12));
  };
  assert.deepEqual(await linesOf([labels], fill), [
    "Name: Sam Jones",
    "Company: Acme Ltd",
    "Outcomes: Less waste.",
    "More profit.",
    "Industry: Bookkeeping",
    "Proof:",
    "☒ We have staff",
    "☐ We export",
    "☐ We deliver",
    "Specialty: Bakeries",
  ]);
});

Deno.test("I7: cells stay apart and whole, in whatever order they are drawn", async () => {
  const labels: Drawn[] = [["Name", 72, 100], ["Outcomes", 72, 118], ["Industry", 72, 150]];
  const values: Drawn[] = [
    ["Sam Jones", 160, 100],
    ...down(["Less waste, and prices that pay the", "owner a wage"], 160, 118),
    ["Bookkeeping", 160, 150],
  ];
  const byRow = [...labels, ...values].sort((a, b) => a[2] - b[2]);
  for (const lines of [byRow, [...labels, ...values], [...values, ...labels]]) {
    assert.deepEqual((await read([lines])).blocks, [{
      kind: "table",
      rows: [
        ["Name", "Sam Jones"],
        ["Outcomes", "Less waste, and prices that pay the owner a wage"],
        ["Industry", "Bookkeeping"],
      ],
    }]);
  }
});

Deno.test("I7: a cell that runs up to the next, or into it, is not glued to it", async () => {
  const rows = [["Name", "Sam Jones"], ["Company", "Acme Ltd"], ["Role", "Owner"], [
    "Outcomes",
    "Less waste",
  ]];
  const lines = rows.flatMap((
    [label, value],
    at,
  ): Drawn[] => [[label, 72, 100 + 16 * at], [value, 119.5, 100 + 16 * at]]);
  assert.deepEqual(await linesOf([lines]), rows.map((row) => row.join("\t")));
});

Deno.test("I7: two columns are read one after the other, in whatever order they are drawn", async () => {
  const texts = [
    [
      "Outcomes: We help the owners of small",
      "cafes and bakeries, who do not want to",
      "lose any more money on invoices that are",
    ],
    [
      "paid late or are never paid at all.",
      "Proof: One client halved her waste in a",
      "season and opened a second shop.",
    ],
  ];
  const [left, right] = [down(texts[0]), down(texts[1], 320)];
  const across = left.flatMap((line, at) => [line, right[at]]);
  for (const lines of [[...left, ...right], [...right, ...left], across]) {
    assert.deepEqual(await linesOf([lines]), [
      [...texts[0], texts[1][0]].join(" "),
      texts[1].slice(1).join(" "),
    ]);
  }
  const labelled = [["Name: Sam", "Company: Acme"], ["Industry: Law", "Proof: An award"]];
  assert.deepEqual(
    await linesOf([[...down(labelled[0]), ...down(labelled[1], 320)]]),
    labelled.flat(),
  );
});

Deno.test("I7: text that is printed twice for bold is read once, and double letters stay", async () => {
  const text = "Company: Illinois Mill 1100";
  const lines = [0, 0.3, 0.6].map((shift): Drawn => [text, 72 + shift, 100 + shift / 2]);
  assert.deepEqual(await linesOf([lines]), [text]);
});

Deno.test("I7: a page on its side is read", async () => {
  const sideways = WRAPPED.map((
    text,
    at,
  ): Drawn => [text, 100 + 14 * at, 700, { rotate: degrees(90) }]);
  for (const turn of [0, 90]) {
    const lines = await linesOf([sideways], (pdf) => pdf.getPage(0).setRotation(degrees(turn)));
    assert.deepEqual(lines, [WRAPPED.join(" ")]);
  }
});

Deno.test("I7: East Asian fonts are read through the character maps that they name", async () => {
  for (
    const [encoding, ordering, codes, text] of [
      ["UniJIS-UCS2-H", "Japan1", [utf16("会社：山田商店")], "会社：山田商店"],
      ["90ms-RKSJ-H", "Japan1", ["93fa967b"], "日本"],
      [
        "UniJIS-UCS2-V",
        "Japan1",
        [utf16("会社：山田商店"), utf16("業種：製菓")],
        "会社：山田商店\n業種：製菓",
      ],
      ["UniGB-UCS2-H", "GB1", [utf16("小面包店")], "小面包店"],
      ["UniKS-UCS2-H", "Korea1", [utf16("작은 빵집")], "작은 빵집"],
    ] as const
  ) {
    const got = await read([[]], (pdf) => inCidFont(pdf, encoding, ordering, [...codes]));
    assert.deepEqual([got.text, got.warning], [text, undefined]);
  }
});

Deno.test("I7: bytes before the PDF's own start are passed over", async () => {
  const file = new File(
    ["HTTP/1.1 200 OK\r\n\r\n", await drawnPdf([down(["Name: Sam"])])],
    "a.pdf",
  );
  assert.equal((await readFile(file)).text, "Name: Sam");
});

Deno.test("I7: what can't be read is refused or warned of, by its cause", async () => {
  const glyphNumbers = (pdf) =>
    inCidFont(pdf, "Identity-H", "Identity", ["003600440050000300 2d0052005100480056"]);
  await assert.rejects(read([[]], glyphNumbers), /fonts do not say which letters/);
  const partly = await read([down(["Name: Sam"])], glyphNumbers);
  assert.equal(partly.text, "Name: Sam");
  assert.match(partly.warning, /left out of 1 of the PDF's 1 pages, because its font/);

  const outline = (page) => page.drawSvgPath("M0 0L50 50L90 0Z", { x: 100, y: 500 });
  await assert.rejects(read([[]], (pdf) => outline(pdf.getPage(0))), /looks like a scan/);
  const mixed = await read([down(["Name: Sam"]), [], []], (pdf) => outline(pdf.getPage(1)));
  assert.match(mixed.warning, /No text was found on 1 of the PDF's 3 pages/);

  const xfa = ({ catalog, context }) => {
    const XFA = context.register(context.stream("<xdp/>"));
    catalog.set(PDFName.of("AcroForm"), context.obj({ Fields: [], XFA }));
  };
  await assert.rejects(read([down(["Please wait..."])], xfa), /XFA form/);
  const lock = (userPassword) => (pdf) => pdf.encrypt({ userPassword, ownerPassword: "owner" });
  await assert.rejects(read([down(["Name: Sam"])], lock("secret")), /locked with a password/);
  assert.deepEqual(await linesOf([down(["Name: Sam"])], lock("")), ["Name: Sam"]);
});

Deno.test("I7: reading stops in a very long PDF, and says where", async () => {
  const pages = Array.from({ length: 205 }, (_, at) => down([`Note ${at + 1}: kept`], 72, 300));
  const { text, warning } = await read(pages);
  assert.ok(text.endsWith("Note 200: kept"));
  assert.match(warning, /stopped after page 200 of 205/);
});
