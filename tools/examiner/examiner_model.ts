/** The Examiner's own model, which plays the owner and judges. It may differ from the agent's. */
import OpenAI from "openai";
import type * as z from "zod";
import { extractJson } from "../../shared/model/json_output.ts";
import { strictJsonSchema } from "../../shared/model/json_schema.ts";
import { UsageError } from "./usage_error.ts";

export interface ExaminerModel {
  name: string;
  /** Tokens used so far, in and out. */
  tokens: number;
  /** Resolves to nothing when the model's answer does not fit the schema. */
  ask<Answer>(system: string, user: string, schema: z.ZodType<Answer>): Promise<Answer | undefined>;
}

/**
 * Reads EXAMINER_MODEL, EXAMINER_BASE_URL and EXAMINER_API_KEY. With neither of the last two, it
 * uses the agent's OPENAI_ endpoint; with none of those either, there is no model.
 */
export function examinerModelFrom(env: Record<string, string>): ExaminerModel | undefined {
  // A key goes only to the endpoint that it was set with.
  const prefix = env.EXAMINER_BASE_URL || env.EXAMINER_API_KEY ? "EXAMINER" : "OPENAI";
  const [baseURL, apiKey] = [env[`${prefix}_BASE_URL`], env[`${prefix}_API_KEY`]];
  if (!baseURL && !apiKey) return undefined;
  const name = env.EXAMINER_MODEL ?? env.OPENAI_MODEL;
  if (!name) {
    throw new UsageError(
      "Set EXAMINER_MODEL to the model that plays and judges, or pass --scripted --no-judge.",
    );
  }
  const client = new OpenAI({ baseURL: baseURL ?? null, apiKey: apiKey ?? "none" });
  return {
    name,
    tokens: 0,
    async ask(system, user, schema) {
      const stream = await client.chat.completions.create({
        model: name,
        messages: [{ role: "system", content: system }, { role: "user", content: user }],
        stream: true,
        stream_options: { include_usage: true },
        max_completion_tokens: 2000,
        response_format: {
          type: "json_schema",
          json_schema: { name: "answer", strict: true, schema: strictJsonSchema(schema) },
        },
      });
      let [content, tokens] = ["", 0];
      for await (const { choices, usage } of stream) {
        content += choices?.[0]?.delta?.content ?? "";
        tokens = usage?.total_tokens ?? tokens;
      }
      this.tokens += tokens;
      return schema.safeParse(extractJson(content)).data;
    },
  };
}
