import assert from "node:assert/strict";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { placeWithKey } from "../../shared/definition/places.ts";
import { hasAmount } from "../../shared/features/check/amounts.ts";

const listed = (text: string) => text.trim().split(/\s*[|\n]\s*/);

const MEASURES = listed(`
  £400 | 5k a year | 12% | EUR300 | ４００円 | 三个小时 | 两个晚上 | 利润的一半
  two evenings a week | a day a month | half their margin | Seventy-hour weeks | fifteen covers
  A tenth of the bake | A month's wages | One job a year | one client in five | about a third
  an hour every morning | They lose a whole weekend to it. | It costs them one day a week.
  one day of billable work | a client every quarter | a couple of grand | thousands a year
  a dozen orders | twice the price | They pay double. | half a day | Every weekend | a fortnight
  No one knows, but about £300 | One way or another, two days a month | a refund once a week
  They are up at 3am and lose ten hours a week | one full-time salary | It halves their profit.
  a few hours a week | a night's sleep every week | It takes two days.
`);

const NO_MEASURES = listed(`
  their evenings and peace of mind, one way or another | No one trusts them | no-one calls back
  one day they will lose a client | One day, they will give up. | a second thought | Lost money
  Stress every day | Often a lot | sleepless nights | hours and hours | years of goodwill
  their weekends | one of their biggest worries | one thing after another | back to square one
  time with the one they love | On the one hand money, on the other sleep | their number one worry
  Their #1 worry | half-hearted staff | They are half asleep | time with their other half
  that is half the battle | double bookings | They think twice before a holiday | the canteen
  fees to a third party | a bad quarter | They are in two minds | They worry 24/7 | B2B leads
  awake at 3am | up until two in the morning | stuck in the 9 to 5 | one-to-one time | Q4 sales
  a million little things | never a day off | energy at the end of a day | They call it a day
  no rise since 2019 | a lot every month | one-off fees | their sanity, one client at a time
  one step forward, two steps back | 一直很累 | 十分焦虑 | a good night's sleep | no two days are alike
  a day doesn't go by without worry | Half the time they are guessing.
`);

Deno.test("S16: a quantity is a measure, however it is put", () => {
  assert.deepEqual(MEASURES.filter((text) => !hasAmount(text)), []);
});

Deno.test("S16: a saying, a time of day or a bare unit is no measure", () => {
  assert.deepEqual(NO_MEASURES.filter(hasAmount), []);
});

Deno.test("S16: the examples of a field that needs an amount have one", () => {
  const examples = CANVAS_TYPES.flatMap((definition) =>
    definition.checks.flatMap((check) => check.fields ?? [])
      .flatMap((key) => placeWithKey(definition, key).field.examples)
  );
  assert.ok(examples.length > 0);
  assert.deepEqual(examples.filter((text) => !hasAmount(text)), []);
});
