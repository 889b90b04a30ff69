/** A worked import, about an invented adviser. Without one, a small model gives a single entry. */
import type { PromptMessage } from "../../model/chat_model.ts";

const NOTES = `Jo Marsh here, from Proof & Margin. We advise bakeries.

My buyer is a bakery owner, keen on their craft.

First, binned bread. They bag up unsold loaves. It wastes a tenth of the bake.

Next, thin margins.`;

const fields = [
  ["Jo Marsh here", "interview.name", "Jo Marsh"],
  ["from Proof & Margin", "interview.company", "Proof & Margin"],
  ["We advise bakeries", "interview.industry", "advise bakeries"],
  ["My buyer is a bakery owner", "icp.role", "a bakery owner"],
  ["keen on their craft", "icp.values", "their craft"],
  ["First, binned bread", "pain_1.symptom", "binned bread"],
  ["They bag up unsold loaves", "pain_1.struggle", "They bag up unsold loaves"],
  ["It wastes a tenth of the bake", "pain_1.cost", "a tenth of the bake"],
  ["Next, thin margins", "pain_2.symptom", "thin margins"],
].map(([passage, field, value]) => ({ passage, field, value }));

export const EXAMPLE_TURNS: readonly PromptMessage[] = [
  { role: "user", content: `Notes (an example, about someone else):\n${NOTES}` },
  { role: "assistant", content: JSON.stringify({ fields }) },
];
