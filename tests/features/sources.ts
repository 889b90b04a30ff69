/** Several sources in one import, and what the canvas keeps of them. The business is invented. */
import assert from "node:assert/strict";
import { ANSWERS } from "../support/answers.ts";
import { startWorker } from "../support/worker.ts";
import { exportsOf, newCanvas, sectionsWith } from "./support.ts";

export const HOME = {
  name: "Home",
  address: "https://keel.example/",
  text: "Keel & Compass gets boatyards launching on time.\nA survey costs £950.",
};
export const CALL = {
  name: "call.vtt",
  text: "Piet: Late launches cost us £6,000 a season, and the crane sits idle.",
};
export const entry = (field, value, passage = value) => ({ passage, field, value });

export function sourceTests(test) {
  test("sources: one model call reads them all, and each passage names its source", async (stack) => {
    const { tools, id, owner } = await newCanvas(stack);
    stack.model.next({
      json: {
        fields: [
          entry("interview.company", "Keel & Compass"),
          entry("pain_1.cost", "£6,000 a season", "Late launches … £6,000 a season"),
        ],
        other: ["a survey costs £950", "They won a prize"],
      },
    });
    const { fields, unplaced, summary } = await tools.import(id, { sources: [HOME, CALL] });
    assert.deepEqual(fields.map(({ passage, source }) => [passage, source]), [
      ["Keel & Compass", "Home"],
      ["Late launches cost us £6,000 a season", "call.vtt"],
    ]);
    assert.deepEqual(unplaced, ["A survey costs £950."]);
    assert.match(summary, /Left out: “They won a prize” was suggested nowhere/);
    assert.equal((await owner.section("pain_1")).suggestions[0].source, "call.vtt");

    assert.equal(stack.model.requests.length, 1);
    const sent = stack.model.requests[0].body.messages.at(-1).content.split("\n").slice(1);
    assert.deepEqual(sent.map(JSON.parse), [{ name: HOME.name, text: HOME.text }, CALL]);
    const { sources } = await tools.listSources(id);
    assert.deepEqual(sources.map(({ source_id: _, created_at: __, ...kept }) => kept), [
      { ...HOME, unplaced, remarks: ["Left out: “They won a prize” was suggested nowhere."] },
      { ...CALL, address: null, unplaced: [], remarks: [] },
    ]);
  });

  test("sources: prose is kept with no model, once, until it is removed", async (stack) => {
    const { tools, id } = await newCanvas(stack);
    for (const sources of [[HOME], [CALL, HOME]]) {
      assert.deepEqual((await tools.import(id, { sources, coach: "worksheet" })).fields, []);
    }
    const [home, call, ...more] = (await tools.listSources(id)).sources;
    assert.deepEqual([home.text, call.text, more], [HOME.text, CALL.text, []]);
    for (const _ of [1, 2]) {
      assert.deepEqual((await tools.removeSource(id, home.source_id)).sources, [call]);
    }
  });

  test("sources: an export among them is written in, but never one on a web page", async (stack) => {
    const { json } = exportsOf(sectionsWith({ prize: ANSWERS.prize }));
    const notes = { name: "notes.txt", text: "Company: Keel & Compass" };
    const filed = await newCanvas(stack);
    const sources = [notes, { name: "canvas.json", text: json }];
    const { fields } = await filed.tools.import(filed.id, { sources, coach: "worksheet" });
    assert.deepEqual(fields.map(({ outcome }) => outcome), ["suggested", "filled"]);
    assert.deepEqual((await filed.tools.listSources(filed.id)).sources.map(({ name }) => name), [
      "notes.txt",
    ]);

    const paged = await newCanvas(stack);
    const { read_by, document } = await paged.tools.import(paged.id, {
      sources: [{ ...HOME, text: json }],
      coach: "worksheet",
    });
    assert.equal(read_by, "labels");
    assert.ok(document.sections.every(({ draft }) => draft === null));
  });

  test("I5, I9: pasted HTML and captions lose their markup, which counts against no limit", async (stack) => {
    const { tools, id } = await newCanvas(stack);
    const cue = (at) => `${at}\n00:00:01.000 --> 00:00:02.000\n<v Piet>Hull ${at}.</v>\n\n`;
    const captions = `WEBVTT\n\n${Array.from({ length: 3000 }, (_, at) => cue(at)).join("")}`;
    const html = "<!DOCTYPE html><style>p { top: 0 }</style><p><b>Company:</b> Keel &amp; Compass";
    const { fields } = await tools.import(id, {
      sources: [{ name: "Call", text: captions }, { name: "Page", text: html }],
      coach: "worksheet",
    });
    assert.ok(captions.length > 100_000);
    assert.deepEqual(fields.map(({ value }) => value), ["Keel & Compass"]);
    const [call, page] = (await tools.listSources(id)).sources;
    assert.match(call.text, /^Piet: Hull 0\. Hull 1\.[^>]*Hull 2999\.$/);
    assert.equal(page.text, "Company: Keel & Compass");

    const quoting = exportsOf(sectionsWith({ icp: { role: [1, 2, 3].map(cue).join("") } }));
    assert.equal((await tools.import(id, { text: quoting.text })).read_by, "export");
  });

  test("sources: an answer that gives way to another is named", async (stack) => {
    const { tools, id } = await newCanvas(stack);
    const company = (name) => ({
      name: `${name}.txt`,
      text: `Company: ${name}`,
      warning: "Pictures were left out.",
    });
    const read = (...sources) => tools.import(id, { sources, coach: "worksheet" });
    const both = await read(company("Keel"), company("Hull"));
    assert.deepEqual([both.fields.map(({ value }) => value), both.discarded], [["Keel"], 1]);
    const second = "“Hull” is a second answer for About you: Company.";
    assert.deepEqual(both.left_out, [`In “Hull.txt”: ${second}`]);
    assert.equal(both.summary, `${both.remarks.join(" ")} Left out: ${both.left_out}`);
    assert.deepEqual((await tools.listSources(id)).sources.map(({ remarks }) => remarks), [
      ["Pictures were left out."],
      ["Pictures were left out.", `Left out: ${second}`],
    ]);
    assert.match((await read(company("Mast"))).summary, /gave way: “Keel” for About you: Company/);
  });

  test("sources: a refusal names its source and its cause, and stores nothing", async (stack) => {
    const { tools, id } = await newCanvas(stack);
    const long = (name) => ({ name, text: "word ".repeat(10_001) });
    for (
      const [sources, message] of [
        [[HOME, { name: "empty.txt", text: " " }], /^“empty.txt”: There is no text/],
        [[long("one"), long("two")], /Together these have 100,010 characters.*100,000 at most/],
        [[{ ...HOME, address: "javascript:alert(1)" }], /address.*must start with http/],
        [Array(21).fill(HOME), /sources/],
      ]
    ) await assert.rejects(tools.import(id, { sources }), { message });
    assert.deepEqual([(await tools.listSources(id)).sources, stack.model.requests], [[], []]);
  });

  test("sources: a canvas with no room still reads one, and says that it was not kept", async (stack) => {
    const { tools, id, owner } = await newCanvas(stack);
    const read = (name, text) =>
      tools.import(id, { sources: [{ name, text }], coach: "worksheet" });
    for (const letter of "abc") await read(letter, `${letter} `.repeat(50_000));
    const { fields, summary } = await read("late.txt", "Company: Keel");
    assert.equal(fields[0].value, "Keel");
    assert.match(summary, /“late.txt” was read but not kept.*Remove a source/);

    const [first, ...others] = (await tools.listSources(id)).sources;
    await using full = startWorker(stack, { USER_STORAGE_BYTES: "1000" });
    const path = `${full.url}/functions/v1/canvas-tools/${id}/sources/${first.source_id}`;
    const removed = await fetch(`${path}?user_id=${owner.id}`, {
      method: "DELETE",
      headers: { apikey: stack.secretKey },
    });
    assert.deepEqual(await removed.json(), { sources: others });
    assert.doesNotMatch((await read("late.txt", "Company: Keel")).summary, /not kept/);
  });
}
