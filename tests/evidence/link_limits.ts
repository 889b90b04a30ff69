/** What keeps a customer link's strangers from harming its owner. */
import assert from "node:assert/strict";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import { draftOf } from "../support/api.ts";
import { startWorker } from "../support/worker.ts";
import { faultOf, LATE, PATIENT, RECEIVED, shown, strangerAt, withLink } from "./link_support.ts";

const FULL = [413, "link_answers"];
const times = (count: number, make) => Promise.all(Array.from({ length: count }, make));

function countsOf(answers) {
  const groups = Object.groupBy(answers, (answer) => faultOf(answer).join(" ").trim());
  return Object.fromEntries(Object.entries(groups).map(([key, { length }]) => [key, length]));
}

export function limitTests(test) {
  test("a flood is refused before the owner's lock, and they work on through it", async (stack) => {
    // Too few writes and reads for the owner, if strangers used any of them.
    await using worker = startWorker(stack, { WRITES_PER_MINUTE: "20", READS_PER_MINUTE: "20" });
    const { stranger, owner, client, id, add, entries, links } = await withLink(worker);
    const other = await withLink(stack);
    const statements = [{ ...shown(await stranger.page(), LATE), verdict: "no" }];
    const { token } = (await links.get(id)).link;
    const { sections: before } = await client.getDocument(id);
    await times(25, () => stranger.page());

    const flooder = strangerAt(stack, token);
    const flood = times(300, () => flooder.answer({ statements, missing: ["Spam ".repeat(200)] }));
    await owner.save("icp", { content: draftOf("icp", { nickname: "Flooded Flo" }) });
    await owner.say("Hello", { coach: "worksheet" });
    await add({ who: "Ines" });
    const counts = countsOf(await flood);
    await add({ who: "Tom" });

    // Each minute that the flood lasts admits 30.
    const admitted = counts[200];
    assert.ok(admitted >= 30 && admitted <= 60, JSON.stringify(counts));
    assert.deepEqual(counts, { 200: admitted, "429 link_answers_per_minute": 300 - admitted });
    assert.equal(stack.rpcs.count("save_customer_answer"), admitted);
    assert.equal((await entries()).length, admitted + 2);
    const { sections: after } = await client.getDocument(id);
    const others = (sections) =>
      sections.filter(({ section_id }) => section_id !== "icp")
        .map(({ draft, fields, status }) => ({ draft, fields, status }));
    assert.deepEqual(others(after), others(before));
    assert.equal((await owner.fields("icp")).nickname, "Flooded Flo");
    assert.deepEqual(await other.stranger.answer({ missing: ["Rent"] }), RECEIVED);
  });

  test("a link's rates are its own, and go with it", async (stack) => {
    const settings = { LINK_READS_PER_MINUTE: "1", LINK_ANSWERS_PER_MINUTE: "1" };
    await using worker = startWorker(stack, settings);
    const { links, id, tools } = await withLink(worker);
    const { link: share } = await tools.share(id);
    await tools.openShared(share.token);
    for (const _ of ["first", "opened again"]) {
      const stranger = strangerAt(worker, (await links.open(id)).link.token);
      await stranger.page();
      assert.deepEqual(faultOf(await stranger.call("GET")), [429, "link_reads_per_minute"]);
      assert.deepEqual(await stranger.answer({ missing: ["Rent"] }), RECEIVED);
      const refusal = await stranger.answer({ missing: ["Rent"] });
      assert.deepEqual(faultOf(refusal), [429, "link_answers_per_minute"]);
      assert.ok(refusal.body.error.retry_after_seconds > 0);
      await links.close(id);
    }
  });

  test("a canvas takes 200 answers and no more, and the owner's room is apart", async (stack) => {
    await using worker = startWorker(stack, { ...PATIENT, LINK_ANSWERS_PER_MINUTE: "1000" });
    const { stranger, links, id, add, entries, evidence } = await withLink(worker);
    await add({ who: "Ines" });
    const first = { answer_id: crypto.randomUUID(), missing: ["Rent"] };
    await stranger.answer(first);
    const answers = await times(210, () => stranger.answer({ missing: ["Rates"] }));
    assert.deepEqual(countsOf(answers), { 200: 199, "413 link_answers": 11 });
    assert.deepEqual(await stranger.page(), { takes_answers: false, greeting: "", groups: [] });
    const { answers: held, stopped } = await links.get(id);
    assert.deepEqual([held, stopped.cause], [200, "full"]);
    assert.deepEqual(await stranger.answer(first), RECEIVED, "a retry needs no room");

    await evidence.remove(id, (await entries())[0].entry_id);
    await add({ who: "Tom" });
    assert.equal((await stranger.page()).takes_answers, true);
    assert.deepEqual(await stranger.answer({ missing: ["Fuel"] }), RECEIVED);
  });

  test("answers count against the quota, and stop while the owner can still save", async (stack) => {
    const { stranger, owner, id, token, entries } = await withLink(stack);
    const used = async () => (await owner.expectOk("GET", "account")).storage.bytes;
    const withQuota = (bytes: number) =>
      startWorker(stack, { USER_STORAGE_BYTES: String(Math.round(bytes)) });
    const start = await used();
    await stranger.answer({ missing: ["a".repeat(1000)] });
    assert.ok(await used() > start + 1000);

    {
      await using worker = withQuota(await used() / 0.9 + 10);
      const { page, answer } = strangerAt(worker, token);
      const { groups: [, { statements: [prize] }] } = await page();
      const long = "😀".repeat(1000);
      const tooBig = await answer({ missing: [long], statements: [{ ...prize, words: long }] });
      assert.deepEqual(faultOf(tooBig), FULL, "one answer would have used the owner's tenth");
      assert.deepEqual(await answer({ missing: ["Rent"] }), RECEIVED);
      assert.deepEqual(faultOf(await answer({ missing: ["Rates"] })), FULL);
      assert.equal((await page()).takes_answers, false);

      const client = new ValueCanvasClient({
        ...worker,
        apiKey: stack.secretKey,
        userId: owner.id,
      });
      assert.equal((await client.customerLink.get(id)).stopped.cause, "storage");
      await client.saveSection(id, "prize", { content: draftOf("prize", { statement: "Afloat" }) });
    }
    assert.equal((await entries()).length, 2);
  });
}
