import type { Example } from "./definition.ts";
import type { Fields } from "./values.ts";

/** The owner answers, and the model saves each part in its field. `unsaid` fields stay empty. */
export function answered(
  section: string,
  says: string,
  fields: Fields,
  unsaid: readonly string[] = [],
): Example {
  const actions = Object.entries(fields).map(([id, value]): Fields => {
    const field = `${section}.${id}`;
    return Array.isArray(value)
      ? { type: "set_list", field, items: value }
      : { type: "set_field", field, value };
  });
  const [next] = unsaid;
  return {
    says,
    task: { fill: [...Object.keys(fields), ...unsaid].map((id) => `${section}.${id}`) },
    answer: {
      actions,
      asks: [next ? `${section}.${next}` : section],
      reply: next ? `Thank you. What about the ${next}?` : "How would you rate that, from 0 to 5?",
    },
  };
}
