/** One question to a model and its whole answer, for work outside the conversation. */
import type { z } from "zod";
import { ApiError } from "../base/errors.ts";
import { log, type LogFields } from "../base/telemetry/log.ts";
import type { ModelRequest } from "./chat_model.ts";
import { strictJsonSchema } from "./json_schema.ts";

/** Throws an `ApiError`, which is a `CutOffAnswer` at the length limit. */
export type Ask = (request: ModelRequest) => Promise<string>;

export function questionOf(
  name: string,
  schema: z.ZodType,
  instructions: string,
  material: string,
): ModelRequest {
  return {
    messages: [{ role: "system", content: instructions }, { role: "user", content: material }],
    schema: { name, schema: strictJsonSchema(schema) },
  };
}

export function unreadableAnswer(about: LogFields = {}): ApiError {
  const fix = "Use a server that enforces JSON schemas, or a stronger model";
  log("error", "model_failed", { kind: "invalid_output", fix, ...about });
  return new ApiError("model_failed", "The model's answer could not be read");
}

/** The entries that fit a schema, so that one bad entry does not spoil the rest. */
export function validEntries<Entry>(schema: z.ZodType<Entry>, entries: unknown): Entry[] {
  return Array.isArray(entries) ? entries.flatMap((each) => schema.safeParse(each).data ?? []) : [];
}
