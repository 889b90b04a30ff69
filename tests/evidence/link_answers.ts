/** What becomes of a customer's answer. All the people are invented. */
import assert from "node:assert/strict";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import { ANSWERS } from "../support/answers.ts";
import { loseRpcAnswer } from "../support/rpcs.ts";
import { faultOf, LATE, PARTS, RECEIVED, shown, withLink } from "./link_support.ts";

const PRIZE = ANSWERS.prize.statement as string;

export function answerTests(test) {
  test("an answer is one person's entry, in their words, and never usable", async (stack) => {
    const { token, entries, evidence, id } = await withLink(stack);
    const visitor = new ValueCanvasClient({ url: stack.url, apiKey: stack.publishableKey });
    const page = await visitor.customerLink.page(token);
    const words = "<img src=x onerror=alert(1)> '); drop table evidence; --\n=1+1 🛥️";
    await visitor.customerLink.answer(token, {
      answer_id: crypto.randomUUID(),
      who: " Ines\nMaria ",
      statements: [
        { ...shown(page, PRIZE), words: ` ${words}\0`, usable: true },
        shown(page, PARTS),
        { ...shown(page, LATE), verdict: "partly", yes: 40 },
      ],
      missing: ["Staff quitting", " \u200b"],
      people: 40,
      origin: "owner",
      notes: "Mine",
    });
    const [{ entry_id, created_at: _, held_on, ...entry }] = await entries();
    const none = { yes: 0, partly: 0, no: 0, quote: "", usable: false };
    assert.deepEqual(entry, {
      version: 1,
      origin: "link",
      is_proposed: false,
      who: "Ines Maria",
      people: 1,
      marks: [{
        ...none,
        part: "pain_1.symptom",
        wording: { headline: LATE, detail: ANSWERS.pain_1.struggle },
        partly: 1,
      }, {
        ...none,
        part: "prize.statement",
        wording: { headline: PRIZE, detail: "" },
        quote: words,
      }],
      raised: [{ text: "Staff quitting", people: 1, usable: false }],
      notes_start: "",
      has_more_notes: false,
    });
    assert.match(held_on, /^\d{4}-\d\d-\d\d$/);
    assert.equal((await evidence.get(id, entry_id)).who, "Ines Maria");
  });

  test("an answer is about the wording that was seen, through a rewrite and a swap", async (stack) => {
    const { stranger, edit, part } = await withLink(stack);
    const stale = await stranger.page();
    await edit("pain_1", ANSWERS.pain_2);
    await edit("pain_2", { symptom: "Staff quitting" });
    const statements = [
      { ...shown(stale, LATE), verdict: "no" },
      { ...shown(stale, PARTS), verdict: "yes" },
    ];
    assert.deepEqual(await stranger.answer({ statements }), RECEIVED);

    const [first, second] = [await part("pain_1.symptom"), await part("pain_2.symptom")];
    assert.deepEqual([first.current.wording.headline, first.current.yes], [PARTS, 1]);
    assert.deepEqual(first.earlier.map(({ wording, no }) => [wording.headline, no]), [[LATE, 1]]);
    assert.deepEqual([second.current.asked, second.earlier], [0, []]);

    const moved = { ...shown(await stranger.page(), PARTS), verdict: "yes" };
    for (const other of statements) {
      const { body } = await stranger.answer({ statements: [other, moved] });
      assert.match(body.error.message, /answered twice/);
    }
    await edit("pain_2", {});
    assert.equal((await stranger.page()).groups[0].statements.length, 2, "one wording shows once");
  });

  test("a forged, empty or overlong answer is refused with its cause", async (stack) => {
    const { stranger, entries } = await withLink(stack);
    const page = await stranger.page();
    const late = { ...shown(page, LATE), verdict: "yes" };
    const cases = [
      [{ statements: [{ ...late, headline: "Buy my pills" }] }, 400, /not one that this link/],
      [{ statements: [{ ...late, detail: "" }] }, 400, /not one that this link/],
      [{ statements: [{ ...late, seal: shown(page, PARTS).seal }] }, 400, /not one that this link/],
      [{ statements: [{ ...late, seal: "" }] }, 400, /statements.0.seal must be as the page/],
      [{ statements: [{ ...late, verdict: "toString" }] }, 400, /statements.0.verdict/],
      [{ statements: [late, { ...late, verdict: "no" }] }, 400, /answered twice/],
      [{ statements: [{ ...late, words: "Mine" }] }, 400, /no box for them/],
      [{ missing: ["One", "Two"] }, 400, /more texts than the page has boxes/],
      [{ who: "Ines", statements: [shown(page, LATE)], missing: [" "] }, 400, /nothing to send/],
      [{ statements: [late], answer_id: "1" }, 400, /answer_id must be 16 to 128/],
      [{ statements: [late], who: "a".repeat(101) }, 413, /who may be 100 characters/],
      [{ missing: ["a".repeat(1001)] }, 413, /missing.0 may be 1,000 characters/],
      [{ statements: [late], padding: "a".repeat(64_000) }, 413, /may be 64 KB at most/],
    ] as const;
    for (const [answer, status, cause] of cases) {
      const refusal = await stranger.answer(answer);
      assert.equal(refusal.status, status, String(cause));
      assert.match(refusal.body.error.message, cause);
    }
    assert.deepEqual(await entries(), []);
  });

  test("the longest answer that the page can make is taken", async (stack) => {
    const { stranger, edit, entries } = await withLink(stack);
    for (const [at, letter] of [..."𠮷𠮟𠀋"].entries()) {
      await edit(`pain_${at + 1}`, { symptom: letter.repeat(700), struggle: "😀".repeat(700) });
    }
    await edit("prize", { statement: "😀".repeat(700) });
    const text = "😀".repeat(1000);
    const statements = (await stranger.page()).groups.flatMap(({ statements, words }) =>
      statements.map((each) => ({ ...each, verdict: "yes", words: words ? text : "" }))
    );
    const answer = { who: "😀".repeat(100), statements, missing: [text] };
    assert.deepEqual(await stranger.answer(answer), RECEIVED);
    assert.equal((await entries())[0].marks.length, 4);
  });

  test("a repeat is stored once, and a changed one is refused, not dropped", async (stack) => {
    const { stranger, entries, evidence, id } = await withLink(stack);
    const page = await stranger.page();
    const statements = [LATE, PARTS].map((each) => ({ ...shown(page, each), verdict: "yes" }));
    const answer = { answer_id: crypto.randomUUID(), who: "Tom", statements, missing: ["Rent"] };
    stack.rpcs.next("save_customer_answer", loseRpcAnswer);
    const taps = await Promise.all([1, 2, 3].map(() => stranger.answer(answer)));
    assert.deepEqual(taps, [RECEIVED, RECEIVED, RECEIVED]);

    const [{ entry_id }] = await entries();
    await evidence.update(id, entry_id, {
      base_version: 1,
      who: "Tom from the club",
      raised: [{ text: "Rent", usable: true }],
    });
    const before = await entries();
    const reordered = { ...answer, statements: statements.toReversed() };
    assert.deepEqual(await stranger.answer(reordered), RECEIVED);
    for (const change of [{ who: "Thomas" }, { missing: ["Rates"] }, { statements: [] }]) {
      const refusal = await stranger.answer({ ...answer, ...change });
      assert.deepEqual(faultOf(refusal), [409, "request_id_reused"]);
    }
    assert.deepEqual([before.length, await entries()], [1, before]);
  });

  test("an answer's id cannot name an entry that is already there", async (stack) => {
    const { stranger, entries, add } = await withLink(stack);
    await stranger.answer({ missing: ["First"] });
    await add({ who: "Bea" });
    const before = await entries();
    for (const { entry_id } of before) {
      assert.deepEqual(await stranger.answer({ answer_id: entry_id, missing: ["Mine"] }), RECEIVED);
    }
    assert.deepEqual((await entries()).slice(2), before);
  });
}
