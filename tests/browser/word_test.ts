/** The Word writer and the file readers, with no browser. */
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import type { CanvasFields } from "../../shared/definition/values.ts";
import { snapshotOf } from "../../shared/features/export/snapshot.ts";
import { toWord } from "../../web/src/views/export/word.ts";
import { readFile } from "../../web/src/files/read_file.ts";
import { awkwardText } from "../support/property.ts";
import { fieldsIn, imported, sectionsWith } from "../features/support.ts";
import { FINISHED } from "./support/canvas.ts";

const wordOf = (fields: CanvasFields, title = "Proof & Margin") =>
  toWord(valueCanvas, snapshotOf(valueCanvas, title, sectionsWith(fields)));

const blocksOf = async (word) => (await readFile(new Blob([word]))).blocks;
const fieldsAfterImport = async (word: Uint8Array) => fieldsIn(imported(await blocksOf(word)));

function edited(word: Uint8Array, change: (xml: string) => string) {
  const parts = Object.entries(unzipSync(word));
  return zipSync(Object.fromEntries(
    parts.map(([name, bytes]) => [change(name), strToU8(change(strFromU8(bytes)))]),
  ));
}

Deno.test("any canvas comes back from its Word file with the same fields", async () => {
  // XML cannot hold the other control characters; files_test.ts covers what becomes of them.
  const text = awkwardText.map((each) =>
    each.replace(/[^\t\n\r -\ufffd\u{10000}-\u{10ffff}]/gu, "")
  );
  const canvas = fc.record(Object.fromEntries(valueCanvas.sections.map(({ id, fields }) => [
    id,
    fc.record(Object.fromEntries(
      fields.map((field) => [field.id, field.items ? fc.array(text, { maxLength: 4 }) : text]),
    )),
  ])));
  await fc.assert(
    fc.asyncProperty(canvas, text, async (fields, title) => {
      const word = await wordOf(fields, `Canvas ${title}`);
      assert.deepEqual(await fieldsAfterImport(word), fieldsIn(sectionsWith(fields)));
    }),
    { seed: 8, numRuns: 40 * Number(Deno.env.get("PROPERTY_RUNS") ?? 1) },
  );
});

Deno.test("a file edited in Word reads as it looks, with tracked changes accepted", async () => {
  const run = (text: string, settings = "") =>
    `<w:r>${settings}<w:t xml:space="preserve">${text}</w:t></w:r>`;
  const changes: Record<string, string> = {
    "Binned bread": `<w:del><w:r><w:delText>Binned</w:delText></w:r></w:del>` +
      `<w:ins>${run("St")}<w:proofErr/>${run("ale")}</w:ins>` +
      `<w:hyperlink>${run(" bread")}</w:hyperlink>${run(" secret", "<w:rPr><w:vanish/></w:rPr>")}`,
    "Thin margins": `${run("Paper")}<w:r><w:noBreakHyphen/><w:t>thin</w:t><w:br/></w:r>` +
      `<w:r><w:instrText>PAGE</w:instrText></w:r><w:sdt><w:sdtContent>${run("margins")}` +
      `</w:sdtContent></w:sdt><w:moveFrom>${run("moved")}</w:moveFrom>`,
    "No days off": `<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>${run("No days ")}</w:p><w:p>${
      run("off")
    }`,
  };
  const word = edited(await wordOf(FINISHED), (xml) =>
    Object.entries(changes)
      .reduce((all, [text, runs]) => all.replace(run(text), runs), xml)
      // As a German Word for the web saves it.
      .replace(/"Heading(\d)"/g, '"berschrift$1"')
      .replace(/<w:outlineLvl [^>]*>/g, "")
      .replaceAll("document.xml", "document2.xml"));

  const expected = fieldsIn(sectionsWith(FINISHED));
  expected.pain_1.symptom = "Stale bread";
  expected.pain_2.symptom = "Paper-thin\nmargins";
  assert.deepEqual(await fieldsAfterImport(word), expected);
  assert.deepEqual((await blocksOf(word))[1], { kind: "heading", level: 2, text: "About you" });
});

Deno.test("a table's cells and a text box are read once each, in order", async () => {
  const line = (text: string) => `<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`;
  const box = `<w:txbxContent>${line("In a box")}</w:txbxContent>`;
  const body =
    `<w:tbl><w:tr><w:tc>${line("Left")}</w:tc><w:tc>${line("Right")}</w:tc></w:tr></w:tbl>` +
    `<w:p><w:r><mc:AlternateContent><mc:Choice>${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback>` +
    `</mc:AlternateContent><w:t>Anchor</w:t></w:r></w:p>`;
  const word = edited(
    await wordOf({}),
    (xml) => xml.replace(/(?<=<w:body>).*(?=<\/w:body>)/s, body),
  );
  assert.equal((await readFile(new Blob([word]))).text, "Left\tRight\nAnchor\nIn a box");
});

Deno.test("a file that cannot be read is refused with the reason", async () => {
  const word = await wordOf(FINISHED);
  const swollen = edited(word, (xml) => xml.replace("<w:body>", `$&${" ".repeat(30_000_000)}`));
  const cases: [BlobPart, RegExp][] = [
    [word.slice(0, word.length / 2), /Word file is damaged/],
    [edited(word, (xml) => xml.replace("</w:body>", "")), /Word file is damaged/],
    [swollen, /too long to read/],
    [zipSync({ "canvas.md": strToU8("# Canvas") }), /zip file.*Unzip it/],
    ["%PDF-1.7\nand no more", /PDF is damaged/],
    [" \r\n", /no text/],
    [new Uint8Array(10_000_001), /10 MB at most/],
  ];
  for (const [content, reason] of cases) {
    await assert.rejects(readFile(new Blob([content])), reason);
  }
});
