import { ConnectionError } from "../../../shared/client/mod.ts";

const RETRY_MILLISECONDS = 2000;

/**
 * Renews the sign-in as soon as the server is back. Left to itself, supabase-js gives up after half
 * a minute and then refuses to try for a whole one, which is just when a laptop has woken up.
 */
export class Renewal {
  readonly #waiting = new Set<(error: Error) => void>();

  /** For supabase-js. A renewal that gets no answer is repeated until it does. */
  readonly fetch: typeof fetch = async (input, init) => {
    if (!String(input).includes("grant_type=refresh_token")) return fetch(input, init);
    while (true) {
      const response = await fetch(input, init).catch(() => undefined);
      if (response && response.status < 500) return response;
      for (const fail of this.#waiting) fail(new ConnectionError("The server is out of reach"));
      await new Promise((resume) => setTimeout(resume, RETRY_MILLISECONDS));
    }
  };

  /** Fails, rather than waits, when `work` is held up behind such a renewal. */
  unlessStalled<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject);
      work.then(resolve, reject).finally(() => this.#waiting.delete(reject));
    });
  }
}
