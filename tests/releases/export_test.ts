import assert from "node:assert/strict";
import { Owner } from "../support/api.ts";
import { stackTests } from "../support/stack.ts";
import { fixture } from "./support.ts";

const test = stackTests();

function kept({ section_id, status, score, fields, notes, content }) {
  return { section_id, status, score, fields, notes, content };
}

test("13b6d38's JSON export imports whole, with its notes, formatting and ratings", async (stack) => {
  const text = await Deno.readTextFile(fixture("export.json"));
  const owner = new Owner(stack, await stack.guest());
  owner.docId = (await owner.expectOk("POST", "documents", {})).doc_id;
  const imported = await owner.expectOk("POST", `canvas-tools/${owner.docId}/import`, { text });
  assert.equal(imported.read_by, "export");
  assert.deepEqual(imported.document.progress, { done: 12, total: 12 });
  const [then, now] = [text, await owner.exported("json")].map((json) => JSON.parse(json));
  assert.deepEqual(now.sections.map(kept), then.sections.map(kept));
});
