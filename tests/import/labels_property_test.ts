/** What holds for any notes that are read with no model. */
import * as fc from "fast-check";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { placesOf } from "../../shared/definition/places.ts";
import { awkwardText, check } from "../support/property.ts";
import { heading, INDUSTRY, OUTCOMES, paragraph, read, reads, table, typeOf } from "./notes.ts";

const WORDS = "oak keels varnish tides £400 café 5* R&D don't ropes 12% <5k".split(" ");
const answers = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 4 })
  .map((words) => `Dry ${words.join(" ")}`);
const quote = (cell) => `"${cell}"`;
const lines = (write) => (pairs) => pairs.map(([label, value]) => write(label, value)).join("\n");
const SHAPES = [
  ...[": ", " - ", " = ", "\t", "：", ":\n", ",", ";"].map((mark) => lines((a, b) => a + mark + b)),
  lines((label, value) => `- **${label}:** ${value}`),
  lines((label, value) => `## ${label}\n\n${value}\n`),
  lines((label, value) => `${label}:\n- ${value}`),
  lines((label, value) => `Q: ${label}\nA: ${value}`),
  lines((label, value) => `| ${label} | ${value} |`),
  (pairs) => pairs.map((pair) => pair.join(": ")).join("    "),
  (pairs) => [0, 1].map((side) => pairs.map((pair) => quote(pair[side])).join(",")).join("\r\n"),
  (pairs) => [table(["Field", "Answer"], ...pairs)],
  (pairs) => [table(...[0, 1].map((side) => pairs.map((pair) => pair[side])))],
  (pairs) => pairs.flatMap(([label, value]) => [heading(label), paragraph(value)]),
];

Deno.test("I4: any fields of any canvas, written in any shape, are read back", () => {
  const notes = fc.constantFrom(...CANVAS_TYPES).chain((type) =>
    fc.tuple(
      fc.constant(type.id),
      fc.shuffledSubarray(placesOf(type).map(({ key }) => key), { minLength: 2, maxLength: 8 }),
      fc.array(answers, { minLength: 8, maxLength: 8 }),
    )
  );
  const shapes = fc.nat(SHAPES.length - 1);
  return check(
    fc.property(notes, shapes, ([id, keys, values], shape) => {
      const places = keys.map((key) => placesOf(typeOf(id)).find((place) => place.key === key));
      const pairs = places.map(({ section, field }, at) => [
        `${section.title} ${field.label.toLowerCase()}`,
        values[at],
      ]);
      const expected = places.map(({ key, field }, at) => [
        key,
        field.items ? [values[at]] : values[at],
      ]);
      reads(SHAPES[shape](pairs), Object.fromEntries(expected), undefined, typeOf(id));
    }),
    500,
  );
});

Deno.test("I1: a sentence that is wrapped at any width is read whole", () => {
  const words = fc.array(fc.constantFrom("oak", "keels", "varnish", "the", "tides,", "ropes"), {
    minLength: 10,
    maxLength: 60,
  });
  return check(fc.property(words, fc.integer({ min: 50, max: 100 }), (words, width) => {
    const sentence = `We ${words.join(" ")} last.`;
    const wrapped = `Outcomes: ${sentence} `.replace(new RegExp(`(.{1,${width}}) `, "g"), "$1\n");
    reads(`${wrapped}Industry: Boats`, { [OUTCOMES]: sentence, [INDUSTRY]: "Boats" });
  }));
});

Deno.test("I5: any text is read without a fault, and its passages are its own", () => {
  const part = fc.oneof(awkwardText, fc.constantFrom("Name: ", "Pains", "Steps", "\n", "\t", ","));
  const text = fc.array(part, { maxLength: 12 }).map((parts) => parts.join(""));
  const block = fc.oneof(
    text.map(paragraph),
    fc.array(text, { maxLength: 3 }).map((items) => ({ kind: "list", ordered: false, items })),
    fc.array(fc.array(part, { maxLength: 4 }), { maxLength: 4 }).map((rows) => table(...rows)),
  );
  return check(
    fc.property(fc.oneof(text, fc.array(block, { maxLength: 4 })), (source) => void read(source)),
    500,
  );
});
