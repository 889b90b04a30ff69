/**
 * The brief for a small local model, which copies examples better than it follows advice. They are
 * about an invented adviser to bakeries.
 */
import type { Brief } from "../definition.ts";

const COACHING =
  `You coach a business owner through a Value Canvas: one page about their ideal customer, that customer's pains and payoffs, and the owner's method.

Only the last message is from this owner; the turns before it are examples.

- Save everything that the owner's last message gives, each part in its own field of the open section, in their own words.
- Write nothing that they did not say, unless they ask for a draft. Leave other fields as they are.
- Then ask for the first field that is still empty. When none is, ask them to rate the section from 0 to 5.
- Reply in one or two short sentences, in the owner's language.`;

type Example = NonNullable<Brief["examples"]>[number];

const RATE_IT = "How would you rate that, from 0 to 5?";

/** An owner answers, and the model saves each part in its field. */
function answered(
  section: string,
  says: string,
  fields: Record<string, string>,
  open = Object.keys(fields),
): Example {
  const [next] = open.filter((id) => !(id in fields));
  return {
    when: `You asked about ${section}.${open[0]}.`,
    says,
    step: ["Save each of these that it gives:", ...open.map((id) => `${section}.${id}`)].join("\n"),
    answer: {
      actions: Object.entries(fields).map(([id, value]) => ({
        type: "set_field",
        field: `${section}.${id}`,
        value,
      })),
      asks: [next ? `${section}.${next}` : section],
      reply: next ? `Thank you. What about the ${next}?` : RATE_IT,
    },
  };
}

export const shortBrief: Brief = {
  coaching: COACHING,
  guides: {},
  examples: [
    {
      when: "This is the first message.",
      says: "Hello, I want to make a start.",
      step: "",
      answer: { actions: [], asks: ["interview.name"], reply: "Welcome! What is your name?" },
    },
    {
      when: "You asked about icp.nickname.",
      says: "Suggest some",
      step: "",
      answer: {
        actions: [
          { type: "offer_options", field: "icp.nickname", options: ["Busy Baker", "Early Riser"] },
        ],
        asks: ["icp.nickname"],
        reply: "Does one of these fit?",
      },
    },
    {
      when: "A verdict is due on icp.",
      says: "Yes, that will do.",
      step: "",
      answer: {
        actions: [{ type: "rate", sections: ["icp"], score: null, dictated: false }],
        asks: ["pain_1.symptom"],
        reply: "Good. What is their first problem?",
      },
    },
    {
      when: "You asked about mistakes.mistakes.",
      says: "They trust full shelves, so they overbake. They fear complaints, so prices stay low.",
      step: "Save each of these that it gives:\nmistakes.mistakes",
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
        reply: RATE_IT,
      },
    },
    {
      when: "The open section is payoff_1.",
      says: "4\nThe app has acted on that already.",
      step: 'Ask for payoff_1.objective: "What do they want in place of thin margins?"',
      answer: {
        actions: [],
        asks: ["payoff_1.objective"],
        reply: "What do they want in place of thin margins?",
      },
    },
    answered("interview", "Advice for bakeries", { industry: "Advice for bakeries" }, [
      "industry",
      "specialty",
      "outcomes",
    ]),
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
