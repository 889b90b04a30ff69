import type { SectionDefinition } from "../../../definition/definition.ts";
import { CUSTOMER_FACTS } from "./icp.ts";

export const ORDINALS = ["first", "second", "third"] as const;

const OPENINGS = [
  "Now for three things that keep your customer stuck, starting with the one they complain of most.",
  "Pick something different from the first: another part of their work or life.",
  "One more. Think of what they put up with because they assume everyone does.",
];

function pain(index: number): SectionDefinition {
  const number = index + 1;
  const id = `pain_${number}`;
  const earlier = ORDINALS.slice(0, index).map((_, at) => [`pain_${at + 1}`, ["symptom"]]);
  return {
    id,
    title: `Pain ${number}`,
    aliases: [`${ORDINALS[index]} pain`, `pain point ${number}`, ...index ? [] : ["pain", "pains"]],
    opening: OPENINGS[index],
    drawsOn: { icp: CUSTOMER_FACTS, ...Object.fromEntries(earlier) },
    fields: [
      {
        id: "symptom",
        label: "Symptom",
        holds: "the problem as the customer would name it",
        question: `In one to three words, what is the ${
          ORDINALS[index]
        } problem that your {icp.nickname|ideal customer} would recognise at once?`,
        why: "A few of their own words catch the eye faster than an explanation.",
        examples: [["Binned bread", "Thin margins", "No days off"][index], "Sunday dread"],
        words: { min: 1, max: 3 },
      },
      {
        id: "struggle",
        label: "Struggle",
        holds: "1–2 sentences on how it shows in their day",
        question:
          `In a sentence or two, how does “{${id}.symptom|this problem}” show up in their day?`,
        why: "When you describe their day well, they trust you to improve it.",
        examples: [
          [
            "Every evening they bag up trays of unsold loaves.",
            "The queue is out of the door, yet payday is still a worry.",
            "They open up every morning because no one else can.",
          ][index],
          "The weekend is spoiled by the thought of Monday.",
        ],
      },
      {
        id: "cost",
        label: "Cost",
        holds: "what it costs them now, measurable where possible",
        question: `What does “{${id}.symptom|this problem}” cost them right now?`,
        starter: "It costs them…",
        why: "Money, hours or lost chances that they can count make it urgent.",
        examples: [
          ["A tenth of each day's bake", "A month's wages every year", "Seventy-hour weeks"][index],
          "Two nights of sleep a week",
        ],
      },
      {
        id: "consequence",
        label: "Consequence",
        holds: "where it leads if nothing changes",
        question: "If nothing changes, where does that lead?",
        starter: "If nothing changes…",
        why: "It gives them a reason to act this year.",
        examples: [
          [
            "The second shop never opens.",
            "One broken oven could close them.",
            "They come to resent the trade they loved.",
          ][index],
          "They burn out and leave with no plan.",
        ],
      },
    ],
  };
}

export const pains: readonly SectionDefinition[] = ORDINALS.map((_, index) => pain(index));

/** The same fields of each of the three pains, for a section that draws on them all. */
export function ofEveryPain(...fields: string[]): Record<string, string[]> {
  return Object.fromEntries(pains.map((section) => [section.id, fields]));
}

export const deepFear: SectionDefinition = {
  id: "deep_fear",
  title: "Deep fear",
  aliases: ["fear", "deepest fear"],
  opening: "This part is private. It guides your tone, and is left off your page and ready copy.",
  private: true,
  drawsOn: { icp: CUSTOMER_FACTS, ...ofEveryPain("symptom", "consequence") },
  fields: [
    {
      id: "fear",
      label: "Fear",
      holds: "the unspoken doubt about themselves, in the customer's own voice",
      question:
        "In their own voice, what doubt about themselves does your {icp.nickname|ideal customer} never say aloud?",
      starter: "They secretly think…",
      why: "Knowing it lets you write with care.",
      examples: [
        "Maybe I can bake, but I can't run a business.",
        "What if this is all I am good for?",
      ],
      mayBeQuestion: true,
    },
  ],
};
