import assert from "node:assert/strict";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { accountOf, assertCountsAreExact, tablesThatName } from "../accounts/support.ts";
import { ANSWERS } from "../support/answers.ts";
import { Owner } from "../support/api.ts";
import { answersFor, fill, ownerOf } from "../support/canvas_types.ts";
import { loseRpcAnswer } from "../support/rpcs.ts";
import { times } from "../support/turns.ts";
import { bound, canvasWith, withNote } from "./support.ts";

export function namingTests(test) {
  test("a version keeps the fields, notes and statuses that the canvas had", async (stack) => {
    const { owner, versions, id, keep, list, edit } = await canvasWith(stack, 2);
    await owner.save("pain_1", { content: withNote("pain_1", "To ask", "Is it every spring?") });
    const first = await keep(" First\ndraft <b>🚀 ");
    assert.deepEqual(await list(), [{
      version_id: first.version_id,
      name: "First draft <b>🚀",
      is_automatic: false,
      is_current: true,
      progress: { done: 2, total: 12 },
      created_at: first.created_at,
    }]);

    await edit("pain_1", { symptom: "Staff quitting" });
    await keep("Second");
    assert.deepEqual((await list()).map(({ is_current }) => is_current), [true, false]);
    const [, icp, pain, unstarted] = (await versions.get(id, first.version_id)).sections;
    assert.deepEqual([icp.status, icp.score, icp.fields], ["done", 4, ANSWERS.icp]);
    assert.deepEqual([pain.status, pain.fields], ["in_progress", ANSWERS.pain_1]);
    assert.deepEqual(pain.notes, [{ heading: "To ask", text: "Is it every spring?" }]);
    assert.deepEqual([unstarted.status, unstarted.fields.symptom], ["pending", ""]);

    await versions.rename(id, first.version_id, "Boatyards");
    assert.equal((await versions.get(id, first.version_id)).name, "Boatyards");
    await times(2, () => versions.remove(id, first.version_id));
    assert.deepEqual((await list()).map(({ name }) => name), ["Second"]);
  });

  test("naming again with the same id keeps one version, of the canvas as it first was", async (stack) => {
    const { versions, id, keep, names, edit } = await canvasWith(stack, 3);
    stack.rpcs.next("name_version", loseRpcAnswer);
    await assert.rejects(keep("First", "one"), { code: "store_unavailable" });
    await edit("pain_1", { symptom: "Staff quitting" });
    await times(3, () => keep("First", "one"));
    assert.deepEqual(await names(), ["First"]);
    assert.deepEqual((await versions.get(id, "one")).sections[2].fields, ANSWERS.pain_1);
    await assert.rejects(keep("Another", "one"), { code: "version_conflict" });
  });

  test("a bad name, id or owner is refused, with its cause", async (stack) => {
    const { versions, id, keep, restore, names } = await canvasWith(stack, 1);
    await keep("Mine", "mine");
    await assert.rejects(keep(" \u200b"), { code: "invalid_request", message: /name.*empty/ });
    await assert.rejects(keep("x".repeat(101)), { code: "too_large", message: /name.*100/ });
    await assert.rejects(keep("Fine", "a/b"), { code: "invalid_request", message: /version_id/ });
    const missing = { code: "not_found", message: /no such version/ };
    await assert.rejects(versions.get(id, "gone"), missing);
    await assert.rejects(versions.rename(id, "gone", "New"), missing);
    await assert.rejects(restore({ version_id: "gone" }), missing);

    const other = await canvasWith(stack, 0);
    await assert.rejects(other.restore({ version_id: "mine" }), missing);
    await assert.rejects(other.versions.get(id, "mine"), { code: "not_found" });
    await assert.rejects(other.versions.remove(id, "mine"), { code: "not_found" });
    await assert.rejects(other.versions.duplicate(id), { code: "not_found" });
    assert.deepEqual(await names(), ["Mine"]);
  });

  test("every canvas type can be named, restored and duplicated", async (stack) => {
    for (const definition of CANVAS_TYPES) {
      const { owner } = await ownerOf(stack, definition.id);
      const { versions, id, keep, restore, read } = bound(stack, owner);
      const empty = await keep("Empty");
      await fill(owner, definition, answersFor(definition));
      const full = await read();
      const copy = await versions.duplicate(id);
      assert.equal(copy.agent_id, definition.id);
      assert.deepEqual(copy.sections.map(({ fields }) => fields), full.map(({ fields }) => fields));

      const { document, kept } = await restore(empty);
      assert.ok(document.sections.every(({ draft }) => draft === null));
      await restore(kept);
      assert.deepEqual(await read(), full);
    }
  });

  test("a guest's versions move to an account, and go with their canvas", async (stack) => {
    const [guest, account] = [await stack.guest(), await stack.signUp()];
    const old = await canvasWith(stack, 3, guest);
    const first = await old.keep("Zebracorn");
    await old.edit("pain_1", { symptom: "Staff quitting" });
    // The id is taken, so the canvas gets another.
    await new Owner(stack, account).expectOk("POST", "documents", { doc_id: old.id });
    const { documents: [{ to }] } = await accountOf(stack, account).adopt(guest.token);
    assert.notEqual(to, old.id);

    const moved = bound(stack, Object.assign(new Owner(stack, account), { docId: to }));
    await moved.restore(first);
    assert.deepEqual(await moved.owner.fields("pain_1"), ANSWERS.pain_1);
    assert.deepEqual(await tablesThatName(stack, "Zebracorn"), ["public.canvas_versions"]);
    await assertCountsAreExact(stack);
    await moved.client.deleteDocument(to);
    assert.deepEqual(await tablesThatName(stack, "Zebracorn"), []);
  });
}
