import assert from "node:assert/strict";
import { markFigures } from "../features/support.ts";
import { ANSWERS } from "../support/answers.ts";
import { draftOf } from "../support/api.ts";
import { loseRpcAnswer } from "../support/rpcs.ts";
import { times } from "../support/turns.ts";
import { canvasWith, contentsOf, withNote } from "./support.ts";

export function restoreTests(test) {
  test("a restore brings back drafts, approvals and marks, and can be undone", async (stack) => {
    const canvas = await canvasWith(stack, 3);
    const { owner, client, id, keep, restore, read, edit, approve, list } = canvas;
    await edit("icp", { role: "The owner of a marina" });
    await owner.save("pain_2", { content: withNote("pain_2", "To ask", "Which parts?") });
    await markFigures(stack, { tools: client.tools, id }, "pain_3.cost", "£9,000 a year");
    const typed = () =>
      stack.sql(
        `select section_id, typed_fields from section_states
         where user_id = $1 and content is not null order by 1`,
        [owner.id],
      );
    const [then, typedThen] = [await read(), await typed()];
    assert.ok(then[1].edited_since_approval && then[4].to_check.length > 0);
    const first = await keep("First");
    await approve();
    await edit("interview", { company: "Keel & Co" });
    const later = await read();

    const { document, kept } = await restore(first);
    assert.deepEqual(contentsOf(document), then);
    assert.deepEqual([await read(), await typed()], [then, typedThen]);
    assert.equal(document.title, "Keel & Compass");
    assert.deepEqual([kept.name, kept.is_automatic], ["Before restoring “First”", true]);
    assert.deepEqual((await list()).map(({ is_current }) => is_current), [false, true]);

    // The canvas is as "First" has it, so there is nothing new to keep.
    assert.equal((await restore(kept)).kept.version_id, first.version_id);
    assert.deepEqual(await read(), later);
    assert.equal((await list()).length, 2);
  });

  test("a restore is a write like any other, to just the sections that differ", async (stack) => {
    const { owner, client, id, keep, restore, edit } = await canvasWith(stack, 3);
    const first = await keep("First");
    await edit("pain_1", { symptom: "Staff quitting" });
    const { version: base_version } = await edit("pain_2", {});
    await stack.sql("delete from realtime.messages where topic = $1", [`user:${owner.id}`]);
    await restore(first);

    const events = await stack.sql(
      `select payload ->> 'section_id' as section, payload ->> 'status' as status
       from realtime.messages where topic = $1 order by 1`,
      [`user:${owner.id}`],
    );
    assert.deepEqual([...events], [
      { section: "pain_1", status: "done" },
      { section: "pain_2", status: "pending" },
    ]);
    const symptoms = async (section: string) =>
      (await client.listRevisions(id, section)).revisions.map(({ fields }) => fields.symptom);
    assert.deepEqual(await symptoms("pain_1"), [
      "Late launches",
      "Staff quitting",
      "Late launches",
    ]);
    assert.deepEqual(await symptoms("pain_2"), ["", "Missing parts"]);
    await assert.rejects(
      client.saveSection(id, "pain_2", { content: draftOf("pain_2"), base_version }),
      { code: "version_conflict" },
    );
  });

  test("suggestions go on waiting through a restore, unless it brings their text", async (stack) => {
    const { owner, client, id, keep, restore, edit } = await canvasWith(stack, 3);
    const first = await keep("First");
    await edit("pain_1", { symptom: "Staff quitting" });
    const fields = [["pain_1.symptom", "Late launches"], ["pain_1.cost", "A lost season"]]
      .map(([field, value]) => ({ field, value, passage: value }));
    stack.model.next({ json: { fields } });
    await client.tools.import(id, { text: "Late launches. A lost season." });
    assert.equal((await owner.section("pain_1")).suggestions.length, 2);
    await restore(first);
    const { suggestions } = await owner.section("pain_1");
    assert.deepEqual(suggestions.map(({ value }) => value), ["A lost season"]);
  });

  test("a save that gets in during a restore is in the version that undoes it", async (stack) => {
    const { owner, keep, restore, edit, read, names } = await canvasWith(stack, 3);
    const then = await read();
    const first = await keep("First");
    await edit("pain_1", { symptom: "Staff quitting" });
    // To a section that the restore had seen no need to write.
    stack.rpcs.next("restore_version", (pass) => edit("pain_3", { cost: "Just typed" }).then(pass));
    const { kept } = await restore(first);
    assert.deepEqual(await read(), then);
    assert.equal((await names()).length, 2);
    await restore(kept);
    assert.equal((await owner.fields("pain_3")).cost, "Just typed");
    assert.equal((await owner.fields("pain_1")).symptom, "Staff quitting");
  });

  test("a retry of a restore changes nothing, even after more typing", async (stack) => {
    const { owner, keep, restore, edit, names } = await canvasWith(stack, 3);
    const first = await keep("First");
    await edit("pain_1", { symptom: "Staff quitting" });
    stack.rpcs.next("restore_version", loseRpcAnswer);
    await assert.rejects(restore(first, "once"), { code: "store_unavailable" });
    assert.equal((await restore(first, "idle")).kept, null);

    await edit("pain_1", { symptom: "Typed since" });
    assert.equal((await restore(first, "idle")).kept, null);
    assert.equal((await restore(first, "once")).kept.name, "Before restoring “First”");
    assert.equal((await owner.fields("pain_1")).symptom, "Typed since");
    assert.equal((await names()).length, 2);

    const answers = await times(3, () => restore(first, "double-click"));
    assert.equal(new Set(answers.map(({ kept }) => kept.version_id)).size, 1);
    assert.equal((await names()).length, 3);
    await assert.rejects(restore(answers[0].kept, "once"), { code: "request_id_reused" });
  });

  test("an automatic version's name stays short", async (stack) => {
    const { keep, restore, edit } = await canvasWith(stack, 1);
    const long = await keep("🚀".repeat(100));
    await edit("icp", {});
    const { kept } = await restore(long);
    assert.equal(kept.name, `Before restoring “${"🚀".repeat(80)}…”`);
    await edit("pain_1", {});
    assert.equal((await restore(kept)).kept.name, "Before undoing a restore");
  });

  test("old wording comes back with its evidence", async (stack) => {
    const { client: { evidence }, id, keep, restore, edit } = await canvasWith(stack, 3);
    const mark = (verdict) => ({ people: 5, marks: [{ part: "pain_1.symptom", ...verdict }] });
    const counts = async () => {
      const [{ current, earlier }] = (await evidence.list(id)).picture.parts;
      return [current, ...earlier].map(({ wording, yes, no }) => [wording.headline, yes, no]);
    };
    await evidence.add(id, mark({ no: 4 }));
    const first = await keep("First");
    await edit("pain_1", { symptom: "Staff quitting" });
    await evidence.add(id, mark({ yes: 5 }));
    const [old, revised] = [[ANSWERS.pain_1.symptom, 0, 4], ["Staff quitting", 5, 0]];
    assert.deepEqual(await counts(), [revised, old]);
    await restore(first);
    assert.deepEqual(await counts(), [old, revised]);
  });
}
