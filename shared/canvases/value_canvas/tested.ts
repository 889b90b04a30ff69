import type { TestedGroup } from "../../definition/definition.ts";
import { pains } from "./sections/pains.ts";
import { payoffs } from "./sections/payoffs.ts";

export const tested: TestedGroup[] = [
  {
    title: "Pains",
    parts: pains.map(({ id }) => ({ headline: `${id}.symptom`, detail: `${id}.struggle` })),
    asked: {
      question: "Which of these sounds like you?",
      answers: { yes: "That's me", partly: "A bit", no: "Not me" },
      missing: "What is missing? Tell us in your own words.",
    },
  },
  {
    title: "Payoffs",
    parts: payoffs.map(({ id }) => ({ headline: `${id}.objective`, detail: `${id}.desire` })),
  },
  {
    title: "The prize",
    parts: [{ headline: "prize.statement" }],
    asked: {
      question: "What do you make of this headline?",
      answers: { yes: "I want that", partly: "Maybe", no: "Not for me" },
      words: "What does it say to you?",
    },
  },
];
