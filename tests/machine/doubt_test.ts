import assert from "node:assert/strict";
import { mistakesOn } from "../../tools/doubt/measure.ts";
import { readMessages } from "../../tools/doubt/messages.ts";

for (const set of ["ordinary_1", "ordinary_2"] as const) {
  Deno.test(`${set}: at most 5 of 100 non-answers are stored, and 10 of 100 answers questioned`, () => {
    const messages = readMessages(set);
    const answers = messages.filter(({ isAnswer }) => isAnswer);
    assert.deepEqual([messages.length, answers.length], [200, 100]);
    const { stored, questioned } = mistakesOn(messages);
    assert.ok(stored.length <= 5, `${stored.length} were stored`);
    assert.ok(questioned.length <= 10, `${questioned.length} were questioned`);
  });
}
