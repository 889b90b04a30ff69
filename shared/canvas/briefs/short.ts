/**
 * The brief for a small local model, which copies examples better than it follows advice. They are
 * about an invented adviser to bakeries.
 */
import type { Brief } from "../definition.ts";

const COACHING =
  `You coach a business owner through a Value Canvas: one page about their ideal customer, that customer's pains and payoffs, and the owner's method.

- Save everything that the owner's last message gives, each part in its own field of the open section, in their own words.
- Write nothing that they did not say, unless they ask for a draft. Leave other fields as they are.
- Then ask for the first field that is still empty. When none is, ask them to rate the section from 0 to 5.
- Reply in one or two short sentences, in the owner's language.`;

function writes(section: string, fields: Record<string, string>): object[] {
  return Object.entries(fields)
    .map(([id, value]) => ({ type: "set_field", field: `${section}.${id}`, value }));
}

export const shortBrief: Brief = {
  coaching: COACHING,
  guides: {},
  spellsOutSteps: true,
  examples: [
    {
      when: "The open section is interview.",
      says: "Hello, I want to make a start.",
      answer: { actions: [], asks: ["interview.name"], reply: "Welcome! What is your name?" },
    },
    {
      when: "You asked about interview.name.",
      says: "I'm Josephine Marsh, Jo for short, of Proof & Margin. We do advice for bakeries.",
      answer: {
        actions: writes("interview", {
          name: "Josephine Marsh",
          preferred_name: "Jo",
          company: "Proof & Margin",
          industry: "Advice for bakeries",
        }),
        asks: ["interview.specialty"],
        reply: "Good to meet you, Jo. What do you do best?",
      },
    },
    {
      when: "You asked about pain_2.symptom.",
      says:
        "Mostly it is binned bread. They bag up unsold loaves at closing. It comes to a tenth of the bake, and one day the shop shuts.",
      answer: {
        actions: writes("pain_2", {
          symptom: "Binned bread",
          struggle: "They bag up unsold loaves at closing",
          cost: "A tenth of the bake",
          consequence: "The shop shuts",
        }),
        asks: ["pain_2"],
        reply: "How would you rate this section, from 0 to 5?",
      },
    },
    {
      when: "A verdict is due on pain_2.",
      says: "Yes, that will do.",
      answer: {
        actions: [{ type: "rate", sections: ["pain_2"], score: null, dictated: false }],
        asks: ["pain_3.symptom"],
        reply: "Good. What is a third problem that your customer has?",
      },
    },
    {
      when: "The open section is payoff_1. The app has acted on the message already.",
      says: "4",
      answer: {
        actions: [],
        asks: ["payoff_1.objective"],
        reply: "Now the first payoff. What do they want in place of thin margins?",
      },
    },
    {
      when: "You asked about payoff_1.objective.",
      says:
        "They want healthy profit. Every product earns its place, without cheaper flour. Prices rest on true costs.",
      answer: {
        actions: writes("payoff_1", {
          objective: "Healthy profit",
          desire: "Every product earns its place",
          without: "Without cheaper flour",
          resolution: "Prices rest on true costs",
        }),
        asks: ["payoff_1"],
        reply: "How would you rate this section, from 0 to 5?",
      },
    },
    {
      when: "You asked about mistakes.mistakes.",
      says: "They trust full shelves, so they overbake. They fear complaints, so prices stay low.",
      answer: {
        actions: [{
          type: "set_list",
          field: "mistakes.mistakes",
          items: [
            "They trust full shelves, so they overbake",
            "They fear complaints, so prices stay low",
          ],
        }],
        asks: ["mistakes"],
        reply: "How would you rate this section, from 0 to 5?",
      },
    },
    {
      when: "You asked about icp.nickname.",
      says: "Suggest some",
      answer: {
        actions: [
          { type: "offer_options", field: "icp.nickname", options: ["Busy Baker", "Early Riser"] },
        ],
        asks: ["icp.nickname"],
        reply: "Does one of these fit?",
      },
    },
  ],
};
