import assert from "node:assert/strict";
import { readSettings } from "../../shared/base/settings.ts";
import { RESERVED_TOKENS_PER_CALL } from "../../shared/model/chat_model.ts";
import { countPromptTokens, tokensAfterPrefix } from "../../tools/bench/prompt_size.ts";
import { startRelay } from "../../tools/bench/relay.ts";
import { median, sum } from "../../tools/bench/report.ts";
import { CANVAS } from "../../tools/bench/script.ts";
import { rowBytes } from "../../tools/bench/storage.ts";
import { type Played, Thread } from "../../tools/bench/thread.ts";
import { stackTests } from "../support/stack.ts";
import { functionsBehind } from "./support.ts";

const test = stackTests();

/** A turn renews its lease every five seconds, which only a slow machine reaches here. */
function rpcsIn(roundTrips: string[]) {
  return roundTrips.map((line) => line.match(/\/rpc\/(\w+)/)?.[1] ?? line)
    .filter((name) => name !== "renew_lease");
}

test("a canvas of 60 turns keeps to its budget", async (stack, t) => {
  using relay = await startRelay(stack.url);
  await using functions = functionsBehind(stack, relay.url);
  // A worker's first request may also fetch the signing keys.
  await new Thread(functions).play(CANVAS[0]);
  relay.take();

  const bytesBefore = await rowBytes(stack);
  const thread = new Thread(functions);
  const played: (Played & { rpcs: string[] })[] = [];
  for (const turn of CANVAS) {
    played.push({ ...await thread.play(turn), rpcs: rpcsIn(relay.take().roundTrips) });
  }
  const stored = await rowBytes(stack) - bytesBefore;

  await t.step("the conversation finishes the canvas", () => {
    assert.equal(played.length, 60);
    assert.deepEqual(played[59].data.progress, { done: 12, total: 12 });
  });

  await t.step("a turn takes one model call", () => {
    assert.deepEqual(played.map(({ requests }) => requests.length), CANVAS.map(() => 1));
  });

  await t.step("every turn takes two round trips to the database", () => {
    for (const { rpcs } of played) assert.deepEqual(rpcs, ["begin_turn", "commit_turn"]);
  });

  await t.step("a prompt is 10,000 tokens at most", () => {
    const largest = Math.max(...played.map(({ requests }) => countPromptTokens(requests)));
    assert.ok(largest > 0 && largest <= 10_000, `the largest prompt has ${largest} tokens`);
  });

  await t.step("the median call has 2,500 tokens at most that the last call had not", () => {
    const fresh = played.slice(1)
      .map(({ requests }, index) => tokensAfterPrefix(played[index].requests[0], requests[0]));
    assert.ok(median(fresh) > 0 && median(fresh) <= 2500, `the median is ${median(fresh)}`);
  });

  await t.step("a day's tokens pay for several canvases, and a reservation for one call", () => {
    const calls = played.map(({ requests }) => countPromptTokens(requests));
    const env = { SUPABASE_URL: stack.url, SUPABASE_SERVICE_ROLE_KEY: stack.secretKey };
    assert.ok(readSettings((name) => env[name]).limits.user_tokens_per_day >= 3 * sum(calls));
    assert.ok(RESERVED_TOKENS_PER_CALL >= Math.max(...calls));
  });

  await t.step("the canvas is stored in 300 KB at most", () => {
    const words = CANVAS.map(({ message }) => message).join("").length;
    assert.ok(stored > words && stored <= 300_000, `the canvas takes ${stored} bytes`);
  });

  await t.step("a button takes one model call, and two round trips", async () => {
    const other = new Thread(functions);
    const firstRating = CANVAS.findIndex(({ rating }) => rating !== undefined);
    const asked = (await other.playAll(CANVAS.slice(0, firstRating))).at(-1);
    const message = asked?.data.ui_elements?.at(-1)?.payload ?? "";
    assert.match(message, /^vc:rate:/);
    relay.take();
    const { requests, data } = await other.play({ ...CANVAS[firstRating], message });
    assert.equal(data.progress?.done, 1);
    assert.equal(requests.length, 1);
    assert.deepEqual(rpcsIn(relay.take().roundTrips), ["begin_turn", "commit_turn"]);
  });
});
