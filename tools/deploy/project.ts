/** How a command finds a project: by its address, with keys from the environment or the local stack. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { readEnvironment } from "../local/settings.ts";

export interface ProjectKeys {
  publishable_key?: string;
  secret_key?: string;
}

/** The local stack's keys are sent to no address but its own. */
export function keysFor(url: string): ProjectKeys {
  const env = readEnvironment();
  const file = join(env.DATA_DIR ?? ".data", "stack.json");
  const local = existsSync(file) ? JSON.parse(Deno.readTextFileSync(file)) : undefined;
  if (local?.url === url.replace("//localhost:", "//127.0.0.1:")) return local;
  return { publishable_key: env.SUPABASE_PUBLISHABLE_KEY, secret_key: env.SUPABASE_SECRET_KEY };
}

export function projectUrl(flag: string | undefined, usage: string): string {
  const url = flag?.replace(/\/+$/, "") ?? "";
  if (/^https?:\/\/./.test(url) && URL.canParse(url)) return url;
  throw new Error(`--url must be an http(s) address.\n\n${usage}`);
}
