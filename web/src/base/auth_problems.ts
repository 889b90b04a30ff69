/** Supabase Auth's refusals, in the owner's words. */
import { type AuthError, isAuthError, isAuthWeakPasswordError } from "@supabase/supabase-js";

/** Until a guest's address is confirmed, Auth knows no account by it. */
export const JUST_SIGNED_UP = "Just signed up? Open the link in your email first.";

const ENDED = "Your sign-in has ended. Sign in again.";
const TAKEN = "That address has an account already.";
const NOT_AN_ADDRESS = "That doesn't look like an address that can get email. Check it for a slip.";
const CLOSED = "This site isn't taking new accounts.";
const TOO_MANY = "There have been too many tries from your network. Wait a few minutes.";
const TROUBLE = "The sign-in service isn't answering properly. Try again in a moment.";

const SENTENCES: Record<string, string> = {
  invalid_credentials: `That email and password don't match an account. ${JUST_SIGNED_UP}`,
  email_not_confirmed: "That address isn't confirmed yet. Open the link that was sent to it.",
  email_exists: TAKEN,
  user_already_exists: TAKEN,
  email_address_invalid: NOT_AN_ADDRESS,
  email_address_not_authorized:
    "This site can't send email to that address yet. Ask whoever runs it to set up its email.",
  over_email_send_rate_limit:
    "This site has sent all the email that it may for now. Try again in an hour.",
  over_request_rate_limit: TOO_MANY,
  same_password: "That is your password already. Choose another.",
  captcha_failed: "The check that you are a person didn't pass. Try again.",
  anonymous_provider_disabled: "This site doesn't take guests. Sign in, or create an account.",
  signup_disabled: CLOSED,
  email_provider_disabled: "This site doesn't offer sign-in by email.",
  user_banned: "This account has been suspended. Ask whoever runs this site.",
  reauthentication_needed: "Sign out and in again first, to show that it is you.",
  otp_expired: "That link has been used, or has expired.",
  request_timeout: TROUBLE,
  bad_jwt: ENDED,
  session_expired: ENDED,
  refresh_token_not_found: ENDED,
  refresh_token_already_used: ENDED,
  user_not_found: "This account no longer exists.",
};

const WEAKNESSES: Record<string, string> = {
  length: "It is too short.",
  characters: "Mix small and capital letters, digits and symbols.",
  pwned: "It is on a list of leaked passwords.",
};

export function hasAuthCode(error: unknown, ...codes: string[]): boolean {
  return isAuthError(error) && codes.includes(error.code ?? "");
}

export function describeAuth(error: AuthError): string {
  const { code = "", status = 0, message, name } = error;
  if (isAuthWeakPasswordError(error)) {
    const least = message.match(/at least (\d+) characters/)?.[1];
    const hints = error.reasons.map((reason) =>
      reason === "length" && least ? `It needs ${least} characters or more.` : WEAKNESSES[reason]
    );
    return ["Choose a stronger password.", ...hints].join(" ").trim();
  }
  // One code stands for both the pause between two emails and the site's limit for the hour.
  const seconds = code === "over_email_send_rate_limit" && message.match(/(\d+) seconds/)?.[1];
  if (seconds) return `An email went out just now. You can ask for another in ${seconds} seconds.`;
  if (Object.hasOwn(SENTENCES, code)) return SENTENCES[code];
  if (name === "AuthSessionMissingError") return ENDED;
  if (status === 429) return TOO_MANY;
  if (/error sending .*mail/i.test(message)) return "The email couldn't be sent. Try again later.";
  if (code === "validation_failed" && /email address/i.test(message)) return NOT_AN_ADDRESS;
  return code && status < 500 ? message.replace(/\.?$/, ".") : TROUBLE;
}
