import assert from "node:assert/strict";
import { getSchema } from "@tiptap/core";
import StarterKit from "@tiptap/starter-kit";
import * as fc from "fast-check";
import { marked } from "marked";
import { ApiError } from "../../shared/base/errors.ts";
import { cleanText, clip, countCharacters, linesOf } from "../../shared/base/text/clean.ts";
import { escapeMarkdown } from "../../shared/base/text/escape.ts";
import { wordsOf } from "../../shared/base/text/words.ts";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import {
  buildDocument,
  normalizeValue,
  partsOf,
  readDraft,
  writeField,
} from "../../shared/draft/fields.ts";
import { parseDocument } from "../../shared/draft/parse_document.ts";
import { heading } from "../../shared/draft/tiptap.ts";
import { awkwardText, check } from "../support/property.ts";

const schema = getSchema([StarterKit]);
const loadInEditor = (document) => {
  const node = schema.nodeFromJSON(document);
  node.check();
  return node;
};

const valueFor = (field) => field.items ? fc.array(awkwardText, { maxLength: 5 }) : awkwardText;
const section = fc.constantFrom(...valueCanvas.sections);

const mark = fc.record({
  type: fc.constantFrom("bold", "italic", "code", "link"),
  attrs: fc.record({ href: fc.constantFrom("https://a.example", "javascript:x", null) }),
});
const inline = fc.oneof(
  fc.record({
    type: fc.constant("text"),
    text: awkwardText,
    marks: fc.array(mark, { maxLength: 3 }),
  }),
  fc.constant({ type: "hardBreak" }),
);
const holding = (child, ...types: string[]) =>
  fc.record({ type: fc.constantFrom(...types), content: fc.array(child, { maxLength: 4 }) });
const { block } = fc.letrec((tie) => ({
  block: fc.oneof(
    { maxDepth: 3 },
    holding(inline, "paragraph", "heading"),
    fc.constantFrom("Cost", "name:", "PRINCIPLES", "Notes").map(heading),
    fc.constant({ type: "horizontalRule" }),
    holding(tie("block"), "blockquote"),
    holding(holding(tie("block"), "listItem"), "bulletList", "orderedList"),
  ),
}));
const anyDocument = holding(block, "doc");

Deno.test("fields come back from a document as they went in", async () => {
  const filled = section.chain((each) =>
    fc.tuple(
      fc.constant(each),
      fc.record(Object.fromEntries(each.fields.map((field) => [field.id, valueFor(field)]))),
    )
  );
  await check(fc.property(filled, ([each, fields]) => {
    const stored = parseDocument(loadInEditor(buildDocument(each, fields)).toJSON());
    const expected = each.fields.map((
      field,
    ) => [field.id, normalizeValue(field, fields[field.id])]);
    assert.deepEqual(readDraft(each, stored), {
      fields: Object.fromEntries(expected),
      notes: [],
      missingHeadings: [],
    });
    const visible = (value) => cleanText([value].flat().join(" ")).replace(/[\s\p{C}]/gu, "");
    for (const [id, value] of expected) assert.equal(visible(value), visible(fields[id]));
  }));
});

Deno.test("writing a field leaves every other block as it was", async () => {
  const write = section.chain((each) =>
    fc.constantFrom(...each.fields).chain((field) =>
      fc.record({ each: fc.constant(each), field: fc.constant(field), value: valueFor(field) })
    )
  );
  await check(fc.property(anyDocument, write, (given, { each, field, value }) => {
    const before = parseDocument(given);
    const after = writeField(each, before, field, value);
    const others = (document) => partsOf(each, document).filter((part) => part.field !== field);
    assert.deepEqual(others(after), others(before));
    assert.deepEqual(readDraft(each, after).fields[field.id], normalizeValue(field, value));
    loadInEditor(after);
  }));
});

Deno.test("an accepted document loads in the editor with all of its text", async () => {
  const textOf = (node) => cleanText(node.text ?? "") + (node.content ?? []).map(textOf).join("");
  await check(fc.property(anyDocument, (given) => {
    const document = parseDocument(given);
    assert.equal(loadInEditor(document).textContent, textOf(given));
    assert.deepEqual(parseDocument(document), document);
    assert.doesNotMatch(JSON.stringify(document), /javascript:/);
  }));
});

Deno.test("any tree is refused with a 4xx, or loads in the editor", async () => {
  const type = fc.constantFrom(...Object.keys(schema.nodes), "table", "constructor", 1);
  const { node } = fc.letrec((tie) => ({
    node: fc.record({
      type,
      content: fc.oneof(
        { maxDepth: 4 },
        fc.jsonValue({ maxDepth: 1 }),
        fc.array(tie("node"), { maxLength: 2 }),
      ),
      attrs: fc.record({ level: fc.jsonValue(), start: fc.jsonValue() }),
      text: fc.oneof(awkwardText, fc.jsonValue({ maxDepth: 1 })),
      marks: fc.oneof(fc.array(mark), fc.jsonValue({ maxDepth: 1 })),
    }, { requiredKeys: ["type"] }),
  }));
  await check(
    fc.property(node, (child) => {
      try {
        loadInEditor(parseDocument({ type: "doc", content: [child] }));
      } catch (error) {
        if (!(error instanceof ApiError && error.status < 500)) throw error;
      }
    }),
    1000,
  );
});

Deno.test("escaped text reads as itself in Markdown", async () => {
  const textOf = (token) => {
    assert.match(token.type, /^(paragraph|text|escape|link)$/);
    // A bare address becomes a link that shows itself.
    if (token.type === "link") assert.equal(token.raw, token.text);
    return token.tokens && token.type !== "link" ? token.tokens.map(textOf).join("") : token.text;
  };
  await check(
    fc.property(awkwardText, (text) => {
      for (const line of linesOf(cleanText(text))) {
        assert.equal(marked.lexer(escapeMarkdown(line)).map(textOf).join(""), line);
      }
    }),
    3000,
  );
});

Deno.test("clipping keeps to its limit and splits no character", async () => {
  await check(
    fc.property(fc.string({ unit: "grapheme" }), fc.integer({ min: 1, max: 8 }), (text, limit) => {
      const clipped = clip(text, limit);
      assert.ok(clipped.isWellFormed() && countCharacters(clipped) <= limit);
      assert.ok(text.startsWith(clipped.replace(/…$/, "")));
    }),
  );
  assert.equal(clip("ab👩‍👩‍👧cd", 5), "ab…");
});

Deno.test("words are counted in languages written without spaces", () => {
  assert.deepEqual(wordsOf("Last-minute jobs — again"), ["Last-minute", "jobs", "again"]);
  assert.deepEqual(wordsOf("客户总是投诉"), ["客户", "总是", "投诉"]);
});
