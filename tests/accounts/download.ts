import assert from "node:assert/strict";
import { strFromU8, unzipSync } from "fflate";
import { Owner } from "../support/api.ts";
import { furnish, PRIVATE_WORDS } from "../support/furnish.ts";
import { longDraft } from "./quota.ts";
import { accountOf, contentTables, holdingsOf } from "./support.ts";

export function filesIn(zip: Uint8Array): Record<string, string> {
  return Object.fromEntries(
    Object.entries(unzipSync(zip)).map(([path, bytes]) => [path, strFromU8(bytes)]),
  );
}

const download = async (stack, user) =>
  filesIn(await (await accountOf(stack, user).export()).blob.bytes());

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
    const user = await stack.guest();
    const owner = await furnish(stack, user);
    const title = "../Café: 東京.";
    await owner.expectOk("PATCH", `documents/${owner.docId}`, { title });
    await owner.expectOk("POST", "documents", { title, doc_id: "z-empty" });
    const files = await download(stack, user);
    await assertHasEveryRow(stack, files, user.id);

    const folder = "canvases/1 .. Café  東京";
    assert.deepEqual(JSON.parse(files["manifest.json"]).canvases, [{
      doc_id: owner.docId,
      folder,
    }]);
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
  });

  test("a large download comes in small pages, and one that is cut short is not whole", async (stack) => {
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
    await assertHasEveryRow(stack, await download(stack, user), user.id);
    assert.ok(Math.max(...sizes) < 1_250_000 && sizes.filter((size) => size > 1e6).length === 2);

    const fail = () => Response.json({ code: "XX000", message: "Broken" }, { status: 500 });
    stack.rpcs.next("export_page", measure, measure, fail);
    await assert.rejects(accountOf(stack, user).export(), { name: "ConnectionError" });

    // As from a gateway that ends the response in good order, though the function has died.
    stack.rpcs.reset();
    const cut = (await (await owner.fetch("GET", "account/export")).bytes()).slice(0, 100_000);
    const fetch = () => Promise.resolve(new Response(cut));
    await assert.rejects(accountOf(stack, user, { fetch }).export(), /cut short/);
    assert.throws(() => unzipSync(cut));
  });
}
