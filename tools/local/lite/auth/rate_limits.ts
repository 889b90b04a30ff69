import type { AuthOptions } from "./options.ts";
import { Refusal } from "./refusal.ts";

/** Each throws Auth's 429, or counts one. On loopback, all callers have the one address. */
export interface RateLimits {
  countGuest(): void;
  countRenewal(): void;
  countMail(): void;
}

/** A token bucket, which refills by `limit` in `seconds`. Says whether there was one to take. */
function bucket(seconds: number, burst = Infinity): (limit?: number) => boolean {
  let last: { limit?: number; left: number; at: number } | undefined;
  return (limit) => {
    const at = Date.now();
    const size = Math.min(limit ?? Infinity, burst);
    const left = limit !== undefined && last?.limit === limit
      ? Math.min(size, last.left + limit * (at - last.at) / 1000 / seconds)
      : size;
    last = { limit, left: left >= 1 ? left - 1 : left, at };
    return left >= 1;
  };
}

export function createRateLimits(options: AuthOptions): RateLimits {
  const [guests, renewals, mails] = [bucket(3600), bucket(300, 30), bucket(3600)];
  const tooMany = (): Refusal =>
    new Refusal(429, "over_request_rate_limit", "Request rate limit reached");
  return {
    countGuest() {
      if (!guests(options.guestsPerHour)) throw tooMany();
    },
    countRenewal() {
      if (!renewals(options.renewalsPerFiveMinutes)) throw tooMany();
    },
    countMail() {
      if (mails(options.mailsPerHour)) return;
      throw new Refusal(429, "over_email_send_rate_limit", "email rate limit exceeded");
    },
  };
}

export function requireMailInterval(options: AuthOptions, lastSent: string | null): void {
  if (!lastSent || !options.mailIntervalSeconds) return;
  const seconds = options.mailIntervalSeconds - (Date.now() - Date.parse(lastSent)) / 1000;
  if (seconds <= 0) return;
  throw new Refusal(
    429,
    "over_email_send_rate_limit",
    `For security purposes, you can only request this after ${Math.floor(seconds)} seconds.`,
  );
}
