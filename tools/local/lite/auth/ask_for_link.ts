/** The routes that mail a link. None tells whether it knows the address. */
import { inTransaction } from "../../database.ts";
import { type Call, type Json, validEmail } from "./call.ts";
import { requireCaptcha } from "./captcha.ts";
import { mailConfirmation, mailEmailChange, mailSignIn } from "./links.ts";
import { mergeMetadata } from "./metadata.ts";
import { invalid, Refusal } from "./refusal.ts";
import { addUser, type Changes, changeUser, EMAIL_PROVIDER, findUser, type User } from "./users.ts";

async function addressee(call: Call): Promise<{ email: string; user?: User }> {
  await requireCaptcha(call);
  const email = validEmail(call.body.email);
  return { email, user: await findUser(call, "email", email) };
}

function store(call: Call, user: User, link: Changes): Promise<void> {
  return call.database.withSession((session) => changeUser(session, user.id, link));
}

/** `resetPasswordForEmail()`. */
export async function recover(call: Call): Promise<Json> {
  const { email, user } = await addressee(call);
  if (user) await store(call, user, await mailSignIn(call, "recovery", email, user));
  return {};
}

/**
 * `resend()`. Like Supabase Auth, it finds a user by their present address, so it sends a guest
 * nothing: a guest gets another link by calling `updateUser({ email })` again.
 */
export async function resend(call: Call): Promise<Json> {
  const { email, user } = await addressee(call);
  const { type } = call.body;
  if (type !== "signup" && type !== "email_change") {
    throw invalid("Missing one of these types: signup, email_change");
  }
  if (type === "signup" && user && !user.email_confirmed_at) {
    await store(call, user, await mailConfirmation(call, email, user));
  } else if (type === "email_change" && user?.email_change) {
    await store(call, user, await mailEmailChange(call, user.email_change, user));
  }
  return {};
}

/** `signInWithOtp()`, by a link. */
export async function sendSignInLink(call: Call): Promise<Json> {
  const { email, user } = await addressee(call);
  if (user) {
    await store(call, user, await mailSignIn(call, "magiclink", email, user));
    return {};
  }
  if (call.body.create_user === false) {
    throw new Refusal(422, "otp_disabled", "Signups not allowed for otp");
  }
  const columns = {
    email,
    raw_app_meta_data: EMAIL_PROVIDER,
    raw_user_meta_data: mergeMetadata(null, call.body.data),
    ...await mailSignIn(call, "magiclink", email),
  };
  await inTransaction(call.database, (session) => addUser(session, columns));
  return {};
}
