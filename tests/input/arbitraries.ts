import * as fc from "fast-check";

const TRAPS = [
  ..."\0\ud83d \ude80\r\n\u2028\u202e\ufeff'\"\\%_<&*#🚀",
  "__proto__",
  "constructor",
  "$1",
  "vc:go:",
  "vc:use:interview:company:",
  "vc:rate:interview:99999999999:",
  "Company",
  "5",
];

export const anyText = fc.string({
  unit: fc.oneof(fc.constantFrom(...TRAPS), fc.string({ unit: "binary", maxLength: 4 })),
  maxLength: 6,
});

const anyValue = fc.oneof(
  anyText,
  fc.constantFrom(-1, 0, 0.5, 2 ** 31 - 1, 2 ** 31, 2 ** 53, 1e308, null, "9".repeat(3000)),
  fc.jsonValue({ maxDepth: 2 }),
);

/** Mostly a sound object, but now and then a field is missing or holds anything at all. */
export function bodyLike(sound: Record<string, fc.Arbitrary<unknown>>) {
  const fields = Object.entries(sound).map(([name, arbitrary]) => [
    name,
    fc.oneof({ weight: 12, arbitrary }, { weight: 3, arbitrary: anyValue }, fc.constant(undefined)),
  ]);
  return fc.record(Object.fromEntries(fields));
}

const few = (item: fc.Arbitrary<unknown>) => fc.array(item, { maxLength: 3 });
const rarelyAnything = (arbitrary: fc.Arbitrary<unknown>) =>
  fc.oneof({ weight: 25, arbitrary }, anyValue);
const node = (types: string[], fields: Record<string, fc.Arbitrary<unknown>>) =>
  rarelyAnything(fc.record({
    type: fc.constantFrom(...types),
    attrs: bodyLike({ level: fc.nat(7), start: fc.integer(), language: anyText, href: anyText }),
    ...fields,
  }));

const mark = node(["bold", "link", "code"], {
  attrs: fc.record({ href: anyText.map((text) => `https://example.com/${text}`) }),
});
const inline = node(["text"], { text: anyText, marks: few(mark) });

/** The blocks of a document: mostly valid, with something wrong here and there. */
export const tiptapTree = few(
  fc.letrec((tie) => ({
    block: fc.oneof(
      { maxDepth: 3 },
      node(["paragraph", "heading", "codeBlock"], { content: few(inline) }),
      node(["blockquote", "table"], { content: few(tie("block")) }),
      node(["bulletList", "orderedList"], {
        content: few(node(["listItem"], { content: few(tie("block")) })),
      }),
    ),
  })).block,
);
