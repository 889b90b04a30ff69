import type { SectionDefinition } from "../../../definition/definition.ts";
import { CUSTOMER_FACTS } from "./icp.ts";
import { ORDINALS } from "./pains.ts";

function payoff(index: number): SectionDefinition {
  const number = index + 1;
  const symptom = `“{pain_${number}.symptom|pain ${number}}”`;
  return {
    id: `payoff_${number}`,
    title: `Payoff ${number}`,
    aliases: [`${ORDINALS[index]} payoff`, ...index ? [] : ["payoff", "payoffs"]],
    opening: `This one answers the ${ORDINALS[index]} pain.`,
    draftFirst: true,
    drawsOn: { icp: CUSTOMER_FACTS, [`pain_${number}`]: ["symptom", "struggle", "cost"] },
    fields: [
      {
        id: "objective",
        label: "Objective",
        holds: "what the customer wants in place of the pain",
        question: `In one to three words, what do they want in place of ${symptom}?`,
        starter: "They want…",
        why: "Set beside the pain, it shows the change at a glance.",
        examples: [["Empty shelves", "Healthy profit", "Free weekends"][index], "Glad Mondays"],
        words: { min: 1, max: 3 },
      },
      {
        id: "desire",
        label: "Desire",
        holds: "1–2 sentences on what they want instead",
        question:
          `In a sentence or two, what does “{payoff_${number}.objective|that}” look like for your {icp.nickname|ideal customer}?`,
        why: "People move toward what they can picture.",
        examples: [
          [
            "They bake what will sell, and the last loaf goes at closing time.",
            "Every product earns its place, and they pay themselves first.",
            "The shop runs well on the days that they are away.",
          ][index],
          "They wake up curious about the week.",
        ],
      },
      {
        id: "without",
        label: "Without",
        holds: "what they fear giving up, but get to keep",
        question:
          "What won't they have to do, or give up, to get there? Name a worry of theirs, and start with “Without”.",
        why: "It answers their objection before they raise it.",
        examples: [
          [
            "Without turning regulars away",
            "Without cheaper ingredients",
            "Without lowering their standards",
          ][index],
          "Without starting again at the bottom",
        ],
      },
      {
        id: "resolution",
        label: "Resolution",
        holds: "how it ends that pain's symptom",
        question: `How does this put an end to ${symptom}?`,
        why: "It closes the loop that the pain opened.",
        examples: [
          [
            "The bake follows real demand, so nothing goes in the bin.",
            "Prices rest on true costs, so a busy day is a profitable one.",
            "A trained deputy holds the keys, so days off are real.",
          ][index],
          "With work that they chose, Sunday is just Sunday.",
        ],
      },
    ],
  };
}

export const payoffs: readonly SectionDefinition[] = ORDINALS.map((_, index) => payoff(index));

/** The same fields of each of the three payoffs, for a section that draws on them all. */
export function ofEveryPayoff(...fields: string[]): Record<string, string[]> {
  return Object.fromEntries(payoffs.map((section) => [section.id, fields]));
}
