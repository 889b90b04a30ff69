/** The faults that strike everyone at once. */
import { pause } from "../../shared/base/time.ts";
import type { PostgresServer } from "../local/postgres_server.ts";
import type { Stack } from "../local/stack.ts";
import type { Ledger } from "./ledger.ts";
import type { SystemFault } from "./plan.ts";

const SLOW_SPELL_MILLISECONDS = 5000;

/** While `chaos.slow` has a row, every write sleeps with its user's lock and a connection held. */
export const SLOWABLE_LOCK = `
create schema chaos;
create table chaos.slow (seconds float not null);
alter function private.lock_user rename to lock_user_at_once;
create function private.lock_user(owner text) returns void language plpgsql as $$
begin
  perform private.lock_user_at_once(owner);
  perform pg_sleep(seconds) from chaos.slow;
end $$`;

export async function strike(
  fault: SystemFault,
  stack: Stack,
  postgres: PostgresServer,
  ledger: Ledger,
): Promise<void> {
  using _upheaval = ledger.bills.upheaval();
  if (fault === "function process killed") {
    const pids = stack.functionPids();
    if (pids.length === 0) return;
    Deno.kill(pids[(ledger.faults.get(fault) ?? 0) % pids.length], "SIGKILL");
  } else if (fault === "database restarted") await postgres.restart();
  else if (fault === "database slowed") {
    await postgres.query("insert into chaos.slow values (0.6)");
    await pause(SLOW_SPELL_MILLISECONDS);
    await postgres.query("delete from chaos.slow");
  } else {
    await postgres.query(
      `select pg_terminate_backend(pid) from pg_stat_activity
       where backend_type = 'client backend' and pid <> pg_backend_pid()`,
    );
  }
  ledger.struck(fault);
}
