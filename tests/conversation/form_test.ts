/** The payloads that a form sends. */
import assert from "node:assert/strict";
import { payloads } from "../../shared/contract/payloads.ts";
import { ANSWERS } from "../support/answers.ts";
import { Owner, SECTION_IDS } from "../support/api.ts";
import { stackTests } from "../support/stack.ts";

const test = stackTests();

test("what a form sends is saved exactly, with a receipt", async (stack) => {
  const owner = await new Owner(stack).startAt("interview");
  for (const name of ["My name is Sam", "skip", "5", "N/A", "vc:continue", '"Sam" \\ 3*4']) {
    await owner.say(payloads.fill("interview", { name, preferred_name: "" }));
    assert.equal((await owner.fields("interview")).name, name);
    assert.equal((await owner.history()).at(-2).content, name);
    assert.equal(owner.asking, "interview.company");
  }
  const mistakes = ["1. Rent, wages; tax", "- none"];
  const { undo } = await owner.say(payloads.fill("mistakes", { mistakes }));
  assert.deepEqual(await owner.fields("mistakes"), { mistakes });
  await owner.say(undo.payload);
  assert.deepEqual(await owner.fields("mistakes"), { mistakes: [] });
});

test("a form's payload with an unknown field or broken JSON is refused", async (stack) => {
  const owner = await new Owner(stack).startAt("prize");
  for (const json of ['{"cost":"x"}', '{"statement":5}', "{}", '{"statement":"x"']) {
    assert.equal((await owner.send(`vc:fill:prize:${json}`)).status, 400, json);
  }
});

test("a field that is left for later is asked again when nothing else is left", async (stack) => {
  const done = SECTION_IDS.filter((id) => !["signature_method", "prize"].includes(id));
  const owner = await new Owner(stack).startAt("signature_method", undefined, done);
  const asked = [];
  for (
    const message of [
      payloads.later("signature_method", "name"),
      payloads.fill("signature_method", { principles: ANSWERS.signature_method.principles }),
      payloads.fill("prize", ANSWERS.prize),
      "5",
      payloads.later("signature_method", "name"),
    ]
  ) {
    await owner.say(message);
    asked.push(owner.asking);
  }
  assert.deepEqual(asked, [
    "signature_method.principles",
    "prize.statement",
    "rating prize",
    "signature_method.name",
    "signature_method.name",
  ]);
  assert.match(owner.reply.text, /only question left/);
});
