import { messageOf } from "../../startup_error.ts";
import type { Call } from "./call.ts";
import { DEFAULT_SENDER } from "./options.ts";
import { failure, Refusal } from "./refusal.ts";

const SMTP_TIMEOUT_MS = 10_000;

/** Each type of link: what Auth's errors call it, and its mail. */
const MAILS = {
  signup: ["confirmation", "Confirm your email address", "confirm your address"],
  recovery: ["recovery", "Reset your password", "choose a new password"],
  magiclink: ["magic link", "Your sign-in link", "sign in"],
  email_change: ["email change", "Confirm your new email address", "confirm the new address"],
} as const;

export type LinkType = keyof typeof MAILS;

export interface Mail {
  to: string;
  link: string;
}

async function deliver({ options, log }: Call, type: LinkType, { to, link }: Mail): Promise<void> {
  const [, subject, purpose] = MAILS[type];
  if (!options.smtpUrl) return log(`Mail to ${to}: to ${purpose}, open ${link}`);
  const { createTransport } = await import("nodemailer");
  await createTransport({
    url: options.smtpUrl,
    connectionTimeout: SMTP_TIMEOUT_MS,
    greetingTimeout: SMTP_TIMEOUT_MS,
    socketTimeout: SMTP_TIMEOUT_MS,
  }).sendMail({
    from: options.mailFrom ?? DEFAULT_SENDER,
    to: { name: "", address: to },
    subject,
    text: `To ${purpose} at Value Canvas, open this link. It works once.\n\n${link}\n\n` +
      "If you did not ask for it, ignore this mail.\n",
  });
}

/** Never call it inside a database session, which a slow server would hold. */
export async function sendMails(call: Call, type: LinkType, mails: Mail[]): Promise<void> {
  const stranger = mails.find(({ to }) => call.options.teamAddresses?.includes(to) === false);
  if (stranger) {
    const message = `Email address "${stranger.to}" cannot be used as it is not authorized`;
    throw new Refusal(400, "email_address_not_authorized", message);
  }
  call.limits.countMail();
  await Promise.all(mails.map((mail) => deliver(call, type, mail))).catch((error) => {
    call.log(`The server in SMTP_URL did not take a mail: ${messageOf(error)}`);
    throw failure(`Error sending ${MAILS[type][0]} email`);
  });
}
