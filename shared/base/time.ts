/** Waits. Rejects with the signal's reason as soon as it is aborted. */
export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, milliseconds);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

/** Milliseconds to wait after so many earlier failures. Uneven, so that a crowd comes back apart. */
export function backOff(
  failures: number,
  { first, longest }: { first: number; longest: number },
): number {
  return Math.min(first * 2 ** failures, longest) * (1 + Math.random()) / 2;
}

/** Calls back after a silence. A sign of life only notes the time: a new timer for each token costs. */
export class SilenceTimer {
  readonly #onSilence: () => void;
  #timer?: ReturnType<typeof setTimeout>;
  #firesAt = Infinity;
  #dueAt = Infinity;

  constructor(onSilence: () => void) {
    this.#onSilence = onSilence;
  }

  /** The silence starts now, and may last this long. */
  restart(milliseconds: number): void {
    this.#dueAt = performance.now() + milliseconds;
    if (this.#dueAt < this.#firesAt) this.#arm();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#firesAt = Infinity;
  }

  #arm(): void {
    clearTimeout(this.#timer);
    this.#firesAt = this.#dueAt;
    this.#timer = setTimeout(() => {
      if (this.#dueAt > this.#firesAt) return this.#arm();
      this.stop();
      this.#onSilence();
    }, Math.max(0, this.#dueAt - performance.now()));
  }
}
