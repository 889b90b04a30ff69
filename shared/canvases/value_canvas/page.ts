import type { Page } from "../../definition/definition.ts";

/** It leaves out `icp.fit`, the owner's frank view of whether this customer is worth having. */
export const page: Page = {
  blocks: [
    { section: "prize", fields: ["statement"] },
    { section: "icp", fields: ["role", "context", "values", "trigger", "nickname"] },
    ...[1, 2, 3].map((n) => ({
      section: `pain_${n}`,
      fields: ["symptom", "struggle", "cost", "consequence"],
    })),
    { section: "signature_method", fields: ["name", "principles"] },
    ...[1, 2, 3].map((n) => ({
      section: `payoff_${n}`,
      fields: ["objective", "desire", "without", "resolution"],
    })),
    { section: "mistakes", fields: ["mistakes"] },
  ],
};
