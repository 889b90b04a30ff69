/** The shape of the model coach's answer. */
import * as z from "zod";
import type { AgentDefinition } from "../canvas/definition.ts";
import type { ModelRequest } from "../model/chat_model.ts";
import { strictJsonSchema } from "../model/json_schema.ts";
import { DECIDING_TOOLS } from "./deciding_tools.ts";
import type { Tool } from "./tool.ts";
import { WRITING_TOOLS } from "./writing_tools.ts";

export const TOOLS: readonly Tool[] = [...WRITING_TOOLS, ...DECIDING_TOOLS];

/** Enough to write a whole canvas twice. */
export const MOST_ACTIONS = 100;

/** What comes before the reply. Each action is checked by its own tool. */
export const decisionSchema = z.object({
  actions: z.array(z.unknown()).max(MOST_ACTIONS).default([]),
  asks: z.union([z.array(z.string()), z.string().transform((one) => [one])]).catch([]),
});

export type Decision = z.infer<typeof decisionSchema>;

const schemas = new WeakMap<AgentDefinition, ModelRequest["schema"]>();

/**
 * The same for the whole canvas, since a provider caches it with the prompt. The keys are in the
 * order that lets the actions be judged before the reply starts.
 */
export function outputSchema(agent: AgentDefinition): ModelRequest["schema"] {
  const schema = schemas.get(agent) ?? {
    name: "coaching_turn",
    schema: strictJsonSchema(z.object({
      actions: z.array(z.union(TOOLS.map((tool) => tool.schema(agent)))),
      asks: z.array(z.string()),
      reply: z.string(),
    })),
  };
  schemas.set(agent, schema);
  return schema;
}
