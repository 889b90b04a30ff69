/** What a model proposes from a transcript. The call is invented. */
import assert from "node:assert/strict";
import { FEAR } from "../features/support.ts";
import { loseRpcAnswer } from "../support/rpcs.ts";
import { LATE, PARTS, PRIZE, withEvidence } from "./entries.ts";

const CAPTIONS = `WEBVTT

00:00:01.000 --> 00:00:04.000
<v Odile>Do launches run late?

00:00:04.000 --> 00:00:07.000
<v Ines>Every April, and it costs

00:00:07.000 --> 00:00:11.000
<v Ines>£4,000 each time! Parts are fine. Honestly it's finding fitters.
`;
const SAID = "Odile: Do launches run late?\n" +
  "Ines: Every April, and it costs £4,000 each time! Parts are fine. Honestly it's finding fitters.";

export function transcriptTests(test) {
  test("a transcript becomes a proposal with the text's own words, which counts after a yes", async (stack) => {
    const { evidence, id, part } = await withEvidence(stack);
    const marks = [
      { part: LATE, yes: 1, quote: "every april … 4,000 each time" },
      { part: PARTS, no: 1, quote: "We never run out of anything" },
      { part: PRIZE, yes: 2 },
      { part: "deep_fear.fear", yes: 1 },
    ];
    const raised = [{ quote: "it’s finding fitters", people: 3 }, { quote: "The rent" }];
    stack.model.next({
      json: { conversations: [{ who: "Ines", date: "Tuesday", marks, raised }] },
    });
    stack.rpcs.next("propose_entries", loseRpcAnswer);
    const { entries, remarks } = await evidence.readTranscript(id, {
      text: CAPTIONS,
      name: "ines.vtt",
    });
    assert.ok(stack.model.requests[0].prompt.includes(SAID));
    assert.ok(!stack.model.requests[0].prompt.includes(FEAR));

    assert.equal((await evidence.list(id)).entries.length, 1);
    const entry = await evidence.get(id, entries[0].entry_id);
    assert.deepEqual([entry.notes, entry.is_proposed], [SAID, true]);
    assert.deepEqual(entry.marks.map(({ part, quote, usable }) => [part, quote, usable]), [
      [LATE, "Every April … £4,000 each time!", false],
      [PARTS, "", false],
    ]);
    assert.deepEqual(entry.raised, [{ text: "it's finding fitters.", people: 1, usable: false }]);
    assert.match(remarks.join("\n"), /never run out.*The rent.*Prize has 2 answers.*deep_fear/s);

    assert.equal((await part(LATE)).current.asked, 0);
    await evidence.update(id, entry.entry_id, { base_version: 1, is_proposed: false });
    assert.equal((await part(LATE)).current.yes, 1);

    const again = await evidence.readTranscript(id, { text: SAID });
    assert.deepEqual(again.entries, (await evidence.list(id)).entries);
    assert.match(again.remarks.join(), /read this text before/);
    assert.deepEqual([again.entries.length, stack.model.requests.length], [1, 1]);
  });

  test("a text in which the model finds nobody is kept as notes, and a bad answer stores nothing", async (stack) => {
    const { evidence, id, entries } = await withEvidence(stack);
    stack.model.next({ text: "Sorry" }, { json: { conversations: [] } });
    await assert.rejects(evidence.readTranscript(id, { text: SAID }), { code: "model_failed" });
    assert.deepEqual(await entries(), []);
    const { entries: [kept], remarks } = await evidence.readTranscript(id, { text: SAID });
    assert.equal(kept.notes_start, SAID);
    assert.match(remarks[0], /kept as notes/);

    await assert.rejects(evidence.readTranscript(id, { text: "a ".repeat(60_000) }), {
      message: /119,999 characters.*100,000 at most/,
    });
  });
}

export function withoutModelTests(test) {
  test("with no model, a transcript is refused with what to do instead", async (stack) => {
    const { evidence, id } = await withEvidence(stack);
    await assert.rejects(evidence.readTranscript(id, { text: SAID }), {
      code: "invalid_request",
      message: /needs a model.*conversation's notes/,
    });
  });
}
