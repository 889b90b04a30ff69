/** Evidence, versions, the voice and own pieces in the JSON export. */
import assert from "node:assert/strict";
import { strFromU8, unzipSync } from "fflate";
import { newCanvas } from "../features/support.ts";
import { LATE, withEvidence } from "./entries.ts";

const QUOTE = "Every April we lose a regular to the marina next door";
/** As a stranger might type it: each line could pass for part of a Markdown export. */
const AWKWARD = [
  "",
  "# Plan",
  "## Pain 1",
  "### Symptom",
  "x",
  "## Prize",
  "### Statement",
  '"y" \\ 🚀',
]
  .join("\u2028");

async function furnished(stack) {
  const canvas = await withEvidence(stack);
  const { client, tools, id, add, edit } = canvas;
  const marks = [{ part: LATE, yes: 1, quote: QUOTE, usable: true }];
  await add({ entry_id: "ines", who: "Ines", held_on: null, notes: "Long. ".repeat(200), marks });
  const { link } = await client.customerLink.open(id);
  await client.customerLink.answer(link.token, {
    answer_id: crypto.randomUUID(),
    missing: [`a${AWKWARD}`],
  });
  stack.model.next({ json: { conversations: [] } }, { json: { text: `One said: “${QUOTE}”.` } });
  await client.evidence.readTranscript(id, { text: "A call" });
  await tools.saveVoice(id, { text: "Plain and warm." });
  await tools.addOwnPiece(id, { kind: "own-post", title: "A post", brief: "For boat owners" });
  await tools.writeCopy(id, "own-post");
  await client.versions.create(id, { version_id: "first", name: "Before the talks" });
  await edit("pain_1", { symptom: "Staff quitting" });
  return { ...canvas, token: link.token, json: await canvas.owner.exported("json") };
}

async function recordsOf({ client, tools, id }) {
  const { entries, picture } = await client.evidence.list(id);
  const { versions } = await client.versions.list(id);
  const { pieces, voice } = await tools.listCopy(id);
  return {
    picture,
    entries: await Promise.all(entries.map(({ entry_id }) => client.evidence.get(id, entry_id))),
    versions: await Promise.all(
      versions.map(({ version_id }) => client.versions.get(id, version_id)),
    ),
    own: pieces.filter(({ is_own }) => is_own),
    voice,
  };
}

export function exportTests(test) {
  test("it all comes back from a JSON export, once, and the link does not", async (stack) => {
    const source = await furnished(stack);
    assert.ok(!source.json.includes(source.token));
    const files = unzipSync(
      new Uint8Array(await (await source.client.account.export()).blob.arrayBuffer()),
    );
    assert.equal(strFromU8(files["canvases/1 Keel & Compass/canvas.json"]), source.json);

    const target = await newCanvas(stack);
    const { summary } = await target.tools.import(target.id, { text: source.json });
    assert.match(
      summary,
      /3 entries of evidence, 1 version, 1 piece of your own and 1 sample .* came back/,
    );
    assert.deepEqual(await recordsOf(target), await recordsOf(source));
    assert.deepEqual(await target.fields(), await source.fields());
    const again = await target.tools.import(target.id, { text: source.json });
    assert.equal(again.summary, "41 fields already say the same.");
    assert.deepEqual(await recordsOf(target), await recordsOf(source));

    await target.client.versions.restore(target.id, "first");
    const { picture: { parts: [{ current }] } } = await recordsOf(target);
    assert.deepEqual([current.wording.headline, current.yes], ["Late launches", 1]);
    assert.equal((await target.client.getDocument(target.id)).progress.done, 12);

    await target.client.evidence.remove(target.id, "ines");
    assert.match((await target.piece("own-post")).warnings.join(), /marina next door/);
  });

  test("an import writes over nothing, and says what it did not take", async (stack) => {
    const source = await furnished(stack);
    const { client, tools, id, json } = source;
    await client.evidence.update(id, "ines", { base_version: 1, notes: "Newer notes" });
    await tools.saveVoice(id, { text: "Brisk." });
    const before = await recordsOf(source);
    const { summary } = await tools.import(id, { text: json });
    assert.match(
      summary,
      /differs .* 1 entry of evidence \(“Ines”\) and 1 sample .* keeps its own/,
    );
    assert.deepEqual(await recordsOf(source), before);

    const full = await newCanvas(stack);
    for (let count = 0; count < 12; count++) {
      await full.tools.addOwnPiece(full.id, { title: `Post ${count}`, brief: "A post" });
    }
    const crowded = await full.tools.import(full.id, { text: json });
    assert.match(crowded.summary, /no room for 1 piece of your own \(“A post”\)/);
    assert.deepEqual(await stack.sql("select from copy_pieces where doc_id = $1", [full.id]), []);
  });

  test("a canvas that is full of both evidence and versions comes back", async (stack) => {
    const { client, owner, id, add, edit } = await withEvidence(stack);
    await edit("pain_1", { cost: "word ".repeat(38_000) });
    for (let count = 0; count < 20; count++) await add({ notes: "word ".repeat(19_900) });
    for (let count = 0; count < 14; count++) await client.versions.create(id, { name: "Kept" });
    const text = await owner.exported("json");
    assert.ok(text.length > 5_000_000);
    const target = await newCanvas(stack);
    const { summary } = await target.tools.import(target.id, { text });
    assert.match(summary, /20 entries of evidence and 14 versions came back/);
  });

  test("a damaged record is named, and nothing of its file is stored", async (stack) => {
    const { json } = await furnished(stack);
    const target = await newCanvas(stack);
    const damages = [
      [({ evidence }) => evidence[2].marks[0].no = 3, /evidence\.2, .*4 answers/],
      [({ evidence }) => delete evidence[2].marks[0].wording, /evidence\.2\.marks\.0\.wording/],
      [({ evidence }) => evidence[0].created_at = "0000-01-01T00:00:00Z", /created_at/],
      [({ versions }) => versions[0].sections.icp.content = "Text", /versions\.0\.sections\.icp/],
      [({ own_pieces }) => own_pieces[0].kind = "pitch", /own_pieces\.0\.kind/],
    ];
    for (const [damage, message] of damages) {
      const file = JSON.parse(json);
      damage(file);
      const text = JSON.stringify(file).replaceAll("\u2028", " ");
      await assert.rejects(target.tools.import(target.id, { text }), {
        code: "invalid_request",
        message,
      });
    }
    assert.equal((await target.fields()).prize.statement, "");

    const file = JSON.parse(json);
    file.versions[0].sections.prize.content.content = [];
    file.evidence[2].marks[0].part = "pain_1.symptm";
    const text = JSON.stringify(file).replaceAll("\u2028", " ");
    const { summary } = await target.tools.import(target.id, { text });
    assert.match(summary, /Marks on “pain_1.symptm” are kept but not counted/);
    assert.equal((await target.client.versions.get(target.id, "first")).progress.done, 11);
  });
}
