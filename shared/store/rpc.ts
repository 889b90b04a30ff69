import type { UsageLimits } from "../base/settings.ts";
import type { Span } from "../base/telemetry/trace.ts";
import { backOff, pause } from "../base/time.ts";
import { Unheard } from "./failures.ts";
import type { DatabaseLink, RpcName } from "./link.ts";

const MOST_RETRIES = 4;
/** A failure that took longer than this speaks of a queue, which a retry would only lengthen. */
const QUICK_FAILURE_MILLISECONDS = 5000;
const RETRY_PAUSES = { first: 200, longest: 3000 };

/** How far a request has come. */
interface Progress {
  isUnderWay: boolean;
  limits: Partial<UsageLimits>;
  /** Until when every call is repeated, once the request holds a paid answer. */
  insistsUntil: number;
}

/** The RPCs, as one request calls them. Each takes one JSON object and returns one JSON value. */
export class Rpc {
  readonly link: DatabaseLink;
  readonly #span: Span;
  #progress: Progress;

  constructor(link: DatabaseLink, limits: Partial<UsageLimits>, span: Span) {
    this.link = link;
    this.#span = span;
    this.#progress = { isUnderWay: false, limits, insistsUntil: 0 };
  }

  /** The same request's RPCs, traced under another span. */
  under(span: Span): Rpc {
    const traced = new Rpc(this.link, {}, span);
    traced.#progress = this.#progress;
    return traced;
  }

  /** The request's write has been counted, so trying it again costs the user nothing more. */
  stopCountingWrites(): void {
    this.#progress.limits = { ...this.#progress.limits, writes_per_minute: undefined };
  }

  /**
   * The request holds a model's answer, which has been paid for. No limit on storing may refuse it
   * now, and every call waits out an outage, so each that follows must be safe to repeat.
   */
  insist(): void {
    const { model_calls_per_turn, model_calls_per_minute } = this.#progress.limits;
    const { user_tokens_per_day, project_tokens_per_day } = this.#progress.limits;
    this.#progress.limits = {
      model_calls_per_turn,
      model_calls_per_minute,
      user_tokens_per_day,
      project_tokens_per_day,
    };
    // Time for a second try when the first is never answered.
    this.#progress.insistsUntil = performance.now() + 1.5 * this.link.waitMilliseconds;
  }

  /** Throws the `ApiError` that the SQL raised, `store_unavailable` or `internal`. */
  call<Result>(name: RpcName, args: object): Promise<Result> {
    return this.#send(name, args, 0);
  }

  /** For an RPC that is safe to repeat: rides out a brief failure of the database. */
  callUntilHeard<Result>(name: RpcName, args: object): Promise<Result> {
    return this.#send(name, args, MOST_RETRIES);
  }

  async #send<Result>(name: RpcName, args: object, retries: number): Promise<Result> {
    const startedAt = performance.now();
    for (let failures = 0;; failures++) {
      try {
        return await this.#sendOnce(name, args) as Result;
      } catch (error) {
        if (!(error instanceof Unheard)) throw error;
        const now = performance.now();
        const isBrief = failures < retries &&
          now - startedAt < Math.min(QUICK_FAILURE_MILLISECONDS, this.link.waitMilliseconds);
        if (now >= this.#progress.insistsUntil && !(isBrief && this.link.mayRetry())) throw error;
        await pause(backOff(failures, RETRY_PAUSES));
      }
    }
  }

  #sendOnce(name: RpcName, args: object): Promise<unknown> {
    const { isUnderWay, limits } = this.#progress;
    this.#progress.isUnderWay = true;
    const attributes = { "db.system.name": "postgresql", "db.stored_procedure.name": name };
    return this.#span.child(
      `rpc ${name}`,
      attributes,
      () => this.link.send(name, { ...args, limits }, isUnderWay),
    );
  }
}
