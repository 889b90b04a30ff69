import assert from "node:assert/strict";
import { RECENT_MESSAGES } from "../../shared/coach/model/history.ts";
import { rowsRead, startExplainer, useAndDeleteCanvas } from "../../tools/bench/plans.ts";
import { countPromptTokens } from "../../tools/bench/prompt_size.ts";
import { CANVAS, longThreadTurn } from "../../tools/bench/script.ts";
import { copyUser, rowBytes, rowBytesByTable } from "../../tools/bench/storage.ts";
import { Thread } from "../../tools/bench/thread.ts";
import { stackTests } from "../support/stack.ts";
import { functionsBehind } from "./support.ts";

const test = stackTests({ postgres: true });

/** Counts that outlive a canvas, so that deleting one does not reset a limit. */
const COUNTERS = [
  "public.daily_usage",
  "private.project_usage",
  "private.rate_windows",
  "private.stored_bytes",
];

test("a turn costs no more in a long thread or a full database", async (stack, t) => {
  await using explainer = await startExplainer(stack.postgres!.url, stack.url);
  await using explained = functionsBehind(stack, explainer.url);
  await using plain = functionsBehind(stack, stack.url);

  const neighbour = new Thread(plain);
  await neighbour.playAll(CANVAS.slice(0, 3));
  await copyUser(stack, neighbour.userId, 10_000);
  const tablesBefore = await rowBytesByTable(stack);
  const bytesBefore = await rowBytes(stack);

  const thread = new Thread(plain);
  const watched = () => new Thread(explained, thread.userId, thread.threadId);
  let turns = 0;
  let largest = 0;
  async function costOfTurn(number: number) {
    while (++turns < number) {
      largest = Math.max(
        largest,
        countPromptTokens((await thread.play(longThreadTurn(turns))).requests),
      );
    }
    const { requests, data } = await watched().play(longThreadTurn(number));
    assert.equal(data.saved?.length, 1);
    const calls = explainer.take().filter(({ rpc }) => rpc !== "renew_lease");
    const bytes = await rowBytes(stack) - bytesBefore;
    return { tokens: countPromptTokens(requests), calls, bytes };
  }
  const [at50, at100, at450, at500] = [
    await costOfTurn(50),
    await costOfTurn(100),
    await costOfTurn(450),
    await costOfTurn(500),
  ];

  await t.step("no prompt up to turn 500 is over 16,000 tokens", () => {
    assert.ok(at500.tokens > at50.tokens, "the later prompt holds more of the conversation");
    assert.ok(Math.max(largest, at500.tokens) <= 16_000, `one has ${largest} tokens`);
  });

  await t.step("turn 500 reads no more messages than the model can be shown", () => {
    const [early, late] = [rowsRead(at50.calls), rowsRead(at500.calls)];
    assert.ok(
      early > 0 && late <= early + RECENT_MESSAGES - 2 * 49,
      `${early} rows became ${late}`,
    );
  });

  await t.step("storage grows in proportion to the conversation", () => {
    const [early, late] = [at100.bytes - at50.bytes, at500.bytes - at450.bytes];
    assert.ok(early > 0 && late <= early * 1.02, `50 turns took ${early} bytes, later ${late}`);
  });

  await t.step("no statement reads through other users' rows", async () => {
    await useAndDeleteCanvas(watched());
    const scans = [...at500.calls, ...explainer.take()]
      .flatMap(({ rpc, scans }) => scans.map((scan) => ({ rpc, ...scan })));
    assert.ok(
      scans.some(({ rpc, table }) => rpc === "delete_document" && table === "public.messages"),
    );
    // The thread has about 1,000 messages, and each table holds at least 10,000 rows of others.
    assert.deepEqual(scans.filter(({ rowsRead }) => rowsRead > 2000), []);
  });

  await t.step("deleting the canvas leaves only the usage counters", async () => {
    const changed = Object.entries(await rowBytesByTable(stack))
      .filter(([table, bytes]) => bytes !== tablesBefore[table] && !COUNTERS.includes(table));
    assert.deepEqual(changed, []);
    const stored = "select bytes from private.stored_bytes where user_id = $1";
    assert.deepEqual(await stack.sql(stored, [thread.userId]), [{ bytes: 0 }]);
  });
});
