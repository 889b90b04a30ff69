export type LogFields = Record<string, string | number | boolean | null | undefined>;

/** Writes one JSON line for the operator. Never pass a key, or anything that a user or model wrote. */
export function log(level: "info" | "warn" | "error", event: string, fields: LogFields): void {
  console[level](JSON.stringify({ level, event, ...fields }));
}

/** Where an unexpected error came from. Its message is left out, since it may quote a user. */
export function describeFault(error: unknown): LogFields {
  if (!(error instanceof Error)) return { fault: typeof error };
  const frames = error.stack?.split("\n").filter((line) => /^\s+at .*:\d+:\d+\)?$/.test(line)) ??
    [];
  return { fault: error.name, stack: frames.slice(0, 5).map((line) => line.trim()).join(" | ") };
}
