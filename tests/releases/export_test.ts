import assert from "node:assert/strict";
import { newCanvas } from "../features/support.ts";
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

test("a section that has changed since it was approved is still marked so after an import", async (stack) => {
  const marks = async ({ client, id }) =>
    (await client.getDocument(id)).sections
      .filter((each) => each.edited_since_approval || each.changed_sources.length > 0)
      .map((each) => [each.section_id, each.edited_since_approval, each.changed_sources]);
  const [source, target] = [await newCanvas(stack), await newCanvas(stack)];
  await source.tools.import(source.id, { text: await Deno.readTextFile(fixture("export.json")) });
  assert.deepEqual(await marks(source), []);
  await source.edit("pain_1", { symptom: "Slipped launches" });
  const stale = await marks(source);
  assert.deepEqual(stale.slice(0, 2), [["pain_1", true, []], ["pain_2", false, ["pain_1"]]]);

  await target.tools.import(target.id, { text: await source.owner.exported("json") });
  assert.deepEqual(await marks(target), stale);
});
