/** Each input is so large that code whose time is the square of it would run for many minutes. */
import assert from "node:assert/strict";
import { LIMITS } from "../../shared/base/limits.ts";
import { clip, fold } from "../../shared/base/text/clean.ts";
import { splitList } from "../../shared/base/text/lists.ts";
import { quoteLocator } from "../../shared/base/text/tokens.ts";
import { wordsOf } from "../../shared/base/text/words.ts";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { readRating } from "../../shared/coach/reading/ratings.ts";
import { dictatedText } from "../../shared/coach/reading/requests.ts";
import { isDoubtful } from "../../shared/coach/doubt/doubt.ts";
import { sectionOf } from "../../shared/definition/definition.ts";
import { placeWithKey } from "../../shared/definition/places.ts";
import { buildDocument, readDraft } from "../../shared/draft/fields.ts";
import { fitsSizeLimit, parseDocument } from "../../shared/draft/parse_document.ts";
import { cutsNotice, publicPart } from "../../shared/draft/privacy.ts";
import { completeSections } from "../../shared/draft/section_state.ts";
import { heading, paragraph } from "../../shared/draft/tiptap.ts";
import { decideWrite } from "../../shared/draft/write_policy.ts";
import { toJson } from "../../shared/features/export/json.ts";
import { toMarkdown } from "../../shared/features/export/markdown.ts";
import { outlineOf } from "../../shared/features/export/outline.ts";
import { snapshotOf } from "../../shared/features/export/snapshot.ts";
import { readSources } from "../../shared/features/import/read_sources.ts";
import { sortSources } from "../../shared/features/import/sort_sources.ts";
import { allRoutes } from "../../shared/transports/all_routes.ts";
import { CASES } from "../../tools/bench/inputs/cases.ts";
import { faultOf, unmeasured } from "../../tools/bench/inputs/report.ts";

async function readSource(definition, source) {
  const given = typeof source === "string" ? { text: source } : { blocks: source };
  return await readSources(definition, sortSources(definition, [], [given]));
}

const EMPTY = completeSections(valueCanvas, {});
const icp = sectionOf(valueCanvas, "icp");
const text = (text) => ({ type: "text", text });
const withDrafts = (drafts) =>
  completeSections(
    valueCanvas,
    Object.fromEntries(
      Object.entries(drafts).map(([id, content]) => [id, { ...EMPTY[id], content }]),
    ),
  );
const withFields = (sections) =>
  withDrafts(Object.fromEntries(
    Object.entries(sections).map(([id, fields]) => [
      id,
      buildDocument(sectionOf(valueCanvas, id), fields),
    ]),
  ));

Deno.test("L6: a million combining marks are folded and clipped", () => {
  const heap = `É${"\u0301\u0316".repeat(500_000)}`;
  assert.match(fold(`${heap} X`), /^é\p{M}+ x$/u);
  assert.equal(clip(`ab ${heap}`, 500_000), "ab…");
});

Deno.test("L6: long runs of one word, of punctuation and of capitals are read", () => {
  assert.equal(wordsOf("客户".repeat(300_000)).length, 300_000);
  const words = "a ".repeat(100_000);
  assert.deepEqual(quoteLocator(`${words}${words}b`)(`${words}b`), {
    start: 200_000,
    end: 400_001,
  });
  assert.equal(splitList(`- a${"\nB".repeat(100_000)}`).length, 1);
  assert.equal(readRating(`a${" .".repeat(500_000)} b`), undefined);
  const marks = `a${"?".repeat(1_000_000)}b`;
  assert.equal(dictatedText("Could you change it to", marks), marks);
  // Each capital once doubled the time.
  const place = placeWithKey(valueCanvas, "icp.role");
  assert.equal(typeof isDoubtful(place, `${"A".repeat(60)}!`), "boolean");
});

Deno.test("L6: a fear and a prize of 100 KB of one word are still kept apart", () => {
  const words = "a ".repeat(50_000).trim();
  const drafts = withFields({
    deep_fear: { fear: words },
    prize: { statement: `${words}.\nCalm evenings.` },
  });
  assert.equal(publicPart(valueCanvas, drafts).fields.prize.statement, "Calm evenings.");
});

Deno.test("L6: past the limit on public text, the longest answers are cut, and the owner is told", () => {
  const fear = "I will lose the house and everyone will know that I failed";
  const padding = (length) => "Tea is hot. ".repeat(length / 12);
  // The cut falls a few words into the fear.
  const share = (LIMITS.public_characters - "Bakers".length) / 2;
  const drafts = withFields({
    deep_fear: { fear },
    icp: { role: "Bakers", context: padding(150_000) },
    prize: { statement: `${padding(share - 10)}${fear}. ${padding(1200)}` },
  });
  const shown = publicPart(valueCanvas, drafts);
  assert.equal(shown.fields.icp.role, "Bakers");
  assert.ok(shown.fields.icp.context.length > 99_000);
  assert.doesNotMatch(shown.fields.prize.statement, /I will/);
  assert.deepEqual(shown.shortened.map(({ key }) => key), ["icp.context", "prize.statement"]);
  assert.match(cutsNotice(valueCanvas, shown), /^The answers are over 200,000 characters in all/);
});

