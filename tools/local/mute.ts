/** Drops the console messages that `isUnwanted` picks out, for code that has no setting to do so. */
export function mute(level: "warn" | "error", isUnwanted: (first: unknown) => boolean): void {
  const print = console[level];
  console[level] = (...values: unknown[]): void => {
    if (!isUnwanted(values[0])) print(...values);
  };
}
