/** Conversations that the owner records, and their counts. All the people are invented. */
import assert from "node:assert/strict";
import Papa from "papaparse";
import { subscribeToSections, ValueCanvasClient } from "../../shared/client/mod.ts";
import { exchange, finishedOwner } from "../conversation/support.ts";
import { FEAR, newCanvas } from "../features/support.ts";
import { ANSWERS } from "../support/answers.ts";
import { loseRpcAnswer } from "../support/rpcs.ts";
import { waitFor } from "../support/stack.ts";
import { startWorker } from "../support/worker.ts";

export const [LATE, PARTS, PRIZE] = ["pain_1.symptom", "pain_2.symptom", "prize.statement"];

export async function withEvidence(server) {
  const canvas = await newCanvas(server, ANSWERS);
  const { id, client: { evidence } } = canvas;
  return {
    ...canvas,
    evidence,
    add: (entry) => evidence.add(id, entry),
    entries: async () => (await evidence.list(id)).entries,
    part: async (key: string) =>
      (await evidence.list(id)).picture.parts.find(({ part }) => part === key),
  };
}

const counts = ({ asked, yes, partly, no }) => ({ asked, yes, partly, no });
const NONE = { asked: 0, yes: 0, partly: 0, no: 0 };

export function entryTests(test) {
  test("a retry or an edit that names no wording stays with the one that was tested", async (stack) => {
    const { add, part, edit, evidence, id } = await withEvidence(stack);
    const mark = { part: LATE, yes: 1, quote: "Every April" };
    const first = await add({ entry_id: "ines", marks: [mark] });
    await edit("pain_1", { symptom: "Staff quitting" });
    assert.deepEqual(await add({ entry_id: "ines", marks: [mark] }), first);
    await evidence.update(id, "ines", { base_version: 1, marks: [{ ...mark, usable: true }] });
    const { current, earlier: [{ wording, yes, quotes }] } = await part(LATE);
    assert.deepEqual(counts(current), NONE);
    assert.deepEqual([wording.headline, yes, quotes[0].usable], ["Late launches", 1, true]);

    const marks = [...first.marks, { part: LATE, no: 1, wording: current.wording }];
    await evidence.update(id, "ines", { base_version: 2, marks });
    await assert.rejects(evidence.update(id, "ines", { base_version: 3, marks: [mark] }), {
      message: /several wordings of Pain 1/,
    });
    await assert.rejects(add({ who: "Tom", marks: [{ part: LATE, verdict: "yes" }] }), {
      code: "invalid_request",
      message: /verdict/,
    });
  });

  test("the counts are of the people who were asked, and say nothing of the others", async (stack) => {
    const { add, part, evidence, id } = await withEvidence(stack);
    await add({ who: "Ines", marks: [{ part: LATE, yes: 1, quote: " Every April. " }] });
    await add({ who: "The boat show", people: 5, marks: [{ part: LATE, no: 4 }] });
    await add({
      who: "Tom",
      marks: [{ part: LATE, quote: "Define late" }, { part: PRIZE, partly: 1 }],
    });
    await add({ who: "Bea", raised: [{ text: "Finding fitters" }], marks: [{ part: PARTS }] });

    const { current } = await part(LATE);
    assert.deepEqual(counts(current), { asked: 6, yes: 1, partly: 0, no: 4 });
    assert.deepEqual(current.quotes.map(({ who, text, verdicts }) => [who, text, verdicts]), [
      ["Tom", "Define late", []],
      ["Ines", "Every April.", ["yes"]],
    ]);
    assert.deepEqual(counts((await part(PARTS)).current), NONE);
    const { picture, entries } = await evidence.list(id);
    assert.equal(picture.people, 8);
    assert.deepEqual(picture.raised.map(({ text }) => text), ["Finding fitters"]);
    assert.deepEqual(entries[0].marks, []);
    assert.deepEqual(picture.parts.map(({ title }) => title), [
      ...["Pain 1", "Pain 2", "Pain 3", "Payoff 1", "Payoff 2", "Payoff 3", "Prize"],
    ]);
  });

  test("a rewritten part starts from nothing, and gets its marks back with its old wording", async (stack) => {
    const { add, part, edit } = await withEvidence(stack);
    await add({ marks: [{ part: LATE, yes: 1, quote: "Every April" }] });
    await edit("pain_1", { symptom: "late  launches!", cost: "Another cost" });
    assert.equal((await part(LATE)).current.yes, 1, "case, spacing and a cost are no rewrite");

    for (const change of [{ symptom: "Staff quitting" }, { struggle: "Nobody rings." }]) {
      await edit("pain_1", change);
      const { current, earlier } = await part(LATE);
      assert.deepEqual([counts(current), current.quotes], [NONE, []]);
      assert.deepEqual(earlier.map(({ wording, yes, quotes }) => [wording, yes, quotes.length]), [
        [{ headline: "Late launches", detail: ANSWERS.pain_1.struggle }, 1, 1],
      ]);
    }
    await edit("pain_1", { symptom: "" });
    assert.equal((await part(LATE)).current, null);
    await edit("pain_1", {});
    const { current, earlier } = await part(LATE);
    assert.deepEqual([current.yes, earlier], [1, []]);
  });

  test("marks follow their wording when two pains trade places", async (stack) => {
    const owner = await finishedOwner(stack);
    const path = `canvas-tools/${owner.docId}/evidence`;
    await owner.expectOk("POST", path, { marks: [{ part: LATE, yes: 1 }, { part: PARTS, no: 1 }] });
    const actions = [{ type: "swap", sections: ["pain_1", "pain_2"] }];
    await exchange(stack, owner, "Swap the first two", { actions, reply: "Swapped." });
    const { parts } = (await owner.expectOk("GET", path)).picture;
    assert.deepEqual(
      parts.slice(0, 2).map((
        { current, earlier },
      ) => [current.wording.headline, current.yes, current.no, earlier]),
      [["Missing parts", 0, 1, []], ["Late launches", 1, 0, []]],
    );
  });

  test("the wording that is kept has nothing private in it", async (stack) => {
    const { add, edit } = await withEvidence(stack);
    await edit("pain_1", { struggle: `Owners ring. ${FEAR}` });
    const { marks: [{ wording }] } = await add({ marks: [{ part: LATE, yes: 1 }] });
    assert.equal(wording.detail, "Owners ring.");
  });

  test("an edit changes what it names, once, and never over another", async (stack) => {
    const { add, entries, evidence, id } = await withEvidence(stack);
    const notes = "A long talk. ".repeat(500);
    const first = { entry_id: "one", who: "Ines", notes, marks: [{ part: LATE, yes: 1 }] };
    stack.rpcs.next("save_entry", loseRpcAnswer);
    await assert.rejects(add(first), { code: "store_unavailable" });
    await Promise.all([add(first), add(first)]);
    await assert.rejects(add({ ...first, who: "Tom" }), { code: "version_conflict" });
    const [listed, ...others] = await entries();
    assert.deepEqual([others, listed.notes, listed.has_more_notes], [[], undefined, true]);

    // What a list gave can be sent back as it is.
    const edit = { ...listed, is_proposed: undefined, base_version: 1, held_on: "2026-11-30" };
    const edited = await evidence.update(id, "one", edit);
    assert.deepEqual([edited.notes, edited.marks, edited.version], [notes, listed.marks, 2]);
    assert.deepEqual(await evidence.update(id, "one", edit), edited);
    await assert.rejects(evidence.update(id, "one", { base_version: 1, notes: "Stale" }), {
      code: "version_conflict",
      details: { current_version: 2, retryable: false },
    });
    const racing = await Promise.allSettled(
      ["A", "B", "C"].map((who) => evidence.update(id, "one", { base_version: 2, who })),
    );
    assert.equal(racing.filter(({ status }) => status === "fulfilled").length, 1);

    await evidence.remove(id, "one");
    await evidence.remove(id, "one");
    await assert.rejects(evidence.get(id, "one"), { code: "not_found" });
    await assert.rejects(evidence.update(id, "one", edit), { code: "not_found" });
  });

  test("an entry that cannot be true is refused with the cause", async (stack) => {
    const { add, entries, edit, client } = await withEvidence(stack);
    await edit("prize", { statement: "" });
    const cases = [
      [{ marks: [{ part: LATE, yes: 1, no: 1 }] }, /Pain 1 has 2 answers.*with 1 person/],
      [{ people: 2, raised: [{ text: "Rent", people: 3 }] }, /3 people.*with 2 people/],
      [{ marks: [{ part: LATE, yes: 1 }, { part: LATE, no: 1 }] }, /two marks/],
      [{ marks: [{ part: "deep_fear.fear", yes: 1 }] }, /cannot be tested; the parts are pain_1/],
      [{ marks: [{ part: PRIZE, yes: 1 }] }, /Prize is not written yet/],
      [{ who: "Ines", held_on: "2026-02-30" }, /held_on.*YYYY-MM-DD/],
      [{ who: "Ines", held_on: "0000-01-01" }, /1900/],
      [{ who: " ", notes: "\u200b" }, /nothing to save/],
      [{ notes: "x".repeat(100_001) }, /notes.*100,000 characters/],
    ];
    for (const [entry, message] of cases) await assert.rejects(add(entry), { message });
    assert.deepEqual(await entries(), []);

    const { doc_id } = await client.createDocument({ agent_id: "mission-pitch" });
    await assert.rejects(client.evidence.add(doc_id, { who: "Ines" }), {
      message: /no parts to try/,
    });
  });

  test("another canvas type is tested on the parts that its definition names", async (stack) => {
    const { client } = await newCanvas(stack);
    const { doc_id } = await client.createDocument({ agent_id: "social-pitch" });
    const { parts } = (await client.evidence.list(doc_id)).picture;
    assert.deepEqual(parts.map(({ part }) => part), ["pain.problem", "fame.claim"]);
  });

  test("a full canvas or account takes no more, but words can still be withdrawn", async (stack) => {
    const { add, evidence, id, owner } = await withEvidence(stack);
    const quoted = { part: LATE, yes: 1, quote: "Every April", usable: true };
    await add({ entry_id: "one", marks: [quoted] });
    await stack.sql(
      `insert into evidence select user_id, doc_id, n::text, version, origin, is_proposed, who, held_on,
         people, notes, marks, raised from evidence, generate_series(1, 199) n where doc_id = $1`,
      [id],
    );
    await assert.rejects(add({ who: "Tom" }), { code: "too_large", message: /keeps 200 conv/ });
    await assert.rejects(evidence.readTranscript(id, { text: "Tom: no" }), { code: "too_large" });
    assert.equal(stack.model.requests.length, 0);
    await evidence.update(id, "one", { base_version: 1, notes: "More can be said of one" });

    await using worker = startWorker(stack, { USER_STORAGE_BYTES: "1000" });
    const { evidence: full } = new ValueCanvasClient({
      url: worker.url,
      apiKey: worker.secretKey,
      userId: owner.id,
    });
    await assert.rejects(full.update(id, "one", { base_version: 2, notes: "x".repeat(99) }), {
      message: /storage is full/,
    });
    await full.update(id, "one", { base_version: 2, marks: [{ ...quoted, usable: false }] });
    await full.update(id, "one", { base_version: 3, notes: "" });
    await full.remove(id, "one");
    await add({ who: "Tom" });
  });

  test("the sheet agrees with the entries, and no cell of it is a formula", async (stack) => {
    const { add, edit, evidence, id } = await withEvidence(stack);
    const formulas = [
      "=1+1",
      "+1+1",
      "-1+1\nmore",
      "@SUM(A1)",
      " \t=1+1",
      "\u200b=1",
      "＝1",
      "a;=1+1;b",
      "a\n=1",
    ];
    const plain = 'She said "no", twice; - and left\n- 東京 🚀';
    await add({
      who: "=HYPERLINK(1)",
      held_on: "2026-11-30",
      notes: plain,
      marks: [{ part: LATE, no: 1, quote: "Not us", usable: true }],
      raised: formulas.map((text) => ({ text })),
    });
    await add({ notes: "Only notes" });
    await edit("pain_1", { symptom: "Staff quitting" });

    const { name, text } = await evidence.exportCsv(id);
    assert.deepEqual([name, text[0]], ["Keel & Compass evidence.csv", "\ufeff"]);
    const rows = Papa.parse(text, { header: true, skipEmptyLines: true }).data;
    assert.deepEqual(Object.values(rows[0]), [
      ...["1", "'=HYPERLINK(1)", "2026-11-30", "Conversation", "1", "Pain 1", "Late launches"],
      ...[ANSWERS.pain_1.struggle, "No", "0", "0", "1", "", "Not us", "Yes", plain],
    ]);
    assert.deepEqual([rows.length, rows.at(-1).Notes], [formulas.length + 2, "Only notes"]);
    assert.deepEqual(
      rows.slice(1, -1).map((row) => row["Their words"].replaceAll("'", "")),
      formulas.map((formula) => formula.trim()),
    );
    for (const delimiter of [",", ";", "\t"]) {
      const cells = Papa.parse(text, { delimiter }).data.flat();
      assert.deepEqual(cells.filter((cell) => /^[\s\u200b]*([=@＝]|[+-]\S)/.test(cell)), []);
    }
  });

  test("the owner hears of each change, and a deleted entry leaves one event", async (stack) => {
    const user = await stack.guest();
    const client = new ValueCanvasClient({
      url: stack.url,
      apiKey: stack.publishableKey,
      accessToken: user.token,
    });
    const { doc_id } = await client.createDocument();
    const heard = [];
    let isLive = false;
    const leave = subscribeToSections(user.supabase, user.id, {
      onChange() {},
      onEvidence: (change) => heard.push(change.doc_id),
      onConnection: (connected) => isLive = connected,
    });
    await waitFor(() => isLive);
    const { entry_id } = await client.evidence.add(doc_id, { who: "Ines" });
    await waitFor(() => heard.length === 1);
    await client.evidence.remove(doc_id, entry_id);
    await waitFor(() => heard.length === 2);
    await leave();
    assert.deepEqual(heard, [doc_id, doc_id]);
    const kept = await stack.sql("select from realtime.messages where topic = $1", [
      `user:${user.id}`,
    ]);
    assert.equal(kept.length, 1);
  });
}
