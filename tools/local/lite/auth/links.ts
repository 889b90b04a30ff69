/**
 * Mails single-use links. As in Supabase Auth, the mail goes first, so one that fails changes
 * nothing: each function returns the columns that its caller then stores.
 */
import { randomBytes } from "node:crypto";
import type { Call } from "./call.ts";
import { type LinkType, type Mail, sendMails } from "./mailer.ts";
import { requireMailInterval } from "./rate_limits.ts";
import type { Changes, User } from "./users.ts";

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Where a link leads in the end. Its session must not leave this machine. */
export function redirectTarget({ url, headers, siteUrl }: Call): string {
  return [url.searchParams.get("redirect_to"), headers.get("referer")].find((given) => {
    const target = URL.parse(given ?? "");
    return target && /^https?:$/.test(target.protocol) && LOOPBACK.test(target.hostname);
  }) ?? siteUrl;
}

function newMail(call: Call, type: LinkType, to: string): Mail & { token: string } {
  const token = randomBytes(28).toString("hex");
  const query = new URLSearchParams({ token, type, redirect_to: redirectTarget(call) });
  return { to, token, link: `${call.siteUrl}/auth/v1/verify?${query}` };
}

export async function mailConfirmation(call: Call, email: string, user?: User): Promise<Changes> {
  requireMailInterval(call.options, user?.confirmation_sent_at ?? null);
  const mail = newMail(call, "signup", email);
  await sendMails(call, "signup", [mail]);
  return { confirmation_token: mail.token, confirmation_sent_at: new Date().toISOString() };
}

export async function mailSignIn(
  call: Call,
  type: "recovery" | "magiclink",
  email: string,
  user?: User,
): Promise<Changes> {
  requireMailInterval(call.options, user?.recovery_sent_at ?? null);
  const mail = newMail(call, type, email);
  await sendMails(call, type, [mail]);
  return { recovery_token: mail.token, recovery_sent_at: new Date().toISOString() };
}

/** To the new address, and to the present one if there is one. */
export async function mailEmailChange(call: Call, email: string, user: User): Promise<Changes> {
  requireMailInterval(call.options, user.email_change_sent_at);
  const mails = (user.email ? [email, user.email] : [email])
    .map((to) => newMail(call, "email_change", to));
  await sendMails(call, "email_change", mails);
  return {
    email_change: email,
    email_change_token_new: mails[0].token,
    email_change_token_current: mails.at(1)?.token ?? null,
    email_change_sent_at: new Date().toISOString(),
    email_change_confirm_status: 0,
  };
}
