/** The actions that a model may take: each a schema, a description, and what it comes to. */
import * as z from "zod";
import {
  type AgentDefinition,
  findField,
  findSection,
  type SectionDefinition,
} from "../canvas/definition.ts";
import type { Action } from "./actions.ts";
import { readAnswer } from "./read/answers.ts";
import { awaitsRating, type MachineState } from "./state.ts";

export interface ToolScope {
  agent: AgentDefinition;
  section: SectionDefinition;
}

type ToolContext = ToolScope & MachineState;

/** An action for the reducer, or the reason to give the model for refusing it. */
export type ToolResult = Action | { problem: string };

export interface Tool {
  name: string;
  /** How the system message shows it. */
  description: string;
  /** Depends on the section alone, so that the schema can be cached for as long as it lasts. */
  offeredIn(section: SectionDefinition): boolean;
  schema(scope: ToolScope): z.ZodType;
  run(input: unknown, context: ToolContext): ToolResult;
}

function tool<Shape extends z.ZodRawShape>(definition: {
  name: string;
  description: string;
  offeredIn?: Tool["offeredIn"];
  shape(scope: ToolScope): Shape;
  run(input: z.output<z.ZodObject<Shape>>, context: ToolContext): ToolResult;
}): Tool {
  const { name, description, offeredIn = () => true, shape, run } = definition;
  // Building a zod schema costs far more than parsing with it.
  const parsers = new WeakMap<SectionDefinition, z.ZodObject<Shape>>();
  return {
    name,
    description,
    offeredIn,
    schema: (scope) => z.object({ type: z.enum([name]), ...shape(scope) }),
    run(input, context) {
      const parser = parsers.get(context.section) ?? z.object(shape(context));
      parsers.set(context.section, parser);
      const parsed = parser.safeParse(input);
      if (parsed.success) return run(parsed.data, context);
      const [{ path, message }] = parsed.error.issues;
      return { problem: `${name}.${path.join(".")}: ${message}` };
    },
  };
}

export function fieldIds({ section }: ToolScope): z.ZodEnum<Record<string, string>> {
  return z.enum(section.fields.map(({ id }) => id));
}

function sectionIds({ agent }: ToolScope): z.ZodEnum<Record<string, string>> {
  return z.enum(agent.sections.map(({ id }) => id));
}

const listItems = z.union([
  z.array(z.string()),
  z.record(z.string(), z.string())
    .transform((named) => Object.entries(named).map((item) => item.join(": "))),
]);

/** Servers that enforce no schema often send a list as an array. */
const text = z.preprocess(
  (value) => listItems.safeParse(value).data?.join("\n") ?? value,
  z.string(),
);

/** Held to a string, a small model writes the list as JSON inside it. */
function unpackList(value: string): string {
  try {
    return listItems.parse(JSON.parse(value)).join("\n");
  } catch {
    return value;
  }
}

function setField(
  agent: AgentDefinition,
  section: string,
  field: string,
  value: string,
): ToolResult {
  const owner = findSection(agent, section);
  const definition = owner && findField(owner, field);
  if (!definition) return { problem: `${section} has no field "${field}"` };
  return {
    type: "set_field",
    section,
    field,
    value: readAnswer(definition, definition.items ? unpackList(value) : value),
    requested: false,
  };
}

export const TOOLS: readonly Tool[] = [
  tool({
    name: "set_field",
    description:
      '{"type":"set_field","field","value"} writes a field of this section. A list goes in whole, one item a line.',
    shape: (scope) => ({ field: fieldIds(scope), value: text }),
    run: ({ field, value }, { agent, section }) => setField(agent, section.id, field, value),
  }),
  tool({
    name: "set_other",
    description:
      '{"type":"set_other","section","field","value"} writes a field of another section that the owner gives or corrects.',
    shape: () => ({ section: z.string(), field: z.string(), value: text }),
    run: ({ section, field, value }, { agent }) => setField(agent, section, field, value),
  }),
  tool({
    name: "offer_options",
    description:
      '{"type":"offer_options","field","options"} offers two or three answers, when the owner wants ideas or does not know, or to shorten a long one.',
    shape: (scope) => ({ field: fieldIds(scope), options: z.array(z.string()) }),
    run: ({ field, options }, { section }) => ({
      type: "offer_options",
      section: section.id,
      field,
      options: options.slice(0, 3),
    }),
  }),
  tool({
    name: "skip_field",
    description: '{"type":"skip_field","field"} passes over an optional field.',
    offeredIn: (section) => section.fields.some((field) => field.optional),
    shape: (scope) => ({ field: fieldIds(scope) }),
    run: ({ field }, { section }) =>
      findField(section, field)?.optional
        ? { type: "skip_field", section: section.id, field }
        : { problem: `${field} is required and cannot be skipped` },
  }),
  tool({
    name: "rate",
    description:
      '{"type":"rate","score"} records an awaited rating: their number from 0 to 5, or true or false for yes or no.',
    shape: () => ({ score: z.union([z.int().min(0).max(5), z.boolean()]) }),
    run: ({ score }, { section, checkpoint }) =>
      awaitsRating(checkpoint.phase)
        ? { type: "rate", section: section.id, verdict: score }
        : { problem: "no rating is awaited, so a number is an answer" },
  }),
  tool({
    name: "go_to",
    description: '{"type":"go_to","section"} opens the section that the owner asks for.',
    shape: (scope) => ({ section: sectionIds(scope) }),
    run: ({ section }) => ({ type: "go_to", section }),
  }),
  tool({
    name: "resolve_suggestion",
    description:
      '{"type":"resolve_suggestion","field","accept"} applies the owner\'s yes or no to a waiting suggestion.',
    shape: (scope) => ({ field: fieldIds(scope), accept: z.boolean() }),
    run: ({ field, accept }, { section, sections }) => {
      const id = sections[section.id].suggestions.find(({ field_id }) => field_id === field)?.id;
      return id
        ? { type: "resolve_suggestion", section: section.id, field, accept, id }
        : { problem: `no suggestion is waiting for ${field}` };
    },
  }),
];

export function toolsOnOffer(section: SectionDefinition): Tool[] {
  return TOOLS.filter((candidate) => candidate.offeredIn(section));
}

export function runTool(input: unknown, context: ToolContext): ToolResult {
  const tools = toolsOnOffer(context.section);
  const name = typeof input === "object" && input !== null && "type" in input
    ? input.type
    : undefined;
  return tools.find((candidate) => candidate.name === name)?.run(input, context) ??
    { problem: `an action's type must be one of ${tools.map((each) => each.name).join(", ")}` };
}
