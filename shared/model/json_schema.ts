import * as z from "zod";

/** Providers answer 400 to some of these, so code checks the bounds and fills in the defaults. */
const NOT_PORTABLE = /^(?:min|max|exclusiveM|multipleOf$|default$)/;

/** A zod schema in the strict form, with no `$ref` and no bounds, that every provider accepts. */
export function strictJsonSchema(schema: z.ZodType): Record<string, unknown> {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, {
    reused: "inline",
    override({ jsonSchema }): void {
      for (const keyword of Object.keys(jsonSchema)) {
        if (NOT_PORTABLE.test(keyword)) delete jsonSchema[keyword];
      }
    },
  });
  return json;
}
