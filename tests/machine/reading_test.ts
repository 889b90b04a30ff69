import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ApiError } from "../../shared/base/errors.ts";
import { splitList } from "../../shared/base/text/lists.ts";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { readButton } from "../../shared/coach/reading/clicks.ts";
import { readName, readPreferredName } from "../../shared/coach/reading/names.ts";
import { readRating } from "../../shared/coach/reading/ratings.ts";
import { readVerdict } from "../../shared/coach/reading/verdicts.ts";
import { worksheetCoach } from "../../shared/coach/worksheet/worksheet_coach.ts";
import { placesOf } from "../../shared/definition/places.ts";
import { PHASES } from "../../shared/machine/state.ts";
import { stateAt, turnAt } from "../../tools/doubt/turn_at.ts";
import { awkwardText, check } from "../support/property.ts";

function table(name: string, read: (text: string) => unknown, rows: [string, unknown][]) {
  Deno.test(name, () => assert.deepEqual(rows.map(([text]) => [text, read(text)]), rows));
}

Deno.test("a score is read back from any way of writing it", async () => {
  const words = ["zero", "One", "TWO", "three", "four", "five"];
  const forms = [
    (score) => `${score}`,
    (score) => words[score],
    (score) => `${score}/5`,
    (score) => `${score * 2} out of 10`,
    (score) => `${score} stars`,
    (score) => String.fromCharCode(0xff10 + score),
    (score) => String.fromCharCode(0x660 + score),
    (score) => "★".repeat(score) + "☆".repeat(5 - score),
  ];
  await check(fc.property(
    fc.integer({ min: 0, max: 5 }),
    fc.constantFrom(...forms),
    fc.constantFrom("", "  ", "I’d say ", "Call it a ", "hmm, maybe "),
    fc.constantFrom("", ".", "!", " ", "\r\n", ", thanks"),
    (score, form, lead, tail) => assert.equal(readRating(lead + form(score) + tail), score),
  ));
});

Deno.test("no text reads as a score outside 0 to 5", async () => {
  const unit = fc.constantFrom(..."0159-./, ★", "out of", "or", "ten", "٤", "e");
  await check(
    fc.property(fc.oneof(fc.string({ unit }), awkwardText), (text) => {
      for (const rating of [readRating(text), readVerdict(text).given]) {
        assert.ok(
          [0, 1, 2, 3, 4, 5, "off_scale", "unclear", true, undefined].includes(rating),
          `${rating}`,
        );
      }
    }),
    2000,
  );
});

table("a number in a sentence is not a bare rating", readRating, [
  ["4 staff", undefined],
  ["4, but change the cost", undefined],
  ["3.5", 3],
  ["11/10", "off_scale"],
  ["3-4", "off_scale"],
]);

Deno.test("a list gives the same items with any markers and line ends", async () => {
  const item = fc.array(fc.constantFrom("plan", "Café", "画布", "5k", "it,", "a;b", "x:"), {
    minLength: 1,
    maxLength: 8,
  }).map((words) => `${words.join(" ")} end`);
  const markers = [() => "", () => "- ", () => "* ", () => "•", (n) => `${n}. `, (n) => `(${n}) `];
  await check(fc.property(
    fc.array(item, { minLength: 2, maxLength: 9 }),
    fc.constantFrom(...markers),
    fc.constantFrom("\n", "\r\n", "\r", "\n\n", " \n  "),
    (items, marker, end) => {
      const text = items.map((each, at) => marker(at + 1) + each).join(end);
      assert.deepEqual(splitList(text), items);
    },
  ));
});

Deno.test("splitting a list loses no letter", async () => {
  const letters = (text: string) => text.match(/\p{L}/gu)?.join("") ?? "";
  await check(
    fc.property(awkwardText, awkwardText, (first, second) => {
      const text = `${first}\n${second}`;
      assert.equal(letters(splitList(text).join("")), letters(text));
    }),
    2000,
  );
});

table("items are told from the words around them", splitList, [
  ["They trust memory, so they underquote", ["They trust memory, so they underquote"]],
  ["Save 1,000 hours", ["Save 1,000 hours"]],
  ["She skips lunch, tea and sleep", ["She skips lunch, tea and sleep"]],
  ["They rush. So they redo it.", ["They rush. So they redo it."]],
  ["Look. Plan. Build.", ["Look.", "Plan.", "Build."]],
  ["*Plan* first\nBuild", ["*Plan* first", "Build"]],
  ["-5% a year\nBuild", ["-5% a year", "Build"]],
  ["Plan, build, and launch", ["Plan", "build", "launch"]],
  ["Survey:\n- Plan\n- Build", ["Survey:", "Plan", "Build"]],
  ["Here they are:\n- Plan\n- Build", ["Plan", "Build"]],
]);

table("a person's name", (text) => [readName("person", text).name, readPreferredName(text)], [
  ["Hi, I'm Odile Varga.", ["Odile Varga", undefined]],
  ["Odile Varga, but call me Dilly", ["Odile Varga", "Dilly"]],
  ["Sam Okoro Jr.", ["Sam Okoro Jr.", undefined]],
  ["李明", ["李明", undefined]],
]);

table("a business's name", (text) => readName("business", text).name, [
  ["The company is called “Keel & Compass”.", "Keel & Compass"],
  ["We Are Boats", "We Are Boats"],
  ["It's Keel Ltd.", "Keel Ltd."],
]);

table("where a request goes", (text) => turnAt("pain_3.struggle", text).goesTo, [
  ["Can I change my prize?", "prize.statement"],
  ["edit the symptom", "pain_3.symptom"],
  ["edit the cost", "pain_2.cost"],
  ["change the cost in pain 1", "pain_1.cost"],
  ["take me to pain one's cost please", "pain_1.cost"],
  ["skip to the method name", "signature_method.name"],
  ["can I change my last answer", "pain_3.symptom"],
  ["Changing suppliers eats their week", "pain_3.cost"],
  ["back to the prize", "prize.statement"],
  ["Fix leaking roofs", "pain_3.cost"],
]);

Deno.test("a symptom that holds a section's name is no request", () => {
  assert.deepEqual(turnAt("pain_2.symptom", "Back pain").saved, ["pain_2.symptom"]);
});

Deno.test("every example in a definition is saved in one turn", () => {
  for (const { key, field } of CANVAS_TYPES.flatMap(placesOf)) {
    for (const example of field.askedWith ? [] : field.examples) {
      assert.ok(turnAt(key, example).saved.includes(key), example);
    }
  }
});

Deno.test("any message is read, or refused as a damaged button", async () => {
  const unit = fc.constantFrom(
    ...["vc:", "go:", "rate:", "use:", "fill:", "answer:", "replace:", "prize:", "statement:"],
    ...[
      "mistakes:",
      "cost",
      "1",
      ":",
      "edit ",
      " to ",
      "{}",
      '{"statement":[]}',
      "remove ",
      " not ",
    ],
  );
  await check(
    fc.property(
      fc.oneof(fc.string({ unit }), awkwardText),
      fc.constantFrom(...PHASES),
      fc.constantFrom("prize.statement", "mistakes.mistakes", "interview.name"),
      (message, phase, key) => {
        const { definition, state } = stateAt(key);
        const input = { definition, message, recent: [] };
        const checkpoint = { ...state.checkpoint, phase };
        try {
          if (!readButton(definition, message)) {
            worksheetCoach({ ...input, state: { ...state, checkpoint } });
          }
        } catch (error) {
          assert.ok(error instanceof ApiError && error.status === 400 && message.includes("vc:"));
        }
      },
    ),
    600,
  );
});
