/** What a model's action is made of: a schema, a description, and what it comes to. */
import * as z from "zod";

import { type CanvasDefinition, findSection } from "../../definition/definition.ts";
import { type Place, placesOf } from "../../definition/places.ts";
import type { Action, EntryChange } from "../../machine/actions.ts";
import type { ModelCoachInput } from "../input.ts";

/** An action that cannot be done. The message is for the model, and `text` for the owner. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly text?: string;

  constructor(message: string, text?: string) {
    super(message);
    this.text = text;
  }
}

/** What the actions of one answer share. */
export interface ActionContext extends ModelCoachInput {
  /** A text's figures that the owner never gave. */
  toCheck(text: string): string[];
  /** Lists that are being edited, by field. A removed item leaves a gap, so numbers hold. */
  lists: Map<string, string[]>;
  /** What the answer has done to entries of evidence so far, by id. */
  entries: Map<string, EntryChange>;
  /** Reasons to ask the model again. An action that was done in part adds its own. */
  problems: string[];
}

export interface ModelAction {
  name: string;
  /** Its keys and purpose, as the system message shows them. */
  description: string;
  schema(definition: CanvasDefinition): z.ZodType;
  /** Throws a `Refusal`. */
  run(input: unknown, context: ActionContext): Action[];
}

export function modelAction<Shape extends z.ZodRawShape>(given: {
  name: string;
  purpose: string;
  /**
   * It may be used in a task, where it changes no draft. The owner has said nothing then, so a
   * wish for any other action could only have come from a source or a stranger's answer.
   */
  allowedInTasks?: true;
  shape: Shape;
  /** Lists these fields in the schema, which steers a small model. It costs tokens on every call. */
  fields?(place: Place): boolean;
  run(input: z.output<z.ZodObject<Shape>>, context: ActionContext): Action[];
}): ModelAction {
  const { name, purpose, allowedInTasks, shape, fields, run } = given;
  const parser = z.object(shape);
  return {
    name,
    description: `${name} {${Object.keys(shape).join(", ")}}: ${purpose}`,
    schema(definition) {
      const keys = fields && placesOf(definition).filter(fields).map(({ key }) => key);
      return z.object({
        type: z.enum([name]),
        ...shape,
        ...keys?.length && { field: z.enum(keys) },
      });
    },
    run(input, context) {
      if (context.handled?.task && !allowedInTasks) {
        throw new Refusal(`the owner has not asked for ${name}`);
      }
      const parsed = parser.safeParse(input);
      if (parsed.success) return run(parsed.data, context);
      const [{ path, message }] = parsed.error.issues;
      throw new Refusal(`${name}.${path.join(".")}: ${message}`);
    },
  };
}

/** The field that `section.field` names. A bare field id means the open section's. */
export function findPlace({ definition, state }: ModelCoachInput, key: string): Place | undefined {
  const whole = key.includes(".") ? key : `${state.checkpoint.section}.${key}`;
  return placesOf(definition).find((place) => place.key === whole);
}

export function requirePlace(context: ActionContext, key: string, text?: string): Place {
  const place = findPlace(context, key);
  if (!place) throw new Refusal(`there is no field ${JSON.stringify(key)}`, text);
  return place;
}

export function requireSection({ definition }: ActionContext, id: string): string {
  if (!findSection(definition, id)) throw new Refusal(`there is no section ${JSON.stringify(id)}`);
  return id;
}
