import * as z from "zod";

/** Counts the entries before any of them is checked. */
export function atMost<Schema extends z.ZodType>(
  most: number,
  schema: Schema,
): z.ZodType<z.output<Schema>> {
  return z.preprocess((value, context) => {
    const count = Array.isArray(value)
      ? value.length
      : typeof value === "object" && value
      ? Object.keys(value).length
      : 0;
    if (count > most) context.addIssue(`there may be ${most} entries at most`);
    return value;
  }, schema);
}
