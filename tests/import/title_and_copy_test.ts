import assert from "node:assert/strict";
import { strFromU8, unzipSync } from "fflate";
import { COPY_CHARACTERS } from "../../shared/base/limits.ts";
import { newCanvas } from "../features/support.ts";
import { fixture } from "../releases/support.ts";
import { ANSWERS } from "../support/answers.ts";
import { stackTests } from "../support/stack.ts";

const test = stackTests();

const piecesOf = async ({ tools, id }) =>
  (await tools.listCopy(id)).pieces.map(({ version: _, ...piece }) => piece);
const historyOf = async ({ tools, id }, kind) =>
  (await tools.listCopyRevisions(id, kind)).revisions.map(({ text }) => text);
const titleOf = async ({ client, id }) => (await client.getDocument(id)).title;

/** A named canvas with an edited piece, one that is out of date, and one that replaced an edit. */
async function furnished(stack) {
  const canvas = await newCanvas(stack, ANSWERS);
  const { client, tools, id } = canvas;
  await client.renameDocument(id, "Spring plan");
  await tools.writeCopy(id, "pitch", { coach: "worksheet" });
  await canvas.edit("pain_1", { symptom: "Slipped launches" });
  await tools.saveCopy(id, "bio", { text: "My own bio.\n\nZoë wrote it.", base_version: 0 });
  await tools.saveCopy(id, "email", { text: "My first try", base_version: 0 });
  await tools.writeCopy(id, "email", { coach: "worksheet", replace_edit: true, base_version: 1 });
  return { ...canvas, json: await canvas.owner.exported("json") };
}

test("I12: the title and ready copy come back from a JSON export and from an account's download", async (stack) => {
  const source = await furnished(stack);
  const before = await piecesOf(source);
  const marks = (kind) =>
    before.filter((at) => at.kind === kind).flatMap((at) => [at.edited, at.out_of_date]);
  assert.deepEqual([marks("pitch"), marks("bio")], [[false, true], [true, false]]);
  const { blob } = await source.client.account.export();
  const files = unzipSync(new Uint8Array(await blob.arrayBuffer()));
  assert.equal(strFromU8(files["canvases/1 Spring plan/canvas.json"]), source.json);

  const target = await newCanvas(stack);
  const { summary, document } = await target.tools.import(target.id, { text: source.json });
  assert.equal(document.title, "Spring plan");
  assert.match(summary, /now called “Spring plan”\. Ready copy came back: “[^”]+”, “[^”]+” and “/);
  assert.deepEqual(await piecesOf(target), before);
  assert.deepEqual(await historyOf(target, "email"), await historyOf(source, "email"));

  const pieces = await target.tools.listCopy(target.id);
  const again = await target.tools.import(target.id, { text: source.json });
  assert.equal(again.summary, "41 fields already say the same.");
  assert.deepEqual(await target.tools.listCopy(target.id), pieces);
});

test("I12: a canvas keeps its own title and copy, and the file's text goes into History", async (stack) => {
  const { json: text } = await furnished(stack);
  const target = await newCanvas(stack);
  await target.client.renameDocument(target.id, "Mine");
  await target.tools.saveCopy(target.id, "bio", { text: "Written here", base_version: 0 });
  for (const _time of [1, 2]) {
    const { summary } = await target.tools.import(target.id, { text });
    assert.match(summary, /keeps its own title, not the file's “Spring plan”/);
    assert.match(summary, /keeps its own text of “[^”]+”\. The file's text is under History/);
    assert.deepEqual([await titleOf(target), (await target.piece("bio")).text], [
      "Mine",
      "Written here",
    ]);
    assert.deepEqual(await historyOf(target, "bio"), [
      "Written here",
      "My own bio.\n\nZoë wrote it.",
      "Written here",
    ]);
  }
  const { version } = await target.piece("bio");
  await target.tools.saveCopy(target.id, "bio", { text: "Later", base_version: version });
  assert.equal((await historyOf(target, "bio"))[0], "Later");
});

test("I12: a title that the fields gave goes on following them, from an older file too", async (stack) => {
  const old = JSON.parse(await Deno.readTextFile(fixture("export.json")));
  const { company } = old.sections[0].fields;
  const unnamed = await (await newCanvas(stack, ANSWERS)).owner.exported("json");
  for (
    const [text, title] of [
      [unnamed, "Renamed Ltd"],
      [JSON.stringify({ ...old, title: company }), "Renamed Ltd"],
      [JSON.stringify({ ...old, title: "Autumn plan" }), "Autumn plan"],
    ]
  ) {
    const target = await newCanvas(stack);
    await target.tools.import(target.id, { text });
    await target.edit("interview", { company: "Renamed Ltd" });
    assert.equal(await titleOf(target), title);
  }
});

test("I12: the longest copy comes back, and copy that cannot is named or refused whole", async (stack) => {
  const file = JSON.parse((await furnished(stack)).json);
  const target = await newCanvas(stack);
  const importing = (...copy) =>
    target.tools.import(target.id, { text: JSON.stringify({ ...file, copy }) });
  const longest = "😀".repeat(COPY_CHARACTERS);
  await assert.rejects(importing({ kind: "bio", text: `${longest}!` }), /copy\.0\.text.*20,000/);
  await assert.rejects(importing({ kind: "bio", text: "Hi", written_by: "me" }), /written_by/);
  assert.equal(await titleOf(target), "My Value Canvas");

  const { summary } = await importing(
    { kind: "bio", text: longest },
    { kind: "email", text: "A\0b", sources: { "pain_1.cost": 4 } },
    { kind: "poem", text: "Roses" },
  );
  assert.match(summary, /no such piece: “poem”/);
  assert.deepEqual([(await target.piece("bio")).text, (await target.piece("email")).text], [
    longest,
    "Ab",
  ]);
});
