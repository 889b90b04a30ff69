import { captchaFrom } from "../../web/captcha.ts";
import type { CaptchaConfig } from "../../web/src/base/config.ts";
import {
  type AuthOptions,
  type CaptchaOptions,
  DEFAULT_LINK_SECONDS,
  DEFAULT_SENDER,
} from "./lite/auth/options.ts";
import { type Environment, trueOrFalse, urlLike, wholeNumber } from "./setting_values.ts";
import { messageOf, StartupError } from "./startup_error.ts";

const DAY_SECONDS = 86_400;
const HIGHEST_LIMIT = 1_000_000;
const ADDRESS = /^[^\s@<>,]+@[^\s@<>,]+$/;

function sender({ SMTP_FROM: from = DEFAULT_SENDER }: Environment): string {
  if (ADDRESS.test(from.replace(/^[^<>\r\n]*<(.*)>$/, "$1"))) return from;
  throw new StartupError(`SMTP_FROM must be an address, or Name <address>, not "${from}".`);
}

function teamAddresses({ AUTH_TEAM_ADDRESSES: list }: Environment): string[] | undefined {
  const addresses = list?.split(",").map((address) => address.trim().toLowerCase());
  if (!addresses || addresses.every((address) => ADDRESS.test(address))) return addresses;
  throw new StartupError(`AUTH_TEAM_ADDRESSES must be addresses split by commas, not "${list}".`);
}

function widget(env: Environment): CaptchaConfig | undefined {
  try {
    return captchaFrom(env);
  } catch (error) {
    throw new StartupError(messageOf(error));
  }
}

function captcha(env: Environment): CaptchaOptions | undefined {
  const config = widget(env);
  const secret = env.CAPTCHA_SECRET?.trim();
  const verifyUrl = urlLike(env, "CAPTCHA_VERIFY_URL", "https://host/siteverify");
  if (config && secret) return { ...config, secret, verifyUrl };
  if (config) {
    throw new StartupError("CAPTCHA_PROVIDER needs CAPTCHA_SECRET, to check answers with.");
  }
  if (!secret && !verifyUrl) return undefined;
  const name = secret ? "CAPTCHA_SECRET" : "CAPTCHA_VERIFY_URL";
  throw new StartupError(`${name} needs CAPTCHA_PROVIDER and CAPTCHA_SITE_KEY.`);
}

export function authOptionsFrom(env: Environment): AuthOptions {
  const limit = (name: string): number | undefined => wholeNumber(env, name, 1, HIGHEST_LIMIT);
  return {
    confirmEmail: trueOrFalse(env, "AUTH_CONFIRM_EMAIL") ?? false,
    smtpUrl: urlLike(env, "SMTP_URL", "smtp://user:password@host:587"),
    mailFrom: sender(env),
    linkSeconds: wholeNumber(env, "AUTH_LINK_SECONDS", 1, DAY_SECONDS) ?? DEFAULT_LINK_SECONDS,
    teamAddresses: teamAddresses(env),
    mailIntervalSeconds: wholeNumber(env, "AUTH_MAIL_INTERVAL_SECONDS", 0, DAY_SECONDS),
    mailsPerHour: limit("AUTH_MAILS_PER_HOUR"),
    guestsPerHour: limit("AUTH_GUESTS_PER_HOUR"),
    renewalsPerFiveMinutes: limit("AUTH_RENEWALS_PER_5_MINUTES"),
    captcha: captcha(env),
  };
}
