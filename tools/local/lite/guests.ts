import { type Database, inTransaction, type Session } from "../database.ts";

/** Calls Lite's Auth API with the headers of the request being answered. */
export type CallAuth = (method: string, path: string, body?: unknown) => Promise<Response>;

const EMAIL = /^[^\s@\p{C}]{1,64}@[a-z0-9-]+(\.[a-z0-9-]+)+$/u;
const LONGEST_EMAIL = 255;

function refusal(status: number, code: string, msg: string): Response {
  return Response.json({ code: status, error_code: code, msg }, { status });
}

/** `signInAnonymously()`: we make the user and a refresh token, and Lite makes the session. */
export async function signInGuest(
  database: Database,
  callAuth: CallAuth,
  metadata: unknown,
): Promise<Response> {
  const refreshToken = crypto.randomUUID();
  await database.withSession((session) =>
    session.query(
      `with guest as (
         insert into auth.users (id, aud, role, is_anonymous, raw_user_meta_data)
         values (gen_random_uuid(), 'authenticated', 'authenticated', true, $2) returning id
       ), started as (
         insert into auth.sessions (id, user_id)
         select gen_random_uuid(), id from guest returning id, user_id
       )
       insert into auth.refresh_tokens (id, token, user_id, session_id)
       select gen_random_uuid(), $1, user_id, id from started`,
      [refreshToken, { ...Object(metadata) }],
    )
  );
  return await callAuth("POST", "token?grant_type=refresh_token", {
    refresh_token: refreshToken,
  });
}

async function attachEmail(session: Session, userId: string, email: string): Promise<void> {
  await session.query(
    `update auth.users
     set email = $2, email_confirmed_at = now(), is_anonymous = false, updated_at = now(),
         raw_app_meta_data = '{"provider": "email", "providers": ["email"]}'
     where id = $1`,
    [userId, email],
  );
  await session.query(
    `insert into auth.identities (id, provider, provider_id, user_id, identity_data)
     values (gen_random_uuid(), 'email', $1::text, $1::text::uuid, $2)`,
    [userId, { sub: userId, email, email_verified: true }],
  );
}

/** `updateUser({ email, password })` for a guest, who keeps their id. No mail is sent. */
export async function registerGuest(
  database: Database,
  callAuth: CallAuth,
  userId: string,
  { email: given, ...otherChanges }: Record<string, unknown>,
): Promise<Response> {
  const email = String(given).toLowerCase();
  if (email.length > LONGEST_EMAIL || !EMAIL.test(email)) {
    return refusal(400, "validation_failed", "Unable to validate email address: invalid format");
  }
  const owners = await database.withSession((session) =>
    session.query("select from auth.users where email = $1", [email])
  );
  if (owners.length > 0) {
    return refusal(
      422,
      "email_exists",
      "A user with this email address has already been registered",
    );
  }
  const changed = await callAuth("PUT", "user", otherChanges);
  if (!changed.ok) return changed;
  await inTransaction(database, (session) => attachEmail(session, userId, email));
  return await callAuth("GET", "user");
}

/** The two calls of `auth.admin.deleteUser()`, with which the smoke test removes its guest. */
export async function administerUser(
  database: Database,
  method: string,
  userId: string,
): Promise<Response> {
  const statement = method === "DELETE"
    ? "delete from auth.users where id::text = $1 returning id, email"
    : "select id, email from auth.users where id::text = $1";
  const [user] = await database.withSession((session) => session.query(statement, [userId]));
  return user ? Response.json(user) : refusal(404, "user_not_found", "User not found");
}
