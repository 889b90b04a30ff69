import type { SectionDefinition } from "../../../definition/definition.ts";

/** What later sections need to know about the customer. */
export const CUSTOMER_FACTS: string[] = ["nickname", "role", "context"];

export const icp: SectionDefinition = {
  id: "icp",
  title: "Ideal customer",
  aliases: ["icp", "ideal client", "ideal customer persona", "customer", "persona"],
  opening: "Everything on the canvas speaks to one person, so let's choose them.",
  drawsOn: { interview: ["industry", "specialty", "outcomes"] },
  fields: [
    {
      id: "role",
      label: "Role",
      holds: "the one person who decides and pays",
      question: "Who is the one person who decides to hire {interview.company|you}, and pays?",
      starter: "My ideal customer is…",
      why: "A message meant for everyone stops no one.",
      examples: ["The owner of an independent bakery", "A head of department at a school"],
    },
    {
      id: "context",
      label: "Context",
      holds: "their sector, size, stage and place",
      question: "What is their situation: sector, size, stage and place?",
      why: "These details tell you where to find more people like them.",
      examples: [
        "One or two shops in a market town, past the start-up years",
        "Mid-career, in a large city school",
      ],
    },
    {
      id: "values",
      label: "Values",
      holds: "what they care about",
      question: "What do they care about most?",
      starter: "They care most about…",
      why: "People listen to someone who cares about the same things.",
      examples: ["Their craft, their staff and their good name", "Doing work that matters"],
    },
    {
      id: "trigger",
      label: "Trigger",
      holds: "the event that sends them looking for help",
      question: "What happens that finally sends them looking for help?",
      starter: "They start looking when…",
      why: "That is the moment when your message has to be in front of them.",
      examples: [
        "The year's accounts show record sales and no profit",
        "A promotion goes to someone else",
      ],
    },
    {
      id: "fit",
      label: "Fit",
      holds: "whether they are a pleasure to serve, can pay, gain a lot, and can be reached",
      question:
        "How good a fit are they: do you enjoy them, can they pay, will they gain a lot, and can you reach them?",
      why: "A customer who fails one of these is hard to build a business on.",
      examples: [
        "Practical people I like; the savings cover my fee; they get their evenings back; I meet them at trade fairs",
        "Keen learners on steady pay; a new career changes everything; they read the same forums",
      ],
    },
    {
      id: "nickname",
      label: "Nickname",
      holds: "a nickname for this customer",
      question: "What short nickname shall we give this person?",
      why: "We will use it from here on, to keep one real person in mind.",
      examples: ["Flat-Out Baker", "Restless Teacher"],
      words: { min: 2, max: 4 },
    },
  ],
};