Deno.test("L5, L6: an import of too many entries, lines or characters is refused by its limit", async () => {
  const json = (sections) => `{"format":"value-canvas","sections":[${sections}]}`;
  const closing = `## What to do next\n- ${valueCanvas.checklist.at(-1)}`;
  const notes = `{"section_id":"icp","fields":{},"notes":[${"{},".repeat(300_000)}{}]}`;
  for (
    const [source, refusal] of [
      [json(`${"{},".repeat(330_000)}{}`), /at sections, there may be 100 entries at most/],
      [json(notes), /at sections\.0\.notes, there may be 5000 entries at most/],
      [json(`${"{},".repeat(2_000_000)}{}`), /over 1,000,000 keys and values/],
      [
        `## Ideal client\n### Role\nBakers\n${"# a\n".repeat(190_000)}${closing}`,
        /70,000 lines at most/,
      ],
      [
        `## ${icp.title}\n### Role\n${"a".repeat(6_000_000)}\n${closing}`,
        /2,800,000 characters at most/,
      ],
      [
        [{ kind: "list", ordered: true, items: [...Array(190_000).fill(""), closing] }],
        /70,000 lines at most/,
      ],
    ]
  ) await assert.rejects(readSource(valueCanvas, source), refusal);
  const lines = { type: "doc", content: [paragraph("a\n".repeat(5001))] };
  assert.throws(() => parseDocument(lines), /5,000 lines of text at most/);
});

Deno.test("L8: a section's waiting suggestions are no larger than a section", () => {
  const offer = (state, field) =>
    decideWrite(icp, state, { field, value: "a".repeat(150_000), mandate: "ask_first" });
  const first = offer(EMPTY.icp, "role");
  assert.equal(first.outcome, "suggested");
  assert.equal(offer(first.state, "context").outcome, "too_large");
});

Deno.test("L12: a section at its limit comes back from each format, however it was stored", async () => {
  const lines = Array.from({ length: 4000 }, (_, at) => `*${at % 10}`);
  const quoted = (depth, node) =>
    depth === 0 ? node : quoted(depth - 1, { type: "blockquote", content: [node] });
  const broken = {
    type: "paragraph",
    content: lines.flatMap((line) => [text(line), { type: "hardBreak" }]),
  };
  const layouts = [
    (rest) => [heading("Role"), paragraph(rest)],
    (rest) => [heading("Role"), quoted(17, broken), paragraph(rest)],
    (rest) => [paragraph(rest), heading("fit"), paragraph(lines.join("\n"))],
  ];
  for (const layout of layouts) {
    const draft = (length) => parseDocument({ type: "doc", content: layout("x".repeat(length)) });
    const content = draft(1 + LIMITS.document_bytes - JSON.stringify(draft(1)).length);
    const snapshot = snapshotOf(valueCanvas, "Full", withDrafts({ icp: content }));
    const json = toJson(snapshot, {
      title_is_own: true,
      pieces: {},
      voice: "",
      own_pieces: [],
      evidence: [],
      versions: [],
      comments: [],
    });
    assert.ok(json.length < 4_000_000);
    const word = outlineOf(valueCanvas, snapshot).flat();
    for (const source of [json, toMarkdown(valueCanvas, snapshot), word]) {
      const back = (await readSource(valueCanvas, source)).apply(EMPTY).sections.icp.content;
      assert.ok(fitsSizeLimit(parseDocument(back)));
      assert.deepEqual(readDraft(icp, back).fields, readDraft(icp, content).fields);
      assert.deepEqual(readDraft(icp, back).notes, readDraft(icp, content).notes);
    }
  }
});

Deno.test("the input benchmark has every route that takes a body, and can fail", () => {
  assert.deepEqual(unmeasured(allRoutes, CASES), []);
  assert.deepEqual(unmeasured(allRoutes, CASES.filter(({ route }) => route !== "stop")), ["stop"]);
  const fault = (status, cpuMs, text = "") => faultOf(CASES[0], { status, cpuMs, text });
  assert.equal(fault(200, 1000), undefined);
  const failed = [fault(200, 1010), fault(500, 0), fault(0, 0), fault(413, 0)];
  assert.ok([...failed, fault(200, 0, 'data: {"error":{}}')].every(Boolean));
});
