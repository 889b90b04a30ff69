import type { Page } from "../../definition/definition.ts";

const PAIRS = [1, 2, 3];

/**
 * It leaves out `icp.fit`, the owner's frank view of whether this customer is worth having. No label
 * is the start of a sentence, since the answer may be a whole one.
 */
export const page: Page = {
  blocks: [
    {
      style: "banner",
      section: "prize",
      title: "The prize",
      fields: ["statement"],
      placeholder: "Where it all leads",
    },
    {
      section: "icp",
      fields: ["nickname", "role", "context", "values", "trigger"],
      headline: "nickname",
      named: true,
      labels: { role: "", context: "Situation" },
      placeholder: "Who it is for",
      tone: "plain",
    },
    {
      style: "crossing",
      from: PAIRS.map((number) => ({
        section: `pain_${number}`,
        fields: ["symptom", "struggle", "cost", "consequence"],
        headline: "symptom",
        labels: { struggle: "", consequence: "Risk" },
        placeholder: "Where they are stuck",
      })),
      over: {
        section: "signature_method",
        title: "The method",
        fields: ["name", "principles"],
        headline: "name",
        named: true,
        placeholder: "Your way across",
      },
      to: PAIRS.map((number) => ({
        section: `payoff_${number}`,
        fields: ["objective", "desire", "without", "resolution"],
        headline: "objective",
        labels: { desire: "", without: "No sacrifice", resolution: "Result" },
        placeholder: "What they want instead",
      })),
    },
    {
      section: "mistakes",
      title: "Mistakes that keep them stuck",
      fields: ["mistakes"],
      placeholder: "What they try that doesn't work",
      tone: "plain",
      bullet: "cross",
    },
  ],
};
