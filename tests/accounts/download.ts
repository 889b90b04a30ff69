import assert from "node:assert/strict";
import { strFromU8, unzipSync } from "fflate";
import { Owner } from "../support/api.ts";
import { furnish, PRIVATE_WORDS } from "../support/furnish.ts";
import { longDraft } from "./quota.ts";
import { accountOf, contentTables, holdingsOf } from "./support.ts";

function filesIn(zip: Uint8Array): Record<string, string> {
  return Object.fromEntries(
    Object.entries(unzipSync(zip)).map(([path, bytes]) => [path, strFromU8(bytes)]),
  );
}

const download = async (stack, user, options = {}) =>
  filesIn(await (await accountOf(stack, user, options).export()).blob.bytes());

/** Holds the records against the user's rows in every table. */
async function assertHasEveryRow(stack, files, userId: string) {
  const tables = [...await contentTables(stack), "public.daily_usage"];
  const { records } = JSON.parse(files["manifest.json"]);
  // The file's times are in UTC, whatever the server's zone.
  const comparable = (row) =>
    JSON.stringify(row, (key, value) => key.endsWith("_at") ? Date.parse(value) : value);
  for (const [table, rows] of Object.entries(await holdingsOf(stack, userId, tables))) {
    const name = table.split(".")[1];
    const lines = files[`records/${name}.jsonl`].split("\n").slice(0, -1).map((line) => {
      const { user_id, ...row } = JSON.parse(line);
      assert.equal(user_id, userId);
      return row;
    });
    assert.deepEqual(lines.map(comparable).sort(), rows.map(comparable).sort(), table);
    assert.equal(records[name], rows.length, table);
  }
}

export function downloadTests(test) {
  test("the download has every row, and each canvas to read and to import", async (stack) => {
    const user = await stack.signUp();
    const owner = await furnish(stack, user);
    const title = "../Café: 東京.";
    await owner.expectOk("PATCH", `documents/${owner.docId}`, { title });
    await owner.expectOk("POST", "documents", { title, doc_id: "z-empty" });
    const files = await download(stack, user);
    await assertHasEveryRow(stack, files, user.id);

    const folder = "canvases/1 .. Café  東京";
    assert.equal(Object.keys(files).filter((path) => path.startsWith("canvases/")).length, 3);
    assert.equal(files[`${folder}/canvas.md`], await owner.exported("markdown"));
    assert.ok(files[`${folder}/copy.txt`].includes(PRIVATE_WORDS));
    for (const { content } of await owner.history()) {
      assert.ok(files["chats.txt"].includes(content));
    }

    const copy = new Owner(stack);
    copy.docId = (await copy.expectOk("POST", "documents", {})).doc_id;
    const text = files[`${folder}/canvas.json`];
    await copy.expectOk("POST", `canvas-tools/${copy.docId}/import`, { text });
    const sectionsOf = async (each) => JSON.parse(await each.exported("json")).sections;
    assert.deepEqual(await sectionsOf(copy), await sectionsOf(owner));
    assert.deepEqual(JSON.parse(await copy.exported("json")).comments, JSON.parse(text).comments);
    assert.equal(JSON.parse(text).comments[0].replies.length, 1);

    const coachs = filesIn(await (await owner.coach.fetch("GET", "account/export")).bytes());
    const [written] = (await holdingsOf(stack, owner.coach.id))["public.comments"];
    const record = JSON.parse(coachs["records/comments.jsonl"]);
    assert.deepEqual([record.text, record.value], [written.text, written.value]);
    assert.deepEqual(
      Object.keys(written).filter((column) => !(column in record)).sort(),
      ["doc_id", "is_accepted", "is_resolved", "owner_id", "seen"],
    );
  });

  test("a large download is read in small pages, and one that is cut short is never taken for whole", async (stack) => {
    const user = await stack.guest();
    const owner = await new Owner(stack, user).startAt("icp");
    for (const letter of "abcdefghijklm") await owner.save("icp", { content: longDraft(letter) });
    const sizes = [];
    const measure = async (pass) => {
      const response = await pass();
      sizes.push((await response.clone().bytes()).length);
      return response;
    };
    stack.rpcs.next("export_page", ...Array(100).fill(measure));
    const whole = await download(stack, user);
    await assertHasEveryRow(stack, whole, user.id);
    assert.ok(Math.max(...sizes) < 1_250_000 && sizes.filter((size) => size > 1e6).length === 2);

    const fail = () => Response.json({ code: "XX000", message: "Broken" }, { status: 500 });
    stack.rpcs.next("export_page", measure, measure, fail);
    await assert.rejects(async () =>
      unzipSync(await (await owner.fetch("GET", "account/export")).bytes())
    );
    stack.rpcs.next("export_page", measure, fail, measure, fail);
    await assert.rejects(download(stack, user), { code: "internal" });

    // As from a gateway that ends the response in good order, though the function has died.
    async function cutting(url: URL, request) {
      const response = await fetch(url, request);
      return url.searchParams.has("page")
        ? response
        : new Response((await response.bytes()).slice(0, -1));
    }
    const inPages = await download(stack, user, { fetch: cutting });
    await assertHasEveryRow(stack, inPages, user.id);
    assert.deepEqual({ ...inPages, "manifest.json": "" }, { ...whole, "manifest.json": "" });
  });

  test("a page of a download that the server did not name is a 400, and none reaches another's rows", async (stack) => {
    const [owner, other] = [new Owner(stack), await new Owner(stack).startAt("icp")];
    const page = (name: string) => owner.call("GET", `account/export?page=${name}`);
    const named = (part: string, after) =>
      btoa(JSON.stringify({ part, after, counts: {} })).replaceAll("=", "");
    for (
      const name of [
        "",
        "second",
        named("rate_windows", null),
        named("messages", { thread_id: "none", position: 1 }),
        named("daily_usage", { day: "2026-13-45" }),
        named("section_revisions", { version: 2 ** 40 }),
      ]
    ) assert.equal((await page(name)).status, 400, name);
    const after = { user_id: other.id, thread_id: other.threadId, position: 0 };
    assert.deepEqual((await page(named("messages", after))).body.pieces, [
      { path: "records/messages.jsonl", text: "" },
    ]);
  });
}
