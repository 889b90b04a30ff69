import type { Call, Json } from "./call.ts";
import { requireCaptcha } from "./captcha.ts";
import { hasPassword } from "./passwords.ts";
import { invalid, Refusal } from "./refusal.ts";
import { renewSession, startSession } from "./sessions.ts";
import { findUser } from "./users.ts";

async function signInWithPassword(call: Call): Promise<Json> {
  const { email, password } = call.body;
  if (!email) throw invalid("missing email or phone");
  const user = await findUser(call, "email", email.toLowerCase());
  if (!user || !await hasPassword(user, password)) {
    throw new Refusal(400, "invalid_credentials", "Invalid login credentials");
  }
  // Only someone who has the password learns this.
  if (!user.email_confirmed_at) {
    throw new Refusal(400, "email_not_confirmed", "Email not confirmed");
  }
  return await startSession(call, user.id);
}

/** `signInWithPassword()` and `refreshSession()`, which share a route and its rate limit. */
export async function grant(call: Call): Promise<Json> {
  const type = call.url.searchParams.get("grant_type");
  if (type !== "password" && type !== "refresh_token") {
    throw new Refusal(400, "invalid_credentials", "unsupported_grant_type");
  }
  if (type === "password") await requireCaptcha(call);
  call.limits.countRenewal();
  return await (type === "password"
    ? signInWithPassword(call)
    : renewSession(call, call.body.refresh_token));
}
