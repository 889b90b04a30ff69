/** Reads every row of every table, for what is another user's or a deleted user's. */
import type { Stack } from "../../local/stack.ts";
import type { Ledger } from "../ledger.ts";
import { marksIn, userOf } from "../plan.ts";

const UUID = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;

export async function auditOwners({ sql }: Stack, ledger: Ledger): Promise<void> {
  const tables = await sql<{ name: string }>(
    `select format('%I.%I', schemaname, tablename) as name from pg_tables
     where schemaname in ('public', 'private', 'auth', 'realtime')`,
  );
  for (const { name } of tables) {
    const rows = await sql<{ owner: string | null; text: string }>(
      `select row ->> 'user_id' as owner, row::text as text
       from (select to_jsonb(t) as row from ${name} t offset 0) rows`,
    );
    for (const { owner, text } of rows) {
      ledger.requireOwn(ledger.numbers.get(owner ?? "") ?? -1, text, `a row in ${name}`);
      const left = text.match(UUID)?.find((id) => ledger.goneIds.has(id)) ??
        marksIn(text).find((mark) => ledger.deletedUsers.has(userOf(mark)));
      if (left) ledger.found("remains", `${left} is still in ${name}`);
    }
  }
}
