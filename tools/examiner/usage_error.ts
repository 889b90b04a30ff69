/** A mistake in the command line, a setting or a data file, which its author can mend. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}
