import assert from "node:assert/strict";
import * as fc from "fast-check";
import { figureChecker } from "../../shared/base/text/figures.ts";
import { awkwardText, check } from "../support/property.ts";

const CASES: [said: string, written: string, marked: string[]][] = [
  ["about 5k a year", "5,000 a year, or five thousand", []],
  ["4 grand of meat", "$4,000 of meat", ["$4,000"]],
  ["£400 a season", "$400 a season", ["$400"]],
  ["400 quid", "£400, or 400 pounds", []],
  ["forty staff", "40% of the staff", ["40%"]],
  ["1.800 euros, 1,5 Stunden", "€1,800 and 1.5 hours", []],
  ["a year and a half", "18 months", ["18 months"]],
  ["B2B clients", "One client, and two evenings a week", ["two evenings"]],
  ["４０人", "40 people", []],
  ["mil ochocientos euros y cuatro dias", "€1,800 and four days", []],
  ["dieciseis casas", "16 homes, in 17 towns", ["17 towns"]],
  ["zwölf Jahre, quatre-vingts clients", "12 years, 80 clients", []],
  ["achtzehnhundert Euro, un euro cinquante", "1.800 Euro, 1,50 €, 1,60 €", ["1,60 €"]],
  ["dal 25 al 50 per cento, tien procent", "50% and 10%", []],
  ["once the rent is due", "11 days, 2 weeks", ["11 days", "2 weeks"]],
];

Deno.test("a figure is marked only when its amount or its currency was never given", () => {
  const found = CASES.map(([said, written]) => [said, written, figureChecker(() => said)(written)]);
  assert.deepEqual(found, CASES);
});

Deno.test("a mark is a part of its text, and a text bears out its own figures", async () => {
  const unit = fc.constantFrom("£", "€", "1", "50", ",000", ".", "k", " ", "two ", "%", "days");
  await check(fc.property(fc.oneof(fc.string({ unit }), awkwardText), (text) => {
    for (const figure of figureChecker(() => "")(text)) assert.ok(text.includes(figure));
    assert.deepEqual(figureChecker(() => text)(text), []);
  }));
});
