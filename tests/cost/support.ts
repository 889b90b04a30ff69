import { Contender } from "../../tools/bench/contender.ts";
import { FUNCTIONS_DIR } from "../../tools/local/paths.ts";
import type { TestStack } from "../support/stack.ts";

/** The real functions, in a process that reaches the database through `supabaseUrl`. */
export function functionsBehind(stack: TestStack, supabaseUrl: string) {
  return new Contender(
    { stack, model: stack.model, databaseUrl: stack.postgres?.url ?? "" },
    { dir: FUNCTIONS_DIR, functionName: "value-canvas-stream" },
    { SUPABASE_URL: supabaseUrl },
  );
}
