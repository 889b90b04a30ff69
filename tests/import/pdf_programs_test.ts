/** PDFs that Chromium and LibreOffice make, through the real import. All people are invented. */
import assert from "node:assert/strict";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { buildDocument } from "../../shared/draft/fields.ts";
import { snapshotOf } from "../../shared/features/export/snapshot.ts";
import { readFile } from "../../web/src/files/read_file.ts";
import { toWord } from "../../web/src/views/export/word.ts";
import { browserTests } from "../browser/support/browser.ts";
import { chooseFile, FINISHED, makeCanvas, openCanvas } from "../browser/support/canvas.ts";
import { pagesOf, savedByLibreOffice } from "../browser/support/office.ts";
import { WORDY } from "../browser/support/wordy.ts";
import { sectionsWith } from "../features/support.ts";
import { answersFor } from "../support/canvas_types.ts";
import { drawnPdf, inCidFont, utf16 } from "./make/pdf.ts";

const test = browserTests();

const read = (bytes) => readFile(new File([bytes], "notes.pdf"));
const flat = (canvas) =>
  Object.fromEntries(
    Object.entries(canvas).flatMap(([section, fields]) =>
      Object.entries(fields).map(([id, value]) => [`${section}.${id}`, value])
    ),
  );

/** Imports into a new canvas, with no model. */
async function importing(client, source, agent_id = valueCanvas.id) {
  const { doc_id } = await client.createDocument({ agent_id });
  const { fields, ...rest } = await client.tools.import(doc_id, { ...source, coach: "worksheet" });
  const values = fields.map((each) => [`${each.section_id}.${each.field_id}`, each.value]);
  return { ...rest, fields, values: Object.fromEntries(values) };
}

const SENTENCES = WORDY.pain_1.struggle;
const LONG = Array(16).fill(SENTENCES).join(" ");

test("I1: our Word export, saved as PDF, comes back as the same fields", async ({ stack }) => {
  const canvas = {
    ...FINISHED,
    ...WORDY,
    pain_1: { ...WORDY.pain_1, cost: "1. Rest first", consequence: "– no sleep\n3) no trade" },
    pain_2: {
      ...WORDY.pain_2,
      struggle: `${LONG} ${LONG}`,
      cost: "Two paragraphs.\nThis is the second.",
      consequence: Array(14).fill("cash-strapped, seventy-hour, sourdough-obsessed").join(" or "),
    },
  };
  const word = await toWord(valueCanvas, snapshotOf(valueCanvas, "Proof", sectionsWith(canvas)));
  const [pdf] = await savedByLibreOffice(word, "pdf");
  const { blocks, warning } = await read(pdf);
  const { read_by, values } = await importing((await makeCanvas(stack)).client, { blocks });
  assert.deepEqual([read_by, warning], ["export", undefined]);
  assert.deepEqual(values, flat(canvas));
}, ["soffice"]);

test("I7: a browser's PDF, with tags or without, is read as it was written", async ({ newPage }) => {
  const lines = [
    "Company: Office affinity floral",
    "Industry: محاسبة للمخابز الصغيرة",
    'Specialty: מאפיית שלום בע"מ',
    "Name: किताब हिन्दी क्षेत्र",
    "Role: ร้านขนมปังที่ดี",
    `会社：${"私たちは小さなパン屋の経理を手伝います。".repeat(5)}`,
  ];
  const fromRight = [
    "الشركة: مخبز السلام (الرياض) منذ 2019 وخصم 50% على Excel Pro للعملاء.",
    "אנחנו עוזרים למאפיות קטנות (בתל אביב) לחסוך 1,200 ₪ בחודש, ".repeat(4) + "סוף.",
  ];
  const rows = [["Name", "Sam"], ["What we are known for", SENTENCES], ["Proof", ""], [
    "Role",
    "Owner",
  ]];
  const table = (style: string) =>
    `<table ${style}><col width=110>${
      rows.map((row) => `<tr><td>${row.join("<td>")}`).join("")
    }</table>`;
  const page = await newPage();
  await page.setContent(
    `<meta charset=utf-8><p>${lines.join("<p>")}<p dir=rtl>${fromRight.join("<p dir=rtl>")}
    <p style="letter-spacing: 0.2em; text-shadow: 1px 1px grey">COST: £40<sup>1</sup></p>
    <ul><li>${SENTENCES}<li>Guessing</ul>
    <h2>Ruled</h2>${table("border=1")}<h2>Bare</h2>${table("")}
    <h2 style="break-before: page">Two columns of text, which the page sets side by side below</h2>
    <div style="columns: 2; text-align: justify"><p>Struggle: ${SENTENCES} ${SENTENCES}<p>Cost: ${SENTENCES}</div>`,
  );
  const paragraphs = (...texts) => texts.map((text) => ({ kind: "paragraph", text }));
  for (const tagged of [false, true]) {
    const { blocks, warning } = await read(await page.pdf({ format: "A4", tagged }));
    assert.deepEqual(blocks.filter(({ kind }) => kind !== "heading"), [
      ...paragraphs(...lines, ...fromRight, "COST: £40¹"),
      { kind: "list", ordered: false, items: [SENTENCES, "Guessing"] },
      { kind: "table", rows },
      { kind: "table", rows },
      ...paragraphs(`Struggle: ${SENTENCES} ${SENTENCES}`, `Cost: ${SENTENCES}`),
    ]);
    assert.equal(warning, undefined);
  }
});

