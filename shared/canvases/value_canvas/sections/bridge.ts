import type { SectionDefinition } from "../../../definition/definition.ts";
import { ofEveryPain } from "./pains.ts";
import { ofEveryPayoff } from "./payoffs.ts";

export const signatureMethod: SectionDefinition = {
  id: "signature_method",
  title: "Signature method",
  aliases: ["method"],
  opening: "Your method is the bridge from the pains to the payoffs.",
  drawsOn: { ...ofEveryPain("symptom"), ...ofEveryPayoff("objective") },
  fields: [
    {
      id: "name",
      label: "Method name",
      holds: "a memorable name for the owner's method",
      question: "In two to four words, what would you call your way of working?",
      starter: "I call it…",
      why: "A name turns your know-how into something that people can ask for.",
      examples: ["The Steady Rise", "Second Act Map"],
      words: { min: 2, max: 4 },
    },
    {
      id: "principles",
      label: "Principles",
      aliases: ["Steps"],
      holds: "things one does, in order, each a short name and a line",
      question:
        "What are the four to six steps of {signature_method.name|your method}, in order? Give each a short name and a line, one step a line.",
      why: "Steps that one does, not results, show that you have a way and not just a promise.",
      examples: [
        "Count: record what sells and what is left",
        "Take stock: list the skills that travel",
      ],
      items: { min: 4, max: 6 },
      ordered: true,
    },
  ],
};

export const mistakes: SectionDefinition = {
  id: "mistakes",
  title: "Mistakes",
  aliases: ["mistake"],
  opening: "Your customer has tried to fix this already. Let's name why it didn't work.",
  draftFirst: true,
  drawsOn: { signature_method: ["name", "principles"], ...ofEveryPain("symptom") },
  fields: [
    {
      id: "mistakes",
      label: "Mistakes",
      holds: "each a false belief and what they do because of it, linked to a pain or step",
      question:
        "What does your {icp.nickname|ideal customer} wrongly believe, and what do they do because of it? Give three to nine, one a line.",
      why: "Each one explains a pain, and is a topic that you can write or speak about.",
      examples: [
        "They believe full shelves sell, so they bake too much",
        "They think they need another degree, so they put off applying",
      ],
      items: { min: 3, max: 9 },
    },
  ],
};

export const prize: SectionDefinition = {
  id: "prize",
  title: "Prize",
  aliases: ["prize statement", "headline"],
  opening: "Last comes the headline: where all of this takes your customer.",
  draftFirst: true,
  drawsOn: {
    ...ofEveryPain("symptom"),
    ...ofEveryPayoff("objective"),
    signature_method: ["name"],
  },
  fields: [
    {
      id: "statement",
      label: "Statement",
      holds: "where the customer ends up, or who they become; four words is best",
      question: "In about four words, where does your {icp.nickname|ideal customer} end up?",
      why: "It is the one phrase that you want to be known for.",
      examples: ["A Bakery That Pays", "Work Worth Waking For"],
      words: { min: 1, max: 5 },
    },
  ],
};
