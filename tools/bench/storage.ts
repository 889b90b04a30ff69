/** What the database holds, and copies of a canvas to fill it with. */
import type { Stack } from "../local/stack.ts";

export const OUR_SCHEMAS: readonly string[] = ["public", "private"];

async function tablesIn(stack: Stack, schemas: readonly string[]): Promise<string[]> {
  const tables = await stack.sql<{ name: string }>(
    `select format('%I.%I', schemaname, tablename) as name from pg_tables
     where schemaname = any(string_to_array($1, ',')) order by 1`,
    [schemas.join()],
  );
  return tables.map(({ name }) => name);
}

/** Table → the bytes of its live rows as Postgres stores them, without indexes or free space. */
export async function rowBytesByTable(
  stack: Stack,
  schemas = OUR_SCHEMAS,
): Promise<Record<string, number>> {
  const sizes = (await tablesIn(stack, schemas)).map((name) =>
    `select '${name}' as name, coalesce(sum(pg_column_size(t.*)), 0)::float as bytes from ${name} t`
  );
  const rows = await stack.sql<{ name: string; bytes: number }>(sizes.join(" union all "));
  return Object.fromEntries(rows.map(({ name, bytes }) => [name, bytes]));
}

export async function rowBytes(stack: Stack, schemas = OUR_SCHEMAS): Promise<number> {
  return Object.values(await rowBytesByTable(stack, schemas)).reduce((sum, bytes) => sum + bytes);
}

/** The size of our tables' files, with their indexes and free space. */
export async function diskBytes(stack: Stack): Promise<number> {
  const [{ bytes }] = await stack.sql<{ bytes: number }>(
    `select sum(pg_total_relation_size(name::regclass))::float as bytes
     from unnest(string_to_array($1, ',')) name`,
    [(await tablesIn(stack, OUR_SCHEMAS)).join()],
  );
  return bytes;
}

/** Gives each of `count` new users a copy of every row that a user has, under new ids. */
export async function copyUser(
  stack: Stack,
  userId: string,
  count: number,
): Promise<{ userId: string; threadId: string }[]> {
  // An id's copy depends on the id and the copy's number alone, so the rows still join.
  const copies = await stack.sql<{ statement: string }>(
    `select format(
       'insert into %1$I.%2$I overriding system value
        with original as materialized (select * from %1$I.%2$I where user_id = %3$L)
        select %4$s from generate_series(1, %5$s) copy, lateral (select * from original offset 0) t',
       table_schema, table_name, $1::text,
       string_agg(format(
         case when data_type = 'uuid' or column_name ~ '(user|doc|request)_id$'
           then 'md5(t.%I::text || copy)::uuid' else 't.%I' end,
         column_name), ', ' order by ordinal_position),
       $2::integer) as statement
     from information_schema.columns where table_schema = any(string_to_array($3, ','))
     group by table_schema, table_name having bool_or(column_name = 'user_id')`,
    [userId, count, OUR_SCHEMAS.join()],
  );
  // As a replica, Postgres checks no foreign key, so the tables can be filled in any order.
  await Promise.all(
    copies.map(({ statement }) =>
      stack.exec(`set local session_replication_role = replica; ${statement}`)
    ),
  );
  await stack.exec("analyze");
  return await stack.sql(
    `select md5(user_id || copy)::uuid as "userId", md5(thread_id::text || copy)::uuid as "threadId"
     from public.threads, generate_series(1, $2::integer) copy where user_id = $1`,
    [userId, count],
  );
}

/** Gives each of `copies` the peer's latest checkpoint of a thread, which is all that a turn reads. */
export async function copyPeerThread(
  stack: Stack,
  original: { userId: string; threadId?: string },
  copies: readonly { userId: string; threadId: string }[],
): Promise<void> {
  const [from, ...to] = [original, ...copies].map(({ userId, threadId }) =>
    `${userId}:${threadId}`
  );
  await stack.sql(
    `with latest as (
       select * from peer.checkpoints where thread_id = $1 order by checkpoint_id desc limit 1
     ), copies as (select unnest(string_to_array($2, ',')) as id), blobs as (
       insert into peer.checkpoint_blobs (thread_id, checkpoint_ns, channel, version, type, blob)
       select copies.id, b.checkpoint_ns, b.channel, b.version, b.type, b.blob
       from copies, latest join peer.checkpoint_blobs b using (thread_id)
       where b.version = latest.checkpoint -> 'channel_versions' ->> b.channel
     )
     insert into peer.checkpoints (thread_id, checkpoint_ns, checkpoint_id, checkpoint, metadata)
     select copies.id, checkpoint_ns, checkpoint_id, checkpoint, metadata from copies, latest`,
    [from, to.join()],
  );
}
