/** A reason not to start or go on that the user can mend. Its message is shown as it is. */
export class StartupError extends Error {
  override name = "StartupError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
