/** The shape of the model coach's answer. */
import * as z from "zod";
import type { CanvasDefinition } from "../../definition/definition.ts";
import type { ModelRequest } from "../../model/chat_model.ts";
import { strictJsonSchema } from "../../model/json_schema.ts";
import { DECIDING_ACTIONS } from "./deciding_actions.ts";
import { EVIDENCE_ACTIONS } from "./evidence_actions.ts";
import type { ModelAction } from "./model_action.ts";
import { WRITING_ACTIONS } from "./writing_actions.ts";

export function modelActions({ tested }: CanvasDefinition): ModelAction[] {
  return [...WRITING_ACTIONS, ...DECIDING_ACTIONS, ...tested ? EVIDENCE_ACTIONS : []];
}

/** Enough to write a whole canvas twice. */
export const MOST_ACTIONS = 100;

/** What comes before the reply. Each action is checked by its own schema. */
export const decisionSchema = z.object({
  actions: z.array(z.unknown()).max(MOST_ACTIONS).default([]),
  asks: z.union([z.array(z.string()), z.string().transform((one) => [one])]).catch([]),
});

export type Decision = z.infer<typeof decisionSchema>;

const schemas = new WeakMap<CanvasDefinition, ModelRequest["schema"]>();

/**
 * The same for the whole canvas, since a provider caches it with the prompt. The keys are in the
 * order that lets the actions be judged before the reply starts.
 */
export function outputSchema(definition: CanvasDefinition): ModelRequest["schema"] {
  const schema = schemas.get(definition) ?? {
    name: "coaching_turn",
    schema: strictJsonSchema(z.object({
      actions: z.array(z.union(modelActions(definition).map((kind) => kind.schema(definition)))),
      asks: z.array(z.string()),
      reply: z.string(),
    })),
  };
  schemas.set(definition, schema);
  return schema;
}
