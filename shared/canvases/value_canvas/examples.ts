/** Worked examples for small models, about an invented adviser to bakeries. */
import type { Brief, Example } from "../../definition/definition.ts";
import { answered } from "../../definition/worked_turn.ts";
import { interview } from "./sections/interview.ts";

const QUESTION = "What do they want in place of thin margins?";

export const workedTurns: Example[] = [
  {
    says: "Hello, I want to make a start.",
    // A real greeting comes with this task too. Unless shown that it needs no saving, the model
    // saves the field's description.
    task: { fill: interview.fields.map(({ id }) => `${interview.id}.${id}`) },
    answer: { actions: [], asks: ["interview.name"], reply: "Welcome! What is your name?" },
  },
  {
    says: "Suggest some nicknames",
    answer: {
      actions: [
        { type: "offer_options", field: "icp.nickname", options: ["Busy Baker", "Early Riser"] },
      ],
      asks: ["icp.nickname"],
      reply: "Does one of these fit?",
    },
  },
  {
    says: "Yes, that customer will do.",
    answer: {
      actions: [{ type: "rate", sections: ["icp"], score: null, dictated: false }],
      asks: ["pain_1.symptom"],
      reply: "Good. What is their first problem?",
    },
  },
  {
    says: "4",
    task: { ask: "payoff_1.objective", question: QUESTION },
    answer: { actions: [], asks: ["payoff_1.objective"], reply: QUESTION },
  },
  answered("interview", "Advice for bakeries", { industry: "Advice for bakeries" }, [
    "specialty",
    "outcomes",
  ]),
  answered(
    "mistakes",
    "They trust full shelves, so they overbake. They fear complaints, so prices stay low.",
    {
      mistakes: [
        "They trust full shelves, so they overbake",
        "They fear complaints, so prices stay low",
      ],
    },
  ),
  answered(
    "icp",
    "I work with a bakery owner, with two shops in a market town. They love their craft, and call when the accounts show no profit. They are kind, can pay and come to trade fairs. Call them the Busy Baker.",
    {
      role: "A bakery owner",
      context: "Two shops in a market town",
      values: "Their craft",
      trigger: "The accounts show no profit",
      fit: "They are kind, can pay and come to trade fairs",
      nickname: "Busy Baker",
    },
  ),
  answered(
    "payoff_1",
    "They want healthy profit. Every product earns its place, without cheaper flour. Prices rest on true costs.",
    {
      objective: "Healthy profit",
      desire: "Every product earns its place",
      without: "Without cheaper flour",
      resolution: "Prices rest on true costs",
    },
  ),
  answered(
    "pain_2",
    "Mostly it is binned bread. They bag up unsold loaves at closing. It comes to a tenth of the bake, and one day the shop shuts.",
    {
      symptom: "Binned bread",
      struggle: "They bag up unsold loaves at closing",
      cost: "A tenth of the bake",
      consequence: "The shop shuts",
    },
  ),
];

const NOTES = `Jo Marsh here, from Proof & Margin. We advise bakeries.

My buyer is a bakery owner, keen on their craft.

First, binned bread. They bag up unsold loaves. It wastes a tenth of the bake.

Next, thin margins.`;

const fields = [
  ["Jo Marsh here", "interview.name", "Jo Marsh"],
  ["from Proof & Margin", "interview.company", "Proof & Margin"],
  ["We advise bakeries", "interview.industry", "Advising bakeries"],
  ["My buyer is a bakery owner", "icp.role", "A bakery owner"],
  ["keen on their craft", "icp.values", "Their craft"],
  ["First, binned bread", "pain_1.symptom", "Binned bread"],
  ["They bag up unsold loaves", "pain_1.struggle", "They bag up unsold loaves"],
  ["It wastes a tenth of the bake", "pain_1.cost", "A tenth of the bake"],
  ["Next, thin margins", "pain_2.symptom", "Thin margins"],
].map(([passage, field, value]) => ({ passage, field, value }));

export const importExample: Brief["importExample"] = { notes: NOTES, fields };
