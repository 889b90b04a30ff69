import { runDeno } from "../../tools/local/run_deno.ts";
import type { TestStack } from "../support/stack.ts";

/** Runs the smoke command against a test stack, which it knows only by address and keys. */
export function smoke(stack: TestStack, ...flags: string[]) {
  return runDeno(["task", "--quiet", "smoke", "--url", stack.url, ...flags], {
    SUPABASE_PUBLISHABLE_KEY: stack.publishableKey,
    SUPABASE_SECRET_KEY: stack.secretKey,
  });
}
