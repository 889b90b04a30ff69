import type { CanvasDefinition } from "../../definition/definition.ts";
import { brief } from "./brief.ts";
import { checks, review } from "./checks.ts";
import { copy } from "./copy.ts";
import { notes } from "./notes.ts";
import { page } from "./page.ts";
import { mistakes, prize, signatureMethod } from "./sections/bridge.ts";
import { icp } from "./sections/icp.ts";
import { interview } from "./sections/interview.ts";
import { deepFear, pains } from "./sections/pains.ts";
import { payoffs } from "./sections/payoffs.ts";
import { tested } from "./tested.ts";

export const valueCanvas: CanvasDefinition = {
  id: "value-canvas",
  title: "Value Canvas",
  summary: "one page that says who you serve and why they should choose you",
  sections: [interview, icp, ...pains, deepFear, ...payoffs, signatureMethod, mistakes, prize],
  titleField: "interview.company",
  invitation:
    "What is your name, and what is your business called? Then tell me what you do, and who for. Write as much or as little as you like, in any language.",
  swappable: pains.map((pain, index) => [pain.id, payoffs[index].id]),
  checklist: [
    "This week, talk to five people like your {icp.nickname|ideal customer}. Ask which they know best: “{pain_1.symptom|pain 1}”, “{pain_2.symptom|pain 2}” or “{pain_3.symptom|pain 3}”.",
    "Say “{prize.statement|your prize}” to each of them, and write down the words they answer with.",
    "Check your home page, your profile and your last proposal. Does each promise “{payoff_1.objective|your first payoff}” and name {signature_method.name|your method}?",
    "Look at this canvas again after those five conversations, and then every three months.",
  ],
  facts: {
    owner: "interview.name",
    called: "interview.preferred_name",
    company: "interview.company",
    industry: "interview.industry",
    specialty: "interview.specialty",
    outcomes: "interview.outcomes",
    proof: "interview.proof",
    customer: "icp.role",
    first_problem: "pain_1.symptom",
    second_problem: "pain_2.symptom",
    third_problem: "pain_3.symptom",
    method: "signature_method.name",
    headline: "prize.statement",
  },
  brief,
  checks,
  review,
  copy,
  notes,
  page,
  tested,
};
