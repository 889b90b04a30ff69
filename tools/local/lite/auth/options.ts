import type { CaptchaConfig } from "../../../../web/src/base/config.ts";

export const DEFAULT_LINK_SECONDS = 3600;
export const DEFAULT_SENDER = "canvas@localhost";

export interface CaptchaOptions extends CaptchaConfig {
  secret: string;
  /** In place of the provider's own `siteverify`. */
  verifyUrl?: string;
}

/** Read at each request, so a test may change them on a running stack. An absent limit is none. */
export interface AuthOptions {
  /** An address counts only once its link is opened, as on hosted Supabase. Default false. */
  confirmEmail?: boolean;
  /** Without it, a mail's link goes to the log. */
  smtpUrl?: string;
  mailFrom?: string;
  /** How long a mail's link works. */
  linkSeconds?: number;
  /** The only addresses that get mail, as Supabase's own mailer serves only a project's team. */
  teamAddresses?: string[];
  /** The least time between two mails of one kind to one user. Hosted: 60. */
  mailIntervalSeconds?: number;
  mailsPerHour?: number;
  /** Hosted: 30. */
  guestsPerHour?: number;
  /** Renewals and password sign-ins together, at most 30 in a burst. Hosted: 150. */
  renewalsPerFiveMinutes?: number;
  captcha?: CaptchaOptions;
}
