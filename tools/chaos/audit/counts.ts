/** The running totals: tokens, and bytes stored. */
import { pause } from "../../../shared/base/time.ts";
import type { Stack } from "../../local/stack.ts";
import type { Ledger } from "../ledger.ts";
import { LEASE_SECONDS } from "../settings.ts";

/** Waits out the holds of orphaned attempts, then releases them as the next model call would. */
async function releaseHolds({ sql }: Stack): Promise<void> {
  const [{ seconds }] = await sql<{ seconds: number | null }>(
    `select extract(epoch from max(expires_at) - clock_timestamp())::float as seconds
     from private.token_holds where tokens > 0`,
  );
  await pause(Math.min(Math.max(seconds ?? 0, 0), LEASE_SECONDS) * 1000 + 10);
  await sql("select private.release_lapsed_holds()");
}

export async function auditUsage(stack: Stack, ledger: Ledger): Promise<void> {
  const { bills, numbers, deletedUsers } = ledger;
  await releaseHolds(stack);
  const rows = await stack.sql<{ user_id: string; settled: number; reserved: number }>(
    `select user_id, sum(prompt_tokens + completion_tokens)::float as settled,
       sum(reserved_tokens)::float as reserved
     from daily_usage group by user_id`,
  );
  let total = 0;
  for (const user of new Set(numbers.values()).difference(deletedUsers)) {
    const own = rows.filter(({ user_id }) => numbers.get(user_id) === user);
    const settled = own.reduce((sum, row) => sum + row.settled, 0);
    const { least, most } = bills.dueFrom((each) => each === user);
    if (settled < least || settled > most) {
      ledger.found("usage", `user ${user} settled ${settled} tokens, not ${least} to ${most}`);
    }
    if (own.some(({ reserved }) => reserved !== 0)) {
      ledger.found("usage", `user ${user} still has tokens reserved`);
    }
    total += settled;
  }
  ledger.tokens = { ...bills.dueFrom((user) => !deletedUsers.has(user)), settled: total };

  // Deleting a user takes nothing off the project's count.
  const least = total + bills.dueFrom((user) => deletedUsers.has(user)).least;
  const [{ counted }] = await stack.sql<{ counted: number }>(
    "select coalesce(sum(tokens), 0)::float as counted from private.project_usage",
  );
  if (counted < least) {
    ledger.found("usage", `the project counts ${counted} tokens, under ${least}`);
  }
}

export async function auditStorage({ sql }: Stack, ledger: Ledger): Promise<void> {
  const tables = await sql<{ name: string; row_size: string }>(
    "select * from private.counted_tables()",
  );
  const sizes = tables.map(({ name, row_size }) =>
    `select user_id, ${row_size} as bytes from ${name} r`
  );
  const wrong = await sql<{ user_id: string; excess: number }>(
    `select user_id, -sum(bytes)::float as excess
     from (${
      sizes.join(" union all ")
    } union all select user_id, -bytes from private.stored_bytes) sizes
     group by user_id having sum(bytes) <> 0`,
  );
  for (const { user_id, excess } of wrong) {
    ledger.found("storage", `user ${ledger.numbers.get(user_id)}'s count is ${excess} bytes off`);
  }
}
