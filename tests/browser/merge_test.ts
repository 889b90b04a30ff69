import assert from "node:assert/strict";
import { getSchema } from "@tiptap/core";
import { EditorState, TextSelection } from "@tiptap/pm/state";
import StarterKit from "@tiptap/starter-kit";
import * as fc from "fast-check";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { sectionOf } from "../../shared/definition/definition.ts";
import type { Fields } from "../../shared/definition/values.ts";
import { buildDocument, readDraft } from "../../shared/draft/fields.ts";
import { heading, paragraph, type TiptapDocument } from "../../shared/draft/tiptap.ts";
import { merge, resolveConflict } from "../../web/src/session/merge.ts";
import { outsideChange } from "../../web/src/views/editor/outside_change.ts";

const pain = sectionOf(valueCanvas, "pain_1");
const schema = getSchema([StarterKit]);
const build = (fields: Fields) => buildDocument(pain, fields);
const read = (document: TiptapDocument) => readDraft(pain, document);
const withNote = (document: TiptapDocument, title: string, text: string): TiptapDocument => ({
  type: "doc",
  content: [...document.content, heading(title), paragraph(text)],
});

const value = fc.constantFrom("", "a", "aa", "aba", "b", "a\nb", "b\na\na");
const fields = fc.record({ symptom: value, struggle: value, cost: value, consequence: value });
const SEEDED = { seed: 3, numRuns: 500 };

Deno.test("merge takes each side's change, and conflicts only where both changed a field", async () => {
  await fc.assert(
    fc.property(fields, fields, fields, (base, mine, theirs) => {
      const merged = merge(pain, { base: build(base), mine: build(mine), theirs: build(theirs) });
      for (const id of ["symptom", "struggle", "cost", "consequence"] as const) {
        assert.equal(
          read(merged.content).fields[id],
          mine[id] === base[id] ? theirs[id] : mine[id],
        );
        assert.equal(
          merged.conflicts.includes(id),
          new Set([base[id], mine[id], theirs[id]]).size === 3,
        );
      }
    }),
    SEEDED,
  );
});

Deno.test("merge knows our own unanswered save from someone else's change", () => {
  const [base, sent] = [build({}), build({ cost: "Two" })];
  for (const cost of ["Two days", ""]) {
    const merged = merge(pain, { base, sent, mine: build({ cost }), theirs: sent });
    assert.deepEqual([read(merged.content).fields.cost, merged.conflicts], [cost, []]);
  }
});

Deno.test("merge keeps both sides' notes, and a rival note is a conflict that can keep both", () => {
  const base = build({});
  const mine = withNote(base, "Notes", "Mine");
  const theirs = withNote(withNote(base, "Notes", "Theirs"), "Calls", "Ring Jo");
  theirs.content.unshift(paragraph("On top"));
  const { content, conflicts } = merge(pain, { base, mine, theirs });
  assert.equal(conflicts.length, 1);
  assert.deepEqual(
    read(resolveConflict(pain, { mine: content, theirs }, conflicts[0], "both")).notes,
    [
      { heading: "", text: "On top" },
      { heading: "Notes", text: "Mine\nTheirs" },
      { heading: "Calls", text: "Ring Jo" },
    ],
  );
});

Deno.test("an outside change arrives whole, and a cursor in an untouched field stays put", async () => {
  await fc.assert(
    fc.property(fields, fields, (before, after) => {
      const [doc, next] = [before, after].map((each) =>
        schema.nodeFromJSON(build({ ...each, cost: "left right" }))
      );
      let cursor = 0;
      doc.descendants((node, at) => void (node.text === "left right" && (cursor = at + 4)));
      const state = EditorState.create({ doc, selection: TextSelection.create(doc, cursor) });
      const { doc: result, selection: { $from } } = state.apply(outsideChange(state, next));
      assert.ok(result.eq(next));
      assert.deepEqual([$from.parent.textContent, $from.parentOffset], ["left right", 4]);
    }),
    SEEDED,
  );
});
