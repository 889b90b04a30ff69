import assert from "node:assert/strict";
import * as fc from "fast-check";
import { JsonOutput } from "../../shared/model/json_output.ts";

const SEEDED = { seed: 20261224, numRuns: 600 };

function read(pieces: string[]) {
  const seen = { opened: [] as unknown[], text: "" };
  const output = new JsonOutput({
    key: "reply",
    onOpen: (earlier) => seen.opened.push(earlier),
    onText: (text) => seen.text += text,
  });
  for (const piece of pieces) output.push(piece);
  return { ...seen, whole: output.finish() };
}

/** Cuts between UTF-16 units, so also through emoji and escapes. */
function split(text: string, sizes: number[]) {
  const pieces = [];
  for (let at = 0; at < text.length; at += pieces.at(-1)!.length) {
    pieces.push(text.slice(at, at + sizes[pieces.length % sizes.length]));
  }
  return pieces;
}

const sizes = fc.array(fc.constantFrom(1, 1, 2, 3, 7, 40, 5000), { minLength: 1, maxLength: 8 });
const awkward = fc.constantFrom(
  ...'"\\\n\t{}é你🚀',
  "</think>",
  "<think>",
  "```",
  '"reply":',
);
const text = fc.string({ unit: fc.oneof(awkward, fc.string({ unit: "binary", maxLength: 3 })) });
const answer = fc.record({
  actions: fc.array(fc.record({ reply: text, value: text }, { noNullPrototype: true })),
  asks: fc.constantFrom(null, { field: "name" }),
  reply: text,
}, { noNullPrototype: true });
const wrapping = fc.constantFrom(
  ["", ""],
  ["\n  ", "\n"],
  ["```json\n", "\n```"],
  ['<think>Say {"reply":"secret"}?</think>\n', ""],
  ["<thinking>secret</thinking>```\n", "```"],
  ['A secret thought {"reply":"secret"}</think>', ""],
  ["<think></think><think>secret</think>", " Hope that helps."],
);
const writers = fc.constantFrom(
  (value) => JSON.stringify(value),
  (value) => JSON.stringify(value, null, 2),
  (value) =>
    JSON.stringify(value).replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    ),
);

Deno.test("an answer split anywhere streams its reply, exactly, and nothing around it", async () => {
  await fc.assert(
    fc.property(answer, wrapping, writers, sizes, (value, [before, after], write, sizes) => {
      const { opened, text, whole } = read(split(before + write(value) + after, sizes));
      assert.deepEqual(whole, value);
      assert.equal(text, value.reply);
      assert.deepEqual(opened, [{ actions: value.actions, asks: value.asks }]);
    }),
    SEEDED,
  );
});

Deno.test("an answer that is cut off anywhere is never whole", async () => {
  await fc.assert(
    fc.property(answer, fc.nat(), sizes, (value, cut, sizes) => {
      const json = JSON.stringify(value);
      const { text, whole } = read(split(json.slice(0, cut % json.length), sizes));
      assert.ok(value.reply.startsWith(text));
      assert.equal(whole?.reply, undefined);
    }),
    SEEDED,
  );
});

Deno.test("any text at all reads the same however it is split", async () => {
  const fragment = fc.oneof(awkward, fc.constantFrom('{"reply":"', '"}', ",", "\ud83d", "1", " "));
  await fc.assert(
    fc.property(fc.string({ unit: fragment, size: "medium" }), sizes, (noise, sizes) => {
      assert.deepEqual(read(split(noise, sizes)).whole, read([noise]).whole);
    }),
    SEEDED,
  );
});

Deno.test("a draft inside unmarked thinking is not swapped for the answer after it", () => {
  const { text, whole } = read(['{"reply":"draft"} no</think>{"reply":"final"}']);
  assert.deepEqual([text, whole], ["draft", undefined]);
});
