import { inTransaction } from "../../database.ts";
import { type Call, type Json, validEmail } from "./call.ts";
import { mailEmailChange } from "./links.ts";
import { mergeMetadata } from "./metadata.ts";
import { hashPassword, hasPassword, requireSoundPassword } from "./passwords.ts";
import { Refusal } from "./refusal.ts";
import { authenticate, describeUser } from "./sessions.ts";
import {
  type Changes,
  changeUser,
  findUser,
  isAddressTaken,
  type User,
  withAddress,
} from "./users.ts";

function emailExists(): Refusal {
  const message = "A user with this email address has already been registered";
  return new Refusal(422, "email_exists", message);
}

/** A new password also voids every link that is waiting. */
async function withPassword(user: User, password: string): Promise<Changes> {
  if (await hasPassword(user, password)) {
    const message = "New password should be different from the old password.";
    throw new Refusal(422, "same_password", message);
  }
  return {
    encrypted_password: await hashPassword(password),
    confirmation_token: null,
    confirmation_sent_at: null,
    recovery_token: null,
    recovery_sent_at: null,
    email_change_token_new: null,
    email_change_token_current: null,
    email_change_sent_at: null,
  };
}

/** Checks the request in Supabase Auth's order, and sends any mail that it needs. */
async function changesFor(call: Call, user: User): Promise<Changes> {
  const { password, data } = call.body;
  const email = call.body.email && validEmail(call.body.email);
  if (password) requireSoundPassword(password);
  mergeMetadata(user.raw_user_meta_data, data);
  if (user.is_anonymous && password && !email) {
    const message =
      "Updating password of an anonymous user without an email or phone is not allowed";
    throw new Refusal(422, "validation_failed", message);
  }
  const isNewAddress = email !== "" && email !== user.email;
  if (isNewAddress && await findUser(call, "email", email)) throw emailExists();
  const changes = password ? await withPassword(user, password) : {};
  if (!isNewAddress) return changes;
  const address = user.is_anonymous && !call.options.confirmEmail
    ? withAddress(user, email)
    : await mailEmailChange(call, email, { ...user, ...changes });
  return { ...changes, ...address };
}

/** `updateUser()`: the password, the address and the metadata. A guest keeps their id. */
export async function updateUser(call: Call): Promise<Json> {
  const { user: { id }, sessionId } = await authenticate(call);
  const user = await findUser(call, "id", String(id));
  if (!user) throw new Refusal(403, "user_not_found", "User from sub claim in JWT does not exist");
  const changes = await changesFor(call, user);
  await inTransaction(call.database, async (session) => {
    // Merged again under the row's lock, so that updates at once neither lose keys nor add up.
    const [present] = await session.query<User>(
      "select raw_user_meta_data from auth.users where id = $1 for update",
      [user.id],
    );
    if (call.body.data) {
      changes.raw_user_meta_data = mergeMetadata(present?.raw_user_meta_data, call.body.data);
    }
    await changeUser(session, user.id, changes);
    if (!changes.encrypted_password) return;
    await session.query(
      "delete from auth.sessions where user_id = $1 and id::text is distinct from $2",
      [user.id, sessionId ?? null],
    );
  }).catch((error) => Promise.reject(isAddressTaken(error) ? emailExists() : error));
  return await describeUser(call, user.id);
}
