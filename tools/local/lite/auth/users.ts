/** Rows of `auth.users`, and the identities that follow them. */
import type { Session } from "../../database.ts";
import type { Call, Json } from "./call.ts";

export interface User {
  id: string;
  /** Null for a guest. */
  email: string | null;
  encrypted_password: string | null;
  is_anonymous: boolean;
  raw_app_meta_data: Json;
  raw_user_meta_data: Json | null;
  email_confirmed_at: string | null;
  confirmation_token: string | null;
  confirmation_sent_at: string | null;
  recovery_token: string | null;
  recovery_sent_at: string | null;
  email_change: string | null;
  email_change_token_new: string | null;
  email_change_token_current: string | null;
  email_change_sent_at: string | null;
  /** How many of the two addresses have confirmed. */
  email_change_confirm_status: number;
}

export type Changes = Partial<Omit<User, "id">>;

export const EMAIL_PROVIDER = { provider: "email", providers: ["email"] };

export async function findUser(
  { database }: Call,
  column: "id" | "email",
  value: string,
): Promise<User | undefined> {
  // Postgres refuses a NUL, which no user has.
  if (value.includes("\0")) return undefined;
  const [user] = await database.withSession((session) =>
    session.query<User>(`select * from auth.users where ${column} = $1`, [value])
  );
  return user;
}

/** The columns' names are ours, never a caller's. */
export async function changeUser(session: Session, id: string, changes: Changes): Promise<void> {
  const assignments = Object.keys(changes).map((column, n) => `, ${column} = $${n + 2}`);
  await session.query(
    `update auth.users set updated_at = now() ${assignments.join("")} where id = $1`,
    [id, ...Object.values(changes)],
  );
  if (!changes.email && !changes.email_confirmed_at) return;
  await session.query(
    `insert into auth.identities (id, provider, provider_id, user_id, identity_data)
     select gen_random_uuid(), 'email', id::text, id, jsonb_build_object(
       'sub', id, 'email', email, 'email_verified', email_confirmed_at is not null
     ) from auth.users where id = $1
     on conflict (provider, provider_id)
     do update set identity_data = excluded.identity_data, updated_at = now()`,
    [id],
  );
}

/** Needs a transaction. */
export async function addUser(session: Session, columns: Changes): Promise<string> {
  const id = crypto.randomUUID();
  await session.query("insert into auth.users (id) values ($1)", [id]);
  await changeUser(session, id, columns);
  return id;
}

/** What makes an address the user's own, and a guest a guest no more. It voids every link. */
export function withAddress(user: User, email: string): Changes {
  return {
    email,
    email_confirmed_at: user.email_confirmed_at ?? new Date().toISOString(),
    is_anonymous: false,
    raw_app_meta_data: { ...user.raw_app_meta_data, ...EMAIL_PROVIDER },
    confirmation_token: null,
    recovery_token: null,
    email_change: null,
    email_change_token_new: null,
    email_change_token_current: null,
    email_change_confirm_status: 0,
  };
}

/** Another user got the address between our check and our write. */
export function isAddressTaken(error: unknown): boolean {
  return Object(error).code === "23505";
}
