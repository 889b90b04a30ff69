import { join } from "node:path";
import type { Environment } from "./settings.ts";
import type { Stack } from "./stack.ts";

function shellQuoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

function coachLines(env: Environment): string[] {
  if (env.OPENAI_API_KEY || env.OPENAI_BASE_URL) {
    const host = URL.parse(env.OPENAI_BASE_URL ?? "")?.host ?? "OpenAI";
    return [`  Coach  model (${env.OPENAI_MODEL ?? "the default model"} at ${host})`];
  }
  return [
    "  Coach  worksheet (no model is configured)",
    "         To turn a model on, set OPENAI_API_KEY, or OPENAI_BASE_URL and OPENAI_MODEL",
    "         for a compatible server, in the environment or in .env, and start again.",
  ];
}

function mailLine({ SMTP_URL }: Environment): string {
  return SMTP_URL
    ? `  Mail   sent through ${new URL(SMTP_URL).host}`
    : "  Mail   its links are printed here (set SMTP_URL to send it)";
}

/** The curl line reads the secret key from its file, which keeps the key out of logs. */
export function banner(stack: Stack, env: Environment): string {
  const stackFile = shellQuoted(join(stack.dataDir, "stack.json"));
  return [
    "",
    `Value Canvas is running at ${stack.url}`,
    "",
    ...coachLines(env),
    mailLine(env),
    `  Data   ${env.DATABASE_URL ? "the Postgres server in DATABASE_URL" : stack.dataDir}`,
    "",
    "Open that address in a browser, or call the API:",
    "",
    `  curl ${stack.url}/value-canvas/invoke -H "apikey: $(grep -o 'sb_secret_[0-9a-f]*' ${stackFile})" ` +
    `-H 'content-type: application/json' -d '{"user_id": "me", "message": "Hello"}'`,
    "",
    "Press Ctrl+C to stop.",
  ].join("\n");
}
