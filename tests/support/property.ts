import * as fc from "fast-check";

/** Seeded, so that a failure can be repeated. PROPERTY_RUNS=100 searches a hundred times as far. */
export function check<Inputs>(property: fc.Property<Inputs>, runs = 200) {
  return fc.assert(property, {
    seed: 12,
    numRuns: runs * Number(Deno.env.get("PROPERTY_RUNS") ?? 1),
  });
}

const AWKWARD = [
  ..."\\`*_~[]()<>&#|!-+=:.;\"'@/ \t\n\r\0\u000b\u000c\u00a0\u200b\u2028\ud83d",
  ...[
    "a",
    "b",
    "1",
    "é",
    "画",
    "م",
    "🚀",
    "1. ",
    "- ",
    "amp;",
    "http://a.b",
    "www.a.b",
    "a@b.c",
    "Cost",
    "  ",
  ],
];

/** Text that is dense in markup, white space and broken characters. */
export const awkwardText = fc.oneof(
  fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 12 }),
  fc.string({ unit: "binary", maxLength: 12 }),
);
