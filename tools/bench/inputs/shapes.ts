/** The kinds of input, each at any length. */
import { heading, list, paragraph, type TiptapNode } from "../../../shared/draft/tiptap.ts";

export interface Shape {
  name: string;
  /** So many characters. Texts with different seeds differ, if the shape has any variety. */
  text(length: number, seed?: number): string;
  /** What an editor would put under a field's heading. */
  blocks(length: number, seed: number): TiptapNode[];
}

const WORDS = ("the owners of small shops lose a day each week to receipts and worry about tax " +
  "because nobody shows them where their money goes so we keep books plan cash chase invoices " +
  "for bakers plumbers who want calm evenings 12 £400 Leeds").split(" ");

function shape(name: string, text: Shape["text"], blocks?: Shape["blocks"]): Shape {
  return { name, text, blocks: blocks ?? ((length, seed) => [paragraph(text(length, seed))]) };
}

/** One unit over and over, between two words, so that no pattern matches it to the end. */
function run(unit: string): Shape["text"] {
  return (length) => `a${unit.repeat(Math.max(0, length - 2) / unit.length)}b`;
}

function drawn(piece: (random: number) => string): Shape["text"] {
  return (length, seed = 0) => {
    const pieces: string[] = [];
    for (let size = 0, random = seed + 1; size < length; size += pieces[pieces.length - 1].length) {
      random = random * 48_271 % 2_147_483_647;
      pieces.push(piece(random));
    }
    return pieces.join("").slice(0, length);
  };
}

function times<Item>(count: number, item: Item): Item[] {
  return Array.from({ length: Math.ceil(count) }, () => item);
}

export const ORDINARY = shape(
  "prose",
  drawn((random) => WORDS[random % WORDS.length] + (random % 13 ? " " : ". ")),
);
export const EMPTY_NODES = shape(
  "empty items",
  run("\n- "),
  (length) => [paragraph("a"), ...times(length / 20, paragraph(""))],
);

export const SHAPES: readonly Shape[] = [
  ORDINARY,
  // Of two classes by turns, which normalising must sort.
  shape("combining marks", run("\u0301\u0316")),
  shape("one long word", run("a")),
  shape("one word repeated", run(" a")),
  shape("punctuation", run(".,:(\"-'!")),
  shape("asterisks", run("*")),
  shape("spaces", run(" ")),
  shape("line breaks", run("\n")),
  shape("digits", drawn((random) => `${random % 1000} `)),
  shape("tiny sentences", drawn((random) => `${(random % 1296).toString(36)}. `)),
  shape("unspaced script", drawn((random) => String.fromCharCode(0x4e00 + random % 2000))),
  shape(
    "headings",
    run("\n# a"),
    (length) => [paragraph("a"), ...times(length / 80, heading("a"))],
  ),
  shape("short items", run("\n- a"), (length) => [list(times(length / 80, "a"), false)]),
  EMPTY_NODES,
];
