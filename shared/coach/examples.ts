/** Worked turns about an invented bakery adviser. A small model copies these better than it obeys. */
import type { PromptMessage } from "../model/chat_model.ts";

interface Example {
  state: string[];
  says: string;
  writes?: Record<string, string>;
  other?: Record<string, unknown>;
  asks: string | null;
  reply: string;
}

const EXAMPLES: readonly Example[] = [
  {
    state: ["Section: icp", "Empty: nickname", "You asked for: nickname"],
    says: "Suggest some",
    other: { type: "offer_options", field: "nickname", options: ["Flat-Out Baker", "Early Riser"] },
    asks: "nickname",
    reply: "Does one of these fit?",
  },
  {
    state: ["Section: mistakes", "Empty: mistakes", "You asked for: mistakes"],
    says: "They trust full shelves, so they overbake. They fear complaints, so prices stay low.",
    writes: {
      mistakes:
        "They trust full shelves, so they overbake\nThey fear complaints, so prices stay low",
    },
    asks: null,
    reply: "Those ring true.",
  },
  {
    state: [
      "Section: pain_2",
      "Empty: symptom, struggle, cost, consequence",
      "You asked for: symptom",
    ],
    says:
      "Mostly it is binned bread. They bag up unsold loaves at closing. It comes to a tenth of the bake, and one day the shop shuts.",
    writes: {
      symptom: "binned bread",
      struggle: "They bag up unsold loaves at closing",
      cost: "a tenth of the bake",
      consequence: "the shop shuts",
    },
    asks: null,
    reply: "That is easy to picture.",
  },
  {
    state: [
      "Section: interview",
      "Empty: industry, specialty, outcomes, proof",
      'Next question, for specialty: "What do you do best?"',
      "You asked for: industry",
    ],
    says: "Advice for bakeries",
    writes: { industry: "Advice for bakeries" },
    asks: "specialty",
    reply: "What do you do best?",
  },
  {
    state: [
      "Section: interview",
      "Empty: name, preferred_name, company, industry, specialty, outcomes, proof",
      'Next question, for name: "What is your name, and what should I call you?"',
      "This is the first message. It may be only a greeting.",
    ],
    says: "Hello, I want to make a start on this.",
    asks: "name",
    reply: "What is your name, and what should I call you?",
  },
];

export const EXAMPLE_TURNS: readonly PromptMessage[] = EXAMPLES.flatMap((example) => {
  const { state, says, writes = {}, other, asks, reply } = example;
  const actions = [
    ...Object.entries(writes).map(([field, value]) => ({ type: "set_field", field, value })),
    ...other ? [other] : [],
  ];
  const answer = { actions, asks: asks && { field: asks, kind: "first" }, reply };
  return [
    { role: "user", content: ["(Example)", ...state, `The owner says: "${says}"`].join("\n") },
    { role: "assistant", content: JSON.stringify(answer) },
  ];
});
