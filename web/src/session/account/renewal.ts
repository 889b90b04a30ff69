import { ConnectionError } from "../../../../shared/client/mod.ts";
import { RenewalDelayed } from "../../base/problems.ts";
import { retryWait } from "../../base/retry_wait.ts";

const ANSWER_MILLISECONDS = 15_000;
/** With no answer there is no server to spare, so the wait stays short. */
const MOST_UNANSWERED_FAILURES = 3;

/** What Auth says of a token that will never work again. */
export const DEAD_TOKEN_CODES = [
  "refresh_token_not_found",
  "refresh_token_already_used",
  "session_not_found",
  "session_expired",
  "user_not_found",
  "user_banned",
  "validation_failed",
  "invalid_grant",
];

/** Whether it is Auth's own word on the token: a new session, or a refusal for good. */
export async function isVerdict(response: Response): Promise<boolean> {
  const body = await response.clone().json().catch(() => null);
  if (response.ok) return Boolean(body?.access_token && body.refresh_token && body.expires_in);
  return [400, 401, 403, 404].includes(response.status) &&
    [body?.code, body?.error_code, body?.error].some((code) => DEAD_TOKEN_CODES.includes(code));
}

interface RenewalHost {
  /** The session as the browser has it now. */
  stored(): { refresh_token: string } | undefined;
  /** With no error, it is no longer. */
  onStalled(error?: Error): void;
}

/**
 * Keeps from supabase-js every answer to a renewal but Auth's verdict. It deletes the session on
 * most others, such as a 429 or a hotel's login page, and a guest has no other way in. After no
 * answer it refuses to try for a minute, which is just when a laptop has woken up.
 */
export class Renewal {
  readonly #host: RenewalHost;
  readonly #waiting = new Set<(error: Error) => void>();
  #rest?: { error: Error; end(): void };

  constructor(host: RenewalHost) {
    this.#host = host;
  }

  /** For supabase-js. */
  readonly fetch: typeof fetch = async (input, init) => {
    if (!String(input).includes("grant_type=refresh_token")) return fetch(input, init);
    try {
      return await this.#renew(input, init);
    } finally {
      this.#host.onStalled();
    }
  };

  /** Tries again at once, as when the network is back or the session has changed. */
  wake(): void {
    this.#rest?.end();
  }

  /** Fails, rather than waits, when `work` is held up behind a renewal. */
  unlessStalled<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#rest) reject(this.#rest.error);
      this.#waiting.add(reject);
      work.then(resolve, reject).finally(() => this.#waiting.delete(reject));
    });
  }

  async #renew(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
    const { refresh_token } = JSON.parse(String(init?.body));
    for (let failures = 1;; failures++) {
      const signal = AbortSignal.timeout(ANSWER_MILLISECONDS);
      const response = await fetch(input, { ...init, signal }).catch(() => undefined);
      if (response && await isVerdict(response)) return response;
      if (this.#host.stored()?.refresh_token === refresh_token) {
        await this.#restAfter(response, failures);
      }
      // Another tab has renewed or ended it. Auth takes an old token's return for a theft.
      const stored = this.#host.stored();
      if (!stored) return Response.json({ error_code: "session_not_found" }, { status: 400 });
      if (stored.refresh_token !== refresh_token) return Response.json(stored);
    }
  }

  #restAfter(response: Response | undefined, failures: number): Promise<void> {
    const error = new (response ? RenewalDelayed : ConnectionError)("The sign-in was not renewed");
    const wait = response
      ? retryWait(failures, Number(response.headers.get("Retry-After")) || 0)
      : retryWait(Math.min(failures, MOST_UNANSWERED_FAILURES));
    return new Promise((resume) => {
      const end = (): void => {
        clearTimeout(timer);
        this.#rest = undefined;
        resume();
      };
      const timer = setTimeout(end, wait);
      this.#rest = { error, end };
      for (const fail of this.#waiting) fail(error);
      this.#host.onStalled(error);
    });
  }
}
