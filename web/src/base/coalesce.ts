/** Runs `task` one at a time. Calls that come while it runs share one more run after it. */
export function coalesce(task: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let queued: Promise<void> | undefined;
  return function run(): Promise<void> {
    if (!running) return running = task().finally(() => running = undefined);
    const again = (): Promise<void> => {
      queued = undefined;
      return run();
    };
    return queued ??= running.then(again, again);
  };
}

/** For requests that others queue behind: one that hangs must not hold them up for good. */
export function deadline(): { signal: AbortSignal } {
  return { signal: AbortSignal.timeout(30_000) };
}
