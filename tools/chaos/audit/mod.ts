import type { Stack } from "../../local/stack.ts";
import type { Ledger } from "../ledger.ts";
import { auditStorage, auditUsage } from "./counts.ts";
import { auditDrafts } from "./drafts.ts";
import { auditOwners } from "./owners.ts";
import { auditTurns } from "./turns.ts";

/** Holds the database's own rows against what the clients were told, and the model billed. */
export async function audit(stack: Stack, ledger: Ledger): Promise<void> {
  for (const part of [auditTurns, auditDrafts, auditOwners, auditStorage, auditUsage]) {
    await part(stack, ledger);
  }
}
