import { npmProgram, type Outcome, runDeno } from "../local/run_deno.ts";

export const CLI_PACKAGE = "supabase@3.5.0";

const CLI = npmProgram(CLI_PACKAGE);
const QUIET = {
  DO_NOT_TRACK: "1",
  SUPABASE_TELEMETRY_DISABLED: "1",
  SUPABASE_NO_UPDATE_NOTIFIER: "1",
};

/** Runs the pinned Supabase CLI and collects its output. */
export function supabase(args: string[], env?: Record<string, string>): Promise<Outcome> {
  return runDeno([...CLI, ...args], { ...QUIET, ...env });
}

/** Runs it on the user's terminal, where it can ask for a password or a confirmation. */
export async function supabaseOnTerminal(args: string[]): Promise<boolean> {
  const command = new Deno.Command(Deno.execPath(), { args: [...CLI, ...args], env: QUIET });
  return (await command.spawn().status).success;
}
