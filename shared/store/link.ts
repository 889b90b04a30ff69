/** A worker's way to the database, shared by its requests, which it keeps from swamping it. */
import type { SupabaseClient } from "@supabase/supabase-js";
import type { DatabaseSettings } from "../base/settings.ts";
import type { Database } from "../contract/database.ts";
import { failureOf, overloaded } from "./failures.ts";
import { Line, LineFull } from "./line.ts";

/** A user's writes run one at a time anyway, and each that waits holds a connection. */
const CALLS_AT_ONCE_FOR_A_USER = 8;
const MOST_SAVED_RETRIES = 20;
const RETRIES_EARNED_BY_A_CALL = 0.2;

export type RpcName = keyof Database["public"]["Functions"];

export class DatabaseLink {
  /** The longest that a call waits in line, and then for its answer. */
  readonly waitMilliseconds: number;
  readonly #supabase: SupabaseClient;
  readonly #line: Line;
  /** Only for users with a call in flight. */
  readonly #userLines = new Map<unknown, Line>();
  #retries = MOST_SAVED_RETRIES;

  constructor(supabase: SupabaseClient, { callsAtOnce, waitSeconds }: DatabaseSettings) {
    this.#supabase = supabase;
    this.waitMilliseconds = waitSeconds * 1000;
    this.#line = new Line(callsAtOnce, this.waitMilliseconds);
  }

  get isCongested(): boolean {
    return this.#line.length > 0;
  }

  /** Takes one from the budget of retries, so that an outage does not multiply the calls. */
  mayRetry(): boolean {
    if (this.#retries < 1) return false;
    this.#retries--;
    return true;
  }

  /** Throws an `ApiError`. A request that is under way goes first, and is never refused a slot. */
  async send(name: RpcName, args: object, isUnderWay: boolean): Promise<unknown> {
    const inLine = (): Promise<unknown> => this.#line.run(isUnderWay, () => this.#post(name, args));
    try {
      return await ("user_id" in args && args.user_id
        ? this.#inUserLine(args.user_id, isUnderWay, inLine)
        : inLine());
    } catch (error) {
      throw error instanceof LineFull ? overloaded(name, error) : error;
    }
  }

  #inUserLine(user: unknown, isUnderWay: boolean, work: () => Promise<unknown>): Promise<unknown> {
    const line = this.#userLines.get(user) ??
      new Line(CALLS_AT_ONCE_FOR_A_USER, this.waitMilliseconds);
    this.#userLines.set(user, line);
    return line.run(isUnderWay, work).finally(() => {
      if (line.isIdle && this.#userLines.get(user) === line) this.#userLines.delete(user);
    });
  }

  async #post(name: RpcName, args: object): Promise<unknown> {
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), this.waitMilliseconds);
    const { data, error, status } = await this.#supabase.rpc(name, { args })
      .abortSignal(deadline.signal);
    clearTimeout(timer);
    if (error) throw failureOf(name, error, status);
    this.#retries = Math.min(this.#retries + RETRIES_EARNED_BY_A_CALL, MOST_SAVED_RETRIES);
    return data;
  }
}
