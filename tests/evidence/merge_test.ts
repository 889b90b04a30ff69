/** How the workspace joins an edit of an entry to one that was saved meanwhile. */
import assert from "node:assert/strict";
import { mergeEdits } from "../../web/src/session/entry_merge.ts";

const mark = (headline: string, given = {}) => ({
  part: "pain_1.symptom",
  wording: { headline, detail: "" },
  ...{ yes: 0, partly: 0, no: 0, quote: "", usable: false },
  ...given,
});
const point = (text: string, given = {}) => ({ text, people: 1, usable: false, ...given });
const base = {
  who: "Sam",
  held_on: "2026-05-01",
  people: 1,
  notes: "Met at the fair.",
  marks: [mark("Waste", { yes: 1, quote: "Every night", usable: true })],
  raised: [point("Rent"), point("Flour")],
};
const merged = (mine: object, theirs: object, sent?: object) =>
  mergeEdits({
    base,
    mine: { ...base, ...mine },
    theirs: { ...base, ...theirs },
    sent: sent && { ...base, ...sent },
  });

Deno.test("edits of different things are joined with no clash", () => {
  const withdrawn = { ...base.marks[0], usable: false };
  assert.deepEqual(
    merged(
      { who: "Samira", marks: [...base.marks, mark("Pay", { no: 1 })], raised: [point("Flour")] },
      { people: 2, marks: [withdrawn], raised: [...base.raised, point("Ovens")] },
    ),
    {
      hasClashed: false,
      values: {
        ...base,
        who: "Samira",
        people: 2,
        marks: [withdrawn, mark("Pay", { no: 1 })],
        raised: [point("Flour"), point("Ovens")],
      },
    },
  );
});

Deno.test("a clash keeps both texts, and leave to quote does not pass to the joined words", () => {
  const { values, hasClashed } = merged(
    { notes: "Mine.", marks: [mark("Waste", { no: 1, quote: "Seldom", usable: true })] },
    { notes: "Theirs.", marks: [mark("Waste", { partly: 1, quote: "Often", usable: true })] },
  );
  assert.ok(hasClashed);
  assert.equal(values.notes, "Mine.\n\nTheirs.");
  assert.deepEqual(values.marks, [mark("Waste", { no: 1, quote: "Seldom … Often" })]);
});

Deno.test("a save whose answer was lost does not clash with what was typed after it", () => {
  const sent = { notes: "First try. ", raised: [point("Ovens ")] };
  const mine = { notes: "Second try.", raised: [] };
  assert.deepEqual(merged(mine, { notes: "First try.", raised: [point("Ovens")] }, sent), {
    values: { ...base, ...mine },
    hasClashed: false,
  });
});
