/** Random free text, through the real functions and database. */
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { readMessages } from "../../tools/doubt/messages.ts";
import { ANSWERS } from "../support/answers.ts";
import { Owner, SECTION_IDS } from "../support/api.ts";
import { awkwardText, check } from "../support/property.ts";
import { stackTests } from "../support/stack.ts";

const test = stackTests();

const answer = fc.constantFrom(...Object.values(ANSWERS).flatMap(Object.values).flat());
const place = fc.constantFrom(
  "the cost",
  "pain 1 cost",
  "the steps",
  "the mistakes",
  "the prize",
  "my name",
);
const message = fc.oneof(
  { weight: 3, arbitrary: answer },
  { weight: 2, arbitrary: place.map((name) => `edit ${name}`) },
  fc.array(answer, { minLength: 2, maxLength: 4 }).map((lines) => lines.join("\n")),
  fc.tuple(place, answer).map(([name, text]) => `change ${name} to ${text}`),
  fc.constantFrom("remove 2", "change 1 to Plan first", "2. Plan first", "go back", "undo"),
  fc.constantFrom("yes", "no", "5", "2", "cancel", "skip", "done", "Sorry, I meant £800"),
  fc.constantFrom(...readMessages("hard").map(({ text }) => text)),
  awkwardText.map((text) => `a${text}`),
);

async function answersOf(owner: Owner) {
  const { sections } = JSON.parse(await owner.exported("json"));
  return Object.fromEntries(
    sections.flatMap(({ section_id, fields }) =>
      Object.entries(fields).map(([id, value]) => [`${section_id}.${id}`, value])
    ),
  );
}

test("no free text loses an answer without a receipt whose Undo brings it back", async (stack) => {
  let losses = 0;
  const start = fc.constantFrom("pain_1", "signature_method", "mistakes");
  const messages = fc.array(message, { minLength: 25, maxLength: 25 });
  await check(
    fc.asyncProperty(start, messages, async (section, texts) => {
      const done = SECTION_IDS.filter((id) => id !== section && id !== "pain_2");
      const owner = await new Owner(stack).startAtRating(section, done);
      let before = await answersOf(owner);
      for (const text of texts) {
        const { changes, undo } = await owner.say(text);
        const after = await answersOf(owner);
        const changed = Object.keys(before).filter((key) => `${before[key]}` !== `${after[key]}`);
        assert.deepEqual(
          changes.map((each) => [`${each.section_id}.${each.field_id}`, each.before]),
          changed.map((key) => [key, before[key]]),
        );
        const loses = (key: string) =>
          [before[key]].flat().some((old) => old && ![after[key]].flat().includes(old));
        if (!changed.some(loses)) before = after;
        else {
          losses++;
          await owner.say(undo.payload);
          assert.deepEqual(await answersOf(owner), before, text);
        }
      }
    }),
    6,
  );
  assert.ok(losses >= 10, `only ${losses} messages replaced anything, which proves too little`);
});
