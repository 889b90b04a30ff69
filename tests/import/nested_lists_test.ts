/** A sub-bullet is a detail of its item, in every kind of file. */
import assert from "node:assert/strict";
import { listsOf } from "../../shared/base/text/nested_lists.ts";
import { deckOf, openDocumentOf, read, run, wordOf } from "./make/office.ts";
import { drawnPdf } from "./make/pdf.ts";

const STEPS = [["Assess", 0], ["home visit", 1], ["90 minutes", 1], ["Settle", 0], ["rest", 1]];
const each = (write) => STEPS.map(([text, depth]) => write(text, depth)).join("");

const level = (depth, format, left) =>
  `<w:lvl w:ilvl="${depth}"><w:numFmt w:val="${format}"/><w:pPr><w:ind w:left="${left}"/></w:pPr></w:lvl>`;
const list = (id, levels) =>
  `<w:abstractNum w:abstractNumId="${id}">${levels}</w:abstractNum><w:num w:numId="${id}"><w:abstractNumId w:val="${id}"/></w:num>`;
const WORD_PARTS = {
  numbering: `<w:numbering>${list(1, level(0, "decimal", 360) + level(1, "bullet", 720))}${
    list(2, level(0, "bullet", 720))
  }</w:numbering>`,
  styles:
    `<w:styles><w:style w:styleId="ListBullet2"><w:pPr><w:numPr><w:numId w:val="2"/></w:numPr></w:pPr></w:style></w:styles>`,
};
const numbered = (depth) => `<w:numPr><w:ilvl w:val="${depth}"/><w:numId w:val="1"/></w:numPr>`;
const word = (settings) =>
  wordOf(
    each((text, depth) => `<w:p><w:pPr>${settings(depth)}</w:pPr>${run(text)}</w:p>`),
    WORD_PARTS,
  );

const odfList = (inside, style = "") =>
  `<text:list text:style-name="${style}"><text:list-item>${inside}</text:list-item></text:list>`;
const odfStyle = (name, margin) =>
  `<text:list-style style:name="${name}"><text:list-level-style-bullet><style:list-level-properties><style:list-level-label-alignment fo:margin-left="${margin}"/></style:list-level-properties></text:list-level-style-bullet></text:list-style>`;
const rtf = (setting) =>
  `{\\rtf1${each((text, depth) => `\\pard{\\listtext -}${setting(depth)} ${text}\\par`)}}`;

Deno.test("I4: a nested item is a further line of its parent, by its level or its indent", async () => {
  const bullets = each((text, depth) =>
    `<a:p><a:pPr lvl="${depth}"><a:buChar/></a:pPr><a:r><a:t>${text}</a:t></a:r></a:p>`
  );
  const files = {
    "Word's levels": word(numbered),
    "Word's styles": word((depth) => depth ? '<w:pStyle w:val="ListBullet2"/>' : numbered(0)),
    "OpenDocument's levels": openDocumentOf(
      "text",
      each((text, depth) =>
        odfList(depth ? odfList(`<text:p>${text}</text:p>`) : `<text:p>${text}</text:p>`)
      ),
    ),
    "OpenDocument's styles": openDocumentOf(
      "text",
      each((text, depth) => odfList(`<text:p>${text}</text:p>`, `L${depth}`)),
      odfStyle("L0", "0.635cm") + odfStyle("L1", "0.5in"),
    ),
    "Rich Text's levels": rtf((depth) => `\\ilvl${depth}`),
    "Rich Text's indents": rtf((depth) => `\\li${360 + 360 * depth}`),
    deck: deckOf([{ shapes: `<p:sp><p:nvSpPr/><p:txBody>${bullets}</p:txBody></p:sp>` }]),
    PDF: await drawnPdf([
      STEPS.map(([text, depth], at) => [`• ${text}`, 72 + 18 * depth, 100 + 14 * at]),
    ]),
  };
  for (const [kind, file] of Object.entries(files)) {
    assert.equal(
      (await read(file)).text,
      "- Assess\n  home visit\n  90 minutes\n- Settle\n  rest",
      kind,
    );
  }
});

Deno.test("I4: a label keeps its sub-bullets as items, and a step does not", () => {
  const itemsOf = (ordered, ...texts) =>
    listsOf(
      texts.map((text) => ({
        text: text.trim(),
        ordered: ordered && text[0] !== " ",
        depth: text[0] === " " ? 1 : 0,
      })),
    )
      .flatMap(({ items }) => items);
  for (const label of ["Pains:", "Problems", "What goes wrong?"]) {
    for (const ordered of [false, true]) {
      assert.deepEqual(itemsOf(ordered, label, " a", " b", "Next"), [label, "a", "b", "Next"]);
    }
  }
  assert.deepEqual(itemsOf(false, "Our method", " a", " b"), ["Our method", "a", "b"]);
  assert.deepEqual(itemsOf(true, "Assess:", " a", "Review results", " b", " c"), [
    "Assess:\na",
    "Review results\nb\nc",
  ]);
});
