/** A canvas's limits on versions, and the owner's quota. */
import assert from "node:assert/strict";
import { SECTION_IDS } from "../support/api.ts";
import { times } from "../support/turns.ts";
import { startWorker } from "../support/worker.ts";
import { bound, canvasWith, withNote } from "./support.ts";

const NO_ROOM = { code: "too_large", message: /keeps 50 versions, and 3 MB.*Delete a version/ };

export function roomTests(test) {
  test("automatic versions give way, the oldest first, and named ones never", async (stack) => {
    const { versions, id, keep, restore, edit, list, read } = await canvasWith(stack, 1);
    const [first] = await times(47, (at) => keep(`Named ${at}`));
    const restoreOver = async (role: string, version = first) => {
      await edit("icp", { role });
      return (await restore(version)).kept;
    };
    const automatic = async () =>
      (await list()).filter(({ is_automatic }) => is_automatic).map(({ version_id }) => version_id);
    const [a, b, c] = [await restoreOver("A"), await restoreOver("B"), await restoreOver("C")];

    // The oldest is the one being restored, so the next gives way.
    const d = await restoreOver("D", a);
    assert.deepEqual(await automatic(), [d, c, a].map(({ version_id }) => version_id));
    await assert.rejects(versions.get(id, b.version_id), { code: "not_found" });

    await versions.rename(id, a.version_id, "Worth keeping");
    const outcomes = await times(3, (at) => keep(`Late ${at}`).then(() => "kept", () => "refused"));
    assert.deepEqual(outcomes.sort(), ["kept", "kept", "refused"]);
    assert.deepEqual([(await list()).length, await automatic()], [50, []]);
    await assert.rejects(keep("One more"), NO_ROOM);

    await edit("icp", { role: "In no version" });
    const before = await read();
    await assert.rejects(restore(first), { ...NO_ROOM, message: /nothing was restored/ });
    assert.deepEqual(await read(), before);
    await versions.remove(id, a.version_id);
    assert.ok((await restore(first)).kept);
  });

  test("a version that would not fit is refused, and no automatic one goes in vain", async (stack) => {
    const { owner, keep, restore, edit, names } = await canvasWith(stack, 1);
    const small = await keep("Small");
    await edit("icp", {});
    await restore(small);
    for (const section of SECTION_IDS.slice(0, 8)) {
      await owner.save(section, { content: withNote(section, "Notes", "a".repeat(195_000)) });
    }
    await keep("Large");
    await assert.rejects(keep("Large again"), NO_ROOM);
    assert.deepEqual(await names(), ["Large", "Before restoring “Small”", "Small"]);
  });

  test("a full quota refuses more, but not a retry, a read or a deletion", async (stack) => {
    const roomy = await canvasWith(stack, 3);
    const first = await roomy.keep("First", "first");
    await roomy.versions.duplicate(roomy.id, { doc_id: "copy" });
    await roomy.edit("pain_1", { symptom: "Staff quitting" });
    await using worker = startWorker(stack, { USER_STORAGE_BYTES: "5000" });
    const { versions, id, keep, restore, names } = bound(worker, roomy.owner);

    const full = { code: "too_large", message: /storage is full/ };
    await assert.rejects(keep("Second"), full);
    await assert.rejects(restore(first), full);
    await assert.rejects(versions.duplicate(id), full);
    await keep("First", "first");
    await versions.duplicate(id, { doc_id: "copy" });
    assert.equal((await versions.get(id, "first")).name, "First");
    await versions.remove(id, "first");
    assert.deepEqual(await names(), []);
  });
}
