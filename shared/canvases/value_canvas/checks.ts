import type { CanvasDefinition, Check } from "../../definition/definition.ts";
import { pains } from "./sections/pains.ts";
import { payoffs } from "./sections/payoffs.ts";

function inEveryPain(field: string): string[] {
  return pains.map(({ id }) => `${id}.${field}`);
}

export const checks: Check[] = [
  {
    rule: "distinct",
    groups: [inEveryPain("symptom"), inEveryPain("struggle")],
    kind: "same_pain",
    message: "Three different pains give a customer three chances to recognise themselves.",
  },
  {
    rule: "amount",
    fields: inEveryPain("cost"),
    kind: "unmeasured_cost",
    message: "This cost names no amount. How much money or time is it, or how many clients?",
  },
];

export const review: CanvasDefinition["review"] = {
  reader: "Your ideal customer",
  pairing: {
    pairs: payoffs.map(({ id }, at) => ({
      field: `${id}.objective`,
      answers: `${pains[at].id}.symptom`,
    })),
    question: "whether getting that payoff would end its own pain",
    needs: "A review needs at least one pain and its payoff",
    holds: { kind: "payoff_answers_pain", message: "This payoff seems to answer its pain." },
    fails: { kind: "payoff_misses_pain", message: "This payoff may not answer its pain." },
  },
};