test("I7: the workspace fetches a Japanese font's character maps from its own origin", async (bench) => {
  const { page } = await openCanvas(bench, { view: "import" });
  const name = "山田商店";
  const pdf = await drawnPdf([[["We do the book-", 72, 100], ["keeping.", 72, 114]]], (pdf) => {
    inCidFont(pdf, "UniJIS-UCS2-H", "Japan1", [utf16(`会社：${name}`)]);
  });
  await chooseFile(page, "notes.pdf", pdf);
  await page.getByText(`We do the bookkeeping. 会社：${name}`).waitFor();
});

test(
  "I10: our printed page gives its answers or says what it is, and never a false field",
  async (bench) => {
    const { user, client } = await makeCanvas(bench.stack);
    const page = await bench.newPage(user);
    const typed = {
      ...FINISHED.pain_1,
      struggle: "Sleep: 5 hrs a night, and up again for the ovens",
      cost: "1. Flour",
    };
    const onePage = {
      ...FINISHED,
      pain_1: typed,
      pain_2: { ...FINISHED.pain_2, struggle: "1. Rest first" },
    };
    const twoPages = { ...WORDY, pain_2: { ...WORDY.pain_2, struggle: LONG } };
    const pitches = CANVAS_TYPES.filter(({ id }) => id !== valueCanvas.id);
    const canvases = [
      [valueCanvas, onePage],
      [valueCanvas, twoPages],
      ...pitches.map((type) => [type, answersFor(type)]),
    ];
    for (const [type, answers] of canvases) {
      const { doc_id } = await client.createDocument({ agent_id: type.id });
      for (const section of type.sections.filter(({ id }) => answers[id])) {
        const content = buildDocument(section, answers[section.id]);
        await client.saveSection(doc_id, section.id, { content });
      }
      await page.goto(`/canvas/${doc_id}/page`);
      await page.locator(".sheet-view .sheet").waitFor();
      await page.evaluate(() => document.fonts.ready);
      const says = new RegExp(`printed page of a ${type.title}.*Word, Markdown or JSON download`);
      const { interview: _, deep_fear: __, ...shown } = answers;
      const { "icp.fit": ___, ...onPage } = flat(shown);

      // The first is what Chrome's own Print saves.
      for (const tagged of type === valueCanvas ? [true, false] : [false]) {
        const pdf = await page.pdf({ format: "A4", tagged, displayHeaderFooter: tagged });
        const { blocks } = await read(pdf);
        const { values, fields, summary } = await importing(client, { blocks }, type.id);
        const isRead = type === valueCanvas && (tagged || answers === onePage);
        assert.deepEqual(values, isRead ? onPage : {});
        assert.ok(fields.every(({ outcome, passage }) => outcome === "suggested" && passage));
        assert.match(summary, says);
        if (tagged) continue;
        const text = (await pagesOf(pdf)).join("\n");
        for (const into of new Set([type, valueCanvas])) {
          const pasted = await importing(client, { text }, into.id);
          assert.deepEqual(pasted.values, {});
          assert.match(pasted.summary, says);
        }
      }
    }
  },
  ["pdftotext"],
);

test("I10: a page with few answers gives those, and none of its placeholders", async (bench) => {
  const { user, client, path, write } = await makeCanvas(bench.stack);
  const few = {
    icp: { role: "sole trader decorators" },
    pain_1: { symptom: "Dread every walk: some go out at 5am to avoid people" },
    signature_method: { principles: ["clean up", "automate", "monthly call"] },
    mistakes: { mistakes: ["Spending the VAT", "Mixing cards and cash"] },
  };
  for (const [section, fields] of Object.entries(few)) await write(section, fields);
  const page = await bench.newPage(user);
  await page.goto(`${path}/page`);
  await page.locator(".sheet-view .sheet").waitFor();
  await page.evaluate(() => document.fonts.ready);
  const { blocks } = await read(await page.pdf({ format: "A4", tagged: true }));
  assert.deepEqual((await importing(client, { blocks })).values, flat(few));

  const named = blocks.map((block) =>
    block.text === "Who it is for"
      ? { ...block, text: "Busy Beth" }
      : block.text === few.icp.role
      ? { ...block, kind: "heading", level: 3 }
      : block
  );
  assert.deepEqual((await importing(client, { blocks: named })).values, {});
});

test("I10: an earlier release's page gives no field, and notes with our titles are notes", async ({ stack }) => {
  const { client } = await makeCanvas(stack);
  const page = (cost: string) =>
    [
      ["THE PRIZE", "A Bakery That Pays"],
      ["IDEAL CUSTOMER", "Flat-Out Baker", "An owner"],
      ["PAIN 1", "Binned bread", "They bag up loaves.", cost],
      ["THE METHOD", "Your way across"],
      ["MISTAKES THAT KEEP THEM STUCK", "What they try that doesn't work"],
    ].flatMap((texts) =>
      texts.map((text, at) =>
        at === 1 ? { kind: "heading", level: 2, text } : { kind: "paragraph", text }
      )
    );
  assert.equal(
    (await importing(client, { blocks: page("Cost: A tenth") })).values["pain_1.cost"],
    "A tenth",
  );
  const { values: unlabelled } = await importing(client, { blocks: page("Every night.") });
  assert.equal(unlabelled["pain_1.struggle"], "They bag up loaves. Every night.");
  for (const cost of ["Costs A tenth", "Cost A tenth", "Costs: A tenth"]) {
    const { values, summary } = await importing(client, { blocks: page(cost) });
    assert.deepEqual(values, {});
    assert.match(summary, /printed page of a Value Canvas/);
  }
  const text =
    "Value Canvas\nIDEAL CUSTOMER\nRole: An owner\nPAIN 1\nSymptom: Waste\nPAIN 2\nCost: £9";
  const notes = await importing(client, { text });
  assert.equal(notes.values["pain_1.symptom"], "Waste");
});
