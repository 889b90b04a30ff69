import type { JWTPayload } from "jose";
import { type Database, inTransaction } from "../database.ts";

/** Asks the migrations' own policies, as Supabase does: can this user see a row on this topic? */
export function mayReceive(
  database: Database,
  claims: JWTPayload,
  topic: string,
): Promise<boolean> {
  return inTransaction(database, async (session) => {
    const [probe] = await session.query<{ id: string }>(
      `insert into realtime.messages (topic, extension, private)
       values ($1, 'broadcast', true) returning id`,
      [topic],
    );
    await session.query(
      `select set_config('realtime.topic', $1, true),
              set_config('request.jwt.claims', $2, true),
              set_config('request.jwt.claim.sub', $3, true),
              set_config('request.jwt.claim.role', 'authenticated', true),
              set_config('role', 'authenticated', true)`,
      [topic, JSON.stringify(claims), claims.sub ?? ""],
    );
    const seen = await session.query("select from realtime.messages where id = $1", [probe.id]);
    return seen.length === 1;
  }, "rollback");
}
