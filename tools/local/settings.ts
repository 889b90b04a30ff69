import { existsSync } from "node:fs";
import { parseEnv } from "node:util";
import { readSettings, SettingsError } from "../../shared/base/settings.ts";
import { decodeText } from "../../shared/features/import/decode.ts";
import { authOptionsFrom } from "./auth_settings.ts";
import { type Environment, wholeNumber } from "./setting_values.ts";
import type { StackOptions } from "./stack.ts";
import { StartupError } from "./startup_error.ts";

export type { Environment };

/** Notepad and PowerShell save with a byte-order mark, or as UTF-16. */
function readDotEnv(): string {
  try {
    return decodeText(Deno.readFileSync(".env"));
  } catch {
    throw new StartupError(".env must be a text file that this user can read.");
  }
}

/** The environment over the current folder's .env. An empty value counts as not set. */
export function readEnvironment(): Environment {
  const file = existsSync(".env") ? parseEnv(readDotEnv()) : {};
  const entries = Object.entries({ ...file, ...Deno.env.toObject() });
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => !!entry[1]));
}

function isOrigin(text: string): boolean {
  return /^[a-z][a-z+.-]*:\/\/[^\s/*A-Z]+$/.test(text);
}

/** Finds a mistake in the functions' settings before it makes every request a 500. */
export function requireSoundSettings(env: Partial<Environment>): void {
  const fromPlatform: Environment = { SUPABASE_URL: "given", SUPABASE_SERVICE_ROLE_KEY: "given" };
  try {
    const { allowedOrigins = [] } = readSettings((name) =>
      name.startsWith("SUPABASE_") ? fromPlatform[name] : env[name]
    );
    // Not an error, since a value that matches nothing is how all browsers are kept out.
    for (const entry of allowedOrigins.filter((entry) => entry && !isOrigin(entry))) {
      console.warn(
        `No page matches "${entry}" in ALLOWED_ORIGINS. An origin looks like https://example.com.`,
      );
    }
  } catch (error) {
    throw error instanceof SettingsError ? new StartupError(`${error.message}.`) : error;
  }
}

export function stackOptionsFrom(env: Environment): StackOptions {
  requireSoundSettings(env);
  // Another project's Supabase keys, left in the shell, must not open this one.
  const forFunctions = Object.entries(env).filter(([name]) => !name.startsWith("SUPABASE_"));
  return {
    port: wholeNumber(env, "PORT", 0, 65535) ?? 8700,
    dataDir: env.DATA_DIR ?? ".data",
    databaseUrl: env.DATABASE_URL,
    accessTokenSeconds: wholeNumber(env, "ACCESS_TOKEN_SECONDS", 1, 604_800) ?? 3600,
    auth: authOptionsFrom(env),
    functionEnv: Object.fromEntries(forFunctions),
    web: true,
  };
}
