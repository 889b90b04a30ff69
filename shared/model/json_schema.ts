import * as z from "zod";

/** A zod schema in the strict, `$ref`-free form that OpenAI and local servers all accept. */
export function strictJsonSchema(schema: z.ZodType): Record<string, unknown> {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, { reused: "inline" });
  return json;
}
