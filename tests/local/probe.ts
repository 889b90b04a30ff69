import { fileURLToPath } from "node:url";
import type { TestStack, TestUser } from "../support/stack.ts";
import { waitFor } from "../support/wait.ts";

const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** Stack options for the probe functions and schema, in place of the product's. */
export const PROBE = {
  functionsDir: fixture("functions"),
  migrationsDir: fixture("probe_migrations"),
};

export function addNote(user: TestUser, args: object) {
  return user.supabase.rpc("add_note", { args });
}

/** Joins a user's topic, and resolves once the server has answered. */
export async function subscribe(supabase: TestUser["supabase"], userId: string) {
  const statuses: string[] = [];
  const events: Record<string, unknown>[] = [];
  const channel = supabase.channel(`user:${userId}`, { config: { private: true } })
    .on("broadcast", { event: "note_added" }, ({ payload }) => events.push(payload))
    .subscribe((status) => statuses.push(status));
  await waitFor(() => statuses.length > 0);
  return { channel, statuses, events };
}

export async function callProbe(stack: TestStack, path = "", init?: RequestInit) {
  return await (await fetch(`${stack.url}/functions/v1/probe${path}`, init)).json();
}
