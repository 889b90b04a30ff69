import * as z from "zod";

/** Anthropic answers 400 to these, and Gemini to some, so bounds are checked in code. */
const BOUND = /^(?:min|max|exclusiveM|multipleOf$)/;

/** A zod schema in the strict form, with no `$ref` and no bounds, that every provider accepts. */
export function strictJsonSchema(schema: z.ZodType): Record<string, unknown> {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, {
    reused: "inline",
    override({ jsonSchema }): void {
      for (const keyword of Object.keys(jsonSchema)) {
        if (BOUND.test(keyword)) delete jsonSchema[keyword];
      }
    },
  });
  return json;
}
