import assert from "node:assert/strict";
import { Owner } from "../support/api.ts";
import { loseRpcAnswer } from "../support/rpcs.ts";
import { times } from "../support/turns.ts";
import { canvasWith, contentsOf, withNote } from "./support.ts";

export function duplicateTests(test) {
  test("a duplicate has the drafts and what the coach knows, and none of what came of them", async (stack) => {
    const { owner, client, versions, id, keep, read } = await canvasWith(stack, 12);
    await owner.save("icp", { content: withNote("icp", "To ask", "Marinas too?") });
    await client.saveMemory(id, { text: "Be brief" });
    stack.model.next({ json: { fields: [] } });
    await client.tools.import(id, { text: "We plan refits for small yards." });
    await stack.sql("update documents set voice = 'Ahoy.' where user_id = $1", [owner.id]);
    await stack.sql("insert into own_pieces values ($1, $2, 'own_1', 'A post', 'Short')", [
      owner.id,
      id,
    ]);
    await owner.say("vc:continue", { coach: "worksheet" });
    await owner.expectOk("PUT", `canvas-tools/${id}/copy/pitch`, { text: "Hi", base_version: 0 });
    await client.tools.share(id);
    await client.evidence.add(id, { who: "Ines, who is invented" });
    await keep("First");

    const copy = await versions.duplicate(id, { title: "Marinas" });
    assert.deepEqual(contentsOf(copy), await read());
    assert.deepEqual([copy.title, copy.memory.text, copy.threads], ["Marinas", "Be brief", []]);
    const { sources } = await client.tools.listSources(id);
    assert.equal(sources.length, 1);
    assert.deepEqual((await client.tools.listSources(copy.doc_id)).sources, sources);
    const rows = async (table: string, columns = "1") => [
      ...await stack.sql(`select ${columns} from ${table} where doc_id = $1`, [copy.doc_id]),
    ];
    assert.deepEqual(await rows("documents", "voice"), [{ voice: "Ahoy." }]);
    assert.deepEqual(await rows("own_pieces", "title, brief"), [{
      title: "A post",
      brief: "Short",
    }]);
    for (const table of ["evidence", "share_links", "canvas_versions", "copy_pieces"]) {
      assert.deepEqual(await rows(table), [], table);
    }

    await client.deleteDocument(id);
    const next = Object.assign(new Owner(stack), { id: owner.id, docId: copy.doc_id });
    const { text } = await next.say("vc:continue", { coach: "worksheet" });
    assert.match(text, /is complete/);
    assert.doesNotMatch(text, /Let.s write/);
    assert.deepEqual(contentsOf(await client.getDocument(copy.doc_id)), contentsOf(copy));
  });

  test("a duplicate counts against the quota, and knows what its original started from", async (stack) => {
    const { client, versions, id } = await canvasWith(stack, 3);
    const pitch = await client.createDocument({ agent_id: "social-pitch", from_doc_id: id });
    const stored = async () => (await client.account.get()).storage.bytes;
    const before = await stored();
    assert.equal((await versions.duplicate(pitch.doc_id)).started_from, id);
    assert.ok(await stored() > before + 2000);
  });

  test("a duplicate's title tells it apart, and shows no field on a share link", async (stack) => {
    const { client, versions, id } = await canvasWith(stack, 12);
    const copy = await versions.duplicate(id);
    const { link } = await client.tools.share(copy.doc_id);
    assert.equal((await client.tools.openShared(link.token)).title, "My Value Canvas (copy)");

    await client.renameDocument(id, "Boatyards");
    const second = await versions.duplicate(id);
    assert.equal(second.title, "Boatyards (copy)");
    assert.equal((await versions.duplicate(second.doc_id)).title, "Boatyards (copy 2)");
    await client.renameDocument(id, "é".repeat(200));
    assert.equal((await versions.duplicate(id)).title, `${"é".repeat(193)} (copy)`);
  });

  test("a duplicate is made once for its doc_id, and never in another canvas", async (stack) => {
    const { client, versions, id, edit, read } = await canvasWith(stack, 3);
    const then = await read();
    stack.rpcs.next("duplicate_document", loseRpcAnswer);
    await assert.rejects(versions.duplicate(id, { doc_id: "copy" }), { code: "store_unavailable" });
    await edit("pain_1", { symptom: "Staff quitting" });
    for (const copy of await times(2, () => versions.duplicate(id, { doc_id: "copy" }))) {
      assert.deepEqual(contentsOf(copy), then);
    }

    const other = await client.createDocument({ doc_id: "other" });
    const taken = { code: "version_conflict", message: /another document with that doc_id/ };
    await assert.rejects(versions.duplicate(id, { doc_id: "other" }), taken);
    await assert.rejects(versions.duplicate(id, { doc_id: id }), taken);
    await assert.rejects(versions.duplicate("other", { doc_id: "copy" }), taken);
    assert.deepEqual(await client.getDocument("other"), other);
    assert.equal((await client.listDocuments()).length, 3);
  });
}
