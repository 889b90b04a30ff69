import assert from "node:assert/strict";
import { countPromptTokens, unchangedPrefix } from "../../tools/bench/prompt_size.ts";
import { startRelay } from "../../tools/bench/relay.ts";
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
  const coached = played.filter(({ turn }) => turn.rating === undefined);

  await t.step("the conversation finishes the canvas", () => {
    assert.equal(played.length, 60);
    assert.deepEqual(played[59].data.progress, { done: 12, total: 12 });
  });

  await t.step("a message takes one model call, and a bare rating none", () => {
    assert.deepEqual(
      played.map(({ requests }) => requests.length),
      CANVAS.map(({ rating }) => rating === undefined ? 1 : 0),
    );
  });

  await t.step("every turn takes two round trips to the database", () => {
    for (const { rpcs } of played) assert.deepEqual(rpcs, ["begin_turn", "commit_turn"]);
  });

  await t.step("a prompt is 2,000 tokens at most, and all of them 90,000", () => {
    const largest = Math.max(...played.map(({ requests }) => countPromptTokens(requests)));
    const total = countPromptTokens(played.flatMap(({ requests }) => requests));
    assert.ok(largest > 0 && largest <= 2000, `the largest prompt has ${largest} tokens`);
    assert.ok(total <= 90_000, `the canvas took ${total} prompt tokens`);
  });

  await t.step("within a section, at least half of a prompt is an unchanged prefix", () => {
    const pairs = coached.slice(1).map((later, index) => [coached[index], later])
      .filter(([earlier, later]) => earlier.turn.section === later.turn.section);
    assert.equal(pairs.length, 36);
    for (const [earlier, { requests, turn }] of pairs) {
      const share = unchangedPrefix(earlier.requests[0], requests[0]) / countPromptTokens(requests);
      assert.ok(share >= 0.5, `only ${share} is unchanged at "${turn.message}"`);
    }
  });

  await t.step("the canvas is stored in 300 KB at most", () => {
    const words = CANVAS.map(({ message }) => message).join("").length;
    assert.ok(stored > words && stored <= 300_000, `the canvas takes ${stored} bytes`);
  });

  await t.step("a button takes no model call, and two round trips", async () => {
    const other = new Thread(functions);
    const firstRating = CANVAS.findIndex(({ rating }) => rating !== undefined);
    const asked = (await other.playAll(CANVAS.slice(0, firstRating))).at(-1);
    const message = asked?.data.ui_elements?.at(-1)?.payload ?? "";
    assert.match(message, /^vc:rate:/);
    relay.take();
    const { requests, data } = await other.play({ ...CANVAS[firstRating], message });
    assert.equal(data.progress?.done, 1);
    assert.deepEqual(requests, []);
    assert.deepEqual(rpcsIn(relay.take().roundTrips), ["begin_turn", "commit_turn"]);
  });
});
