import assert from "node:assert/strict";
import { mistakesOn } from "../../tools/doubt/measure.ts";
import { readMessages } from "../../tools/doubt/messages.ts";

Deno.test("of 100 other messages at most 5 are stored, and of 100 answers at most 10 questioned", () => {
  const messages = readMessages("held_out");
  const answers = messages.filter(({ isAnswer }) => isAnswer);
  assert.deepEqual([messages.length, answers.length], [200, 100]);
  const { stored, questioned } = mistakesOn(messages);
  assert.ok(
    stored.length <= 5 && questioned.length <= 10,
    `${stored.length}, ${questioned.length}`,
  );
});
