import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const PROJECT_DIR: string = fileURLToPath(new URL("../..", import.meta.url));
export const DENO_CONFIG: string = join(PROJECT_DIR, "deno.json");
export const FUNCTIONS_DIR: string = join(PROJECT_DIR, "supabase", "functions");
export const MIGRATIONS_DIR: string = join(PROJECT_DIR, "supabase", "migrations");
export const CACHE_DIR: string = join(PROJECT_DIR, ".cache");
