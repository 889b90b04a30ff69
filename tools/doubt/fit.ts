/** Fits a weight to each trait, by logistic regression. The same messages give the same weights. */
import { splitList } from "../../shared/base/text/lists.ts";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { traitsOf } from "../../shared/coach/doubt/traits.ts";
import { placesOf } from "../../shared/definition/places.ts";
import type { LabelledMessage } from "./messages.ts";

const PENALTY = 0.3;
const ROUNDS = 300;
const RATE = 0.5;
/** The weights ship in the functions' bundle, so only the telling ones are kept. */
const MOST_TRAITS = 9000;

interface Sample {
  traits: Map<string, number>;
  isAnswer: boolean;
}

/** Full-batch AdaGrad with an L2 penalty. */
function regress(samples: readonly Sample[], traits: readonly string[]): Map<string, number> {
  const indexOf = new Map(traits.map((trait, at) => [trait, at]));
  const rows = samples.map((sample) =>
    [...sample.traits].flatMap(([trait, strength]) => {
      const index = indexOf.get(trait);
      return index === undefined ? [] : [{ index, strength }];
    })
  );
  const weights = new Float64Array(traits.length);
  const squares = new Float64Array(traits.length);
  for (let round = 0; round < ROUNDS; round++) {
    const slopes = weights.map((weight) => PENALTY * weight);
    for (const [at, row] of rows.entries()) {
      const doubt = row.reduce((sum, { index, strength }) => sum + strength * weights[index], 0);
      const error = 1 / (1 + Math.exp(-doubt)) - Number(!samples[at].isAnswer);
      for (const { index, strength } of row) slopes[index] += strength * error;
    }
    for (const [trait, slope] of slopes.entries()) {
      squares[trait] += slope * slope;
      weights[trait] -= RATE * slope / Math.sqrt(squares[trait] + 1);
    }
  }
  return new Map(traits.map((trait, at) => [trait, weights[at]]));
}

export function fitWeights(messages: readonly LabelledMessage[]): Map<string, number> {
  const places = new Map(CANVAS_TYPES.flatMap(placesOf).map((place) => [place.key, place]));
  const examples = [...places.values()].flatMap(({ key, field }) =>
    field.examples.map((text) => ({ key, text, isAnswer: true }))
  );
  const samples = [...messages, ...examples].flatMap(({ key, isAnswer, text }) => {
    const place = places.get(key);
    if (!place) throw new RangeError(`No canvas has the field ${key}`);
    // A list may also be sent one item at a time.
    const [item, ...others] = isAnswer && place.field.items ? splitList(text) : [];
    return [text, ...others.length > 0 ? [item, others[0]] : []]
      .map((each) => ({ isAnswer, traits: traitsOf(place, each) }));
  });
  const uses = Map.groupBy(samples.flatMap(({ traits }) => [...traits.keys()]), (trait) => trait);
  const repeated = [...uses].filter(([, { length }]) => length > 1).map(([trait]) => trait);
  const worth = ([trait, weight]: [string, number]): number =>
    Math.abs(weight) * (uses.get(trait)?.length ?? 0) ** 0.25;
  const telling = [...regress(samples, repeated)]
    .sort((first, second) => worth(second) - worth(first))
    .slice(0, MOST_TRAITS).map(([trait]) => trait);
  return regress(samples, telling);
}

/** A trait as a digit, for the ASCII characters that it shares with the one before, and the rest. */
function packed(trait: string, before = ""): string {
  let shared = 0;
  while (shared < 9 && trait[shared] <= "~" && trait[shared] === before[shared]) shared++;
  return `${shared}${trait.slice(shared)}`;
}

/** As `weights.json` has them: in tenths, each with its traits. */
export function weightTable(weights: Map<string, number>): Record<string, string> {
  const byWeight = Map.groupBy(
    weights.keys(),
    (trait) => Math.round(10 * (weights.get(trait) ?? 0)),
  );
  return Object.fromEntries(
    [...byWeight].filter(([weight]) => weight !== 0).sort(([first], [second]) => first - second)
      .map((
        [weight, traits],
      ) => [weight, traits.sort().map((trait, at) => packed(trait, traits[at - 1])).join("|")]),
  );
}
