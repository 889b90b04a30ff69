/** Opening a mail's link. */
import { inTransaction } from "../../database.ts";
import type { Call, Json } from "./call.ts";
import { redirectTarget } from "./links.ts";
import type { LinkType } from "./mailer.ts";
import { DEFAULT_LINK_SECONDS } from "./options.ts";
import { failure, invalid, Refusal } from "./refusal.ts";
import { startSession } from "./sessions.ts";
import { type Changes, changeUser, isAddressTaken, type User, withAddress } from "./users.ts";

const ONE_OF_TWO =
  "Confirmation link accepted. Please proceed to confirm link sent to the other email";

const COLUMNS = {
  signup: { tokens: ["confirmation_token"], sentAt: "confirmation_sent_at" },
  recovery: { tokens: ["recovery_token"], sentAt: "recovery_sent_at" },
  magiclink: { tokens: ["recovery_token"], sentAt: "recovery_sent_at" },
  email_change: {
    tokens: ["email_change_token_new", "email_change_token_current"],
    sentAt: "email_change_sent_at",
  },
} as const satisfies Record<LinkType, { tokens: (keyof User)[]; sentAt: keyof User }>;

const OAUTH_ERRORS: Record<number, string> = { 400: "invalid_request", 403: "access_denied" };

function effectOf(call: Call, type: string, user: User): Changes {
  if (type !== "email_change" || !user.email_change) {
    return user.email_confirmed_at
      ? {}
      : { email_confirmed_at: new Date().toISOString(), confirmation_token: null };
  }
  const awaitsOther = call.options.confirmEmail && user.email && !user.email_change_confirm_status;
  return awaitsOther ? { email_change_confirm_status: 1 } : withAddress(user, user.email_change);
}

/** Uses the link up. Gives a session, or null if the other address has yet to confirm. */
async function redeem(call: Call, type: string, token: string): Promise<Json | null> {
  if (!Object.hasOwn(COLUMNS, type)) throw invalid("Invalid email verification type");
  const { tokens, sentAt } = COLUMNS[type as LinkType];
  const expired = new Refusal(403, "otp_expired", "Email link is invalid or has expired");
  if (!/^[0-9a-f]+$/.test(token)) throw expired;
  const oldest = Date.now() - (call.options.linkSeconds ?? DEFAULT_LINK_SECONDS) * 1000;
  const userId = await inTransaction(call.database, async (session) => {
    const [user] = await session.query<User>(
      `select * from auth.users where $1 in (${tokens.join(", ")}) and ${sentAt} > $2 for update`,
      [token, new Date(oldest).toISOString()],
    );
    if (!user) throw expired;
    const changes = effectOf(call, type, user);
    for (const column of tokens) if (user[column] === token) changes[column] = null;
    await changeUser(session, user.id, changes);
    return changes.email_change_confirm_status ? null : user.id;
  }).catch((error) =>
    Promise.reject(isAddressTaken(error) ? failure("Error confirm email") : error)
  );
  return userId === null ? null : await startSession(call, userId);
}

async function outcomeOf(call: Call, type: string, token: string): Promise<Json> {
  try {
    const session = await redeem(call, type, token);
    if (!session) return { message: ONE_OF_TWO };
    const { access_token, expires_at, expires_in, refresh_token, token_type } = session;
    return { access_token, expires_at, expires_in, refresh_token, token_type, type };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      error: OAUTH_ERRORS[error.status] ?? "server_error",
      error_code: error.code,
      error_description: error.message,
    };
  }
}

/** A browser is sent on, with the session or the error in the fragment. */
export async function openLink(call: Call): Promise<Response> {
  const [type, token] = ["type", "token"].map((name) => call.url.searchParams.get(name));
  if (!type) throw invalid("Verify requires a verification type");
  if (!token) throw invalid("Verify requires a token or a token hash");
  const outcome = Object.entries({ ...await outcomeOf(call, type, token), sb: "" });
  const target = new URL(redirectTarget(call));
  target.hash = String(new URLSearchParams(outcome.map(([name, value]) => [name, String(value)])));
  return new Response(null, { status: 303, headers: { location: target.href } });
}

/** `verifyOtp({ token_hash })`, where the hash is a link's `token`. */
export async function verifyTokenHash(call: Call): Promise<Json> {
  const { type, token_hash: token } = call.body;
  if (!token) throw invalid("Verify requires a token hash: local mail holds a link, and no code");
  return await redeem(call, type, token) ?? { msg: ONE_OF_TWO, code: "200" };
}
