import type { CallOptions } from "../../../../shared/client/mod.ts";
import { deadline } from "../../base/coalesce.ts";
import { hasCode } from "../../base/problems.ts";
import { retryWaitAfter } from "../../base/retry_wait.ts";
import { Store } from "../../base/store.ts";

export interface Source<Value> {
  /** `last` is what the answer will replace. */
  load(options: CallOptions, last?: Value): Promise<Value>;
  /** The least time between two fetches, in milliseconds. */
  pause(value?: Value): number;
}

interface State<Value> {
  value?: Value;
  error?: unknown;
  /** The coach may no longer see it, so `value` has been dropped for good. */
  isGone?: boolean;
}

/** Something on the server that other people change. Hints come in bursts, so fetches are spaced. */
export class Live<Value> extends Store<State<Value>> {
  readonly #source: Source<Value>;
  #isStale = true;
  #isWatched = false;
  #failures = 0;
  #pausing?: ReturnType<typeof setTimeout>;
  /** Only the latest fetch's answer counts. */
  #fetching?: symbol;
  /** Counts the answers shown, so that a write can tell whether one has overtaken it. */
  #answers = 0;

  constructor(source: Source<Value>) {
    super({});
    this.#source = source;
  }

  /** Fetches, and heeds hints until the function that it returns is called. */
  watch(): () => void {
    const onVisible = (): void => this.#fetchIfDue();
    document.addEventListener("visibilitychange", onVisible);
    this.#isWatched = true;
    this.refresh();
    return () => {
      this.#isWatched = false;
      document.removeEventListener("visibilitychange", onVisible);
    };
  }

  /** Fetches at once after a quiet spell, and otherwise when the pause is over. */
  hint(): void {
    this.#isStale = true;
    this.#fetchIfDue();
  }

  /** Fetches now, whatever else is under way. */
  readonly refresh = async (): Promise<void> => {
    if (this.state.isGone) return;
    clearTimeout(this.#pausing);
    this.#pausing = undefined;
    this.#isStale = false;
    const mine = this.#fetching = Symbol();
    try {
      const value = await this.#source.load(deadline(), this.state.value);
      if (this.#fetching === mine) this.#show(value);
    } catch (error) {
      if (hasCode(error, "not_found", "invalid_request")) return this.end();
      if (this.#fetching !== mine) return;
      this.set({ error });
      this.#isStale = true;
      this.#rest(retryWaitAfter(error, ++this.#failures));
    }
  };

  /** Makes a change whose answer is the whole fresh value. */
  async write(change: (options: CallOptions) => Promise<Value>): Promise<void> {
    const before = this.#answers;
    try {
      const value = await change(deadline());
      // Of two answers that crossed, either may be the newer.
      if (this.#fetching || this.#answers !== before) this.#isStale = true;
      if (!this.state.isGone) this.#show(value);
    } catch (error) {
      // It may have landed after all, or have failed because the access has ended.
      this.refresh();
      throw error;
    }
  }

  end(): void {
    this.#fetching = undefined;
    this.set({ value: undefined, error: undefined, isGone: true });
  }

  #show(value: Value): void {
    this.#answers++;
    this.#failures = 0;
    this.set({ value, error: undefined });
    this.#rest(this.#source.pause(value));
  }

  #rest(milliseconds: number): void {
    this.#fetching = undefined;
    clearTimeout(this.#pausing);
    this.#pausing = setTimeout(() => {
      this.#pausing = undefined;
      this.#fetchIfDue();
    }, milliseconds);
  }

  #fetchIfDue(): void {
    const isFree = !this.#fetching && this.#pausing === undefined;
    if (isFree && this.#isStale && this.#isWatched && !document.hidden) this.refresh();
  }
}
