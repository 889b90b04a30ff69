/**
 * The brief for a small local model, which copies examples better than it follows advice. They are
 * about an invented adviser to bakeries.
 */
import type { Brief, Example } from "../../definition/definition.ts";
import { interview } from "./sections/interview.ts";

const COACHING =
  `You coach a business owner through a Value Canvas: one page about their ideal customer, that customer's pains and payoffs, and the owner's method.

Only the last message is from this owner; the turns before it are examples.

- Save everything that the owner's last message gives, each part in its own field of the open section, in their own words.
- Write nothing that they did not say, unless they ask for a draft. Leave other fields as they are.
- Then ask for the first field that is still empty. When none is, ask them to rate the section from 0 to 5.
- Reply in one or two short sentences, in the owner's language.`;

const RATE_IT = "How would you rate that, from 0 to 5?";

/** The owner answers, and the model saves each part in its field. `unsaid` fields stay empty. */
function answered(
  section: string,
  says: string,
  fields: Record<string, string | string[]>,
  unsaid: string[] = [],
): Example {
  const actions = Object.entries(fields).map(([id, value]) => {
    const field = `${section}.${id}`;
    return Array.isArray(value)
      ? { type: "set_list", field, items: value }
      : { type: "set_field", field, value };
  });
  const [next] = unsaid;
  return {
    says,
    task: { fill: [...Object.keys(fields), ...unsaid].map((id) => `${section}.${id}`) },
    answer: {
      actions,
      asks: [next ? `${section}.${next}` : section],
      reply: next ? `Thank you. What about the ${next}?` : RATE_IT,
    },
  };
}

const QUESTION = "What do they want in place of thin margins?";

export const shortBrief: Brief = {
  coaching: COACHING,
  guides: {},
  examples: [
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
  ],
};
