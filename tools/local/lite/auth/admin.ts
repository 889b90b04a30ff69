import { type Call, isAdmin, type Json } from "./call.ts";
import { Refusal } from "./refusal.ts";
import { describeUser } from "./sessions.ts";
import { findUser } from "./users.ts";

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** Lite's audit log names a user's address, and has no key that would follow their deletion. */
export const FORGET_DELETED_USERS = `
create index if not exists audit_log_entries_actor_idx
on auth.audit_log_entries ((payload ->> 'actor_id'));
create or replace function auth.forget_user() returns trigger language plpgsql security definer as $$
begin
  delete from auth.audit_log_entries where payload ->> 'actor_id' = old.id::text;
  return null;
end $$;
create or replace trigger forget_user after delete on auth.users
for each row execute function auth.forget_user();
`;

async function targetOf(call: Call): Promise<string> {
  if (!isAdmin(call)) throw new Refusal(403, "not_admin", "User not allowed");
  const id = call.url.pathname.split("/").at(-1) ?? "";
  if (!UUID.test(id)) throw new Refusal(404, "validation_failed", "user_id must be an UUID");
  const user = await findUser(call, "id", id);
  if (!user) throw new Refusal(404, "user_not_found", "User not found");
  return user.id;
}

/** `admin.getUserById()`. */
export async function getUser(call: Call): Promise<Json> {
  return await describeUser(call, await targetOf(call));
}

/** `admin.deleteUser()`. Sessions, refresh tokens and identities go with the row. */
export async function deleteUser(call: Call): Promise<Json> {
  const id = await targetOf(call);
  await call.database.withSession((session) =>
    session.query("delete from auth.users where id = $1", [id])
  );
  return {};
}
