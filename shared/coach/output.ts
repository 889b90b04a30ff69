/** The shape of the model coach's answer. */
import * as z from "zod";
import type { SectionDefinition } from "../canvas/definition.ts";
import { fieldIds, type ToolScope, toolsOnOffer } from "../machine/tools.ts";
import type { ModelRequest } from "../model/chat_model.ts";
import { strictJsonSchema } from "../model/json_schema.ts";

/** Enough for three sections at once, and an end to a model that goes round in circles. */
const MOST_ACTIONS = 20;
const ASK_KINDS = ["first", "refine"] as const;

/** What comes before the reply. Each action is checked by its own tool. */
export const decisionSchema = z.object({
  actions: z.array(z.unknown()).max(60),
  asks: z.object({ field: z.string(), kind: z.enum(ASK_KINDS) }).nullable().catch(null),
});

export type Decision = z.infer<typeof decisionSchema>;

const schemas = new WeakMap<SectionDefinition, ModelRequest["schema"]>();

/** The keys are in the order that lets the reducer run before the reply starts. */
export function outputSchema(scope: ToolScope): ModelRequest["schema"] {
  const schema = schemas.get(scope.section) ?? {
    name: "coaching_turn",
    schema: strictJsonSchema(z.object({
      actions: z.array(z.union(toolsOnOffer(scope.section).map((tool) => tool.schema(scope))))
        .max(MOST_ACTIONS),
      asks: z.object({ field: fieldIds(scope), kind: z.enum(ASK_KINDS) }).nullable(),
      reply: z.string(),
    })),
  };
  schemas.set(scope.section, schema);
  return schema;
}
