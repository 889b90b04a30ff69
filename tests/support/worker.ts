import { OpenAiModel } from "../../shared/model/openai_model.ts";
import { allRoutes } from "../../shared/transports/all_routes.ts";
import { createHandler } from "../../shared/transports/http/handler.ts";
import type { TestStack } from "./stack.ts";

/**
 * One more worker on a stack's database and mock model, with settings of its own. It runs in the
 * test's process, which is far cheaper than a second stack. Its log goes to `stack.logs`.
 */
export function startWorker(stack: TestStack, settings: Record<string, string> = {}) {
  const env: Record<string, string> = {
    SUPABASE_URL: stack.url,
    SUPABASE_SERVICE_ROLE_KEY: stack.secretKey,
    ...stack.model.env,
    ...settings,
  };
  if (URL.parse(env.OPENAI_BASE_URL)?.hostname !== "127.0.0.1") {
    throw new Error("A test's OPENAI_BASE_URL must be on 127.0.0.1");
  }
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    createHandler(allRoutes, { Model: OpenAiModel, env: (name) => env[name] }),
  );
  const { info, warn, error } = console;
  const keep = (line: unknown) => void stack.logs.push(String(line));
  Object.assign(console, { info: keep, warn: keep, error: keep });
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    secretKey: stack.secretKey,
    async [Symbol.asyncDispose]() {
      await server.shutdown();
      Object.assign(console, { info, warn, error });
    },
  };
}
