/** What the operator's commands share: their arguments, the project and their errors. */
import { createClient, type SupabaseClient } from "@supabase/supabase-js";
import { keysFor, projectUrl } from "../deploy/project.ts";
import { messageOf } from "../local/startup_error.ts";

export const PROJECT_OPTIONS = {
  url: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

export const PROJECT_USAGE = `URL is the project's address, such as https://REF.supabase.co.
The key comes from SUPABASE_SECRET_KEY, or for the local stack from its data folder.`;

const WAIT_MILLISECONDS = 120_000;

export interface Project {
  url: string;
  supabase: SupabaseClient;
}

export function openProject(urlFlag: string | undefined, usage: string): Project {
  const url = projectUrl(urlFlag, usage);
  const secretKey = keysFor(url).secret_key;
  if (!secretKey) throw new Error(`Set SUPABASE_SECRET_KEY.\n\n${usage}`);
  const auth = { persistSession: false, autoRefreshToken: false };
  return { url, supabase: createClient(url, secretKey, { auth }) };
}

/** Calls an RPC, and says what to do about a failure. */
export async function ask<Result>(
  { url, supabase }: Project,
  name: string,
  args: object,
): Promise<Result> {
  const { data, error, status } = await supabase.rpc(name, { args })
    .abortSignal(AbortSignal.timeout(WAIT_MILLISECONDS));
  if (!error) return data as Result;
  if (status === 0) {
    throw new Error(`${url} does not answer. Is it the right address, and running?`);
  }
  if (status === 401 || status === 403) {
    throw new Error(
      `${url} refused the key. SUPABASE_SECRET_KEY must be that project's secret key.`,
    );
  }
  if (status === 404) throw new Error(`${url} lacks ${name}. Have the migrations been applied?`);
  throw new Error(`${name} failed with HTTP ${status}: ${error.message}`);
}

export async function runCommand(command: () => Promise<void>): Promise<never> {
  try {
    await command();
    Deno.exit(0);
  } catch (error) {
    console.error(messageOf(error));
    Deno.exit(1);
  }
}
