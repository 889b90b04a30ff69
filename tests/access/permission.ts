/** One function decides who may do what to a document. From the catalogue, who does not ask it. */
import assert from "node:assert/strict";
import { PROJECT_SCHEMAS } from "../support/furnish.ts";
import type { TestStack } from "../support/stack.ts";

/** The RPCs that need not ask, under the reason. */
const NEED_NOT_ASK = {
  "it acts on a whole account, whatever is in it": [
    "adopt_guest",
    "delete_account",
    "export_page",
    "load_account",
    "remove_idle_guest",
  ],
  "it gives the operator counts, and no text": ["list_idle_guests", "report_usage"],
  "it is about a credential": [
    "create_connection_key",
    "list_connection_keys",
    "require_session",
    "revoke_connection_key",
    "use_connection_key",
  ],
  "it is about a group, which is its coach's alone": [
    "create_group",
    "delete_group",
    "list_groups",
    "open_invitation",
    "rename_group",
    "set_invitation",
  ],
  "it settles the caller's own attempt, even once its document has gone": [
    "abandon_turn",
    "fail_turn",
    "settle_tool_call",
  ],
  "it touches no document": ["count_website_read", "ping"],
};

/** These ask in order to report what a coach may do, so reaching one guards nothing. */
const REPORTERS = ["private.client_json", "private.comments_json"];

export async function everyRpcAsks(stack: TestStack) {
  const functions = await stack.sql<{ name: string; source: string }>(
    `select n.nspname || '.' || p.proname as name, string_agg(p.prosrc, ' ') as source
     from pg_proc p join pg_namespace n on n.oid = p.pronamespace
     where ${PROJECT_SCHEMAS} group by 1`,
  );
  const calls = new Map(functions.map(({ name, source }) => [
    name,
    source.replace(/--.*/g, "").match(/\b(?:private|public)\.\w+(?=\()/g) ?? [],
  ]));
  for (const name of REPORTERS) assert.ok(calls.delete(name), name);
  function asks(name: string) {
    const reached = new Set([name]);
    for (const each of reached) calls.get(each)?.forEach((called) => reached.add(called));
    return reached.has("private.may");
  }
  const silent = [...calls.keys()].filter((name) => name.startsWith("public.") && !asks(name));
  assert.deepEqual(
    silent.map((name) => name.split(".")[1]).sort(),
    Object.values(NEED_NOT_ASK).flat().sort(),
  );
}
