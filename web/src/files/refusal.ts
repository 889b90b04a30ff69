/** Why a file cannot be read, in words for its owner. */
export class Refusal extends Error {}

/** Any other failure of a reader means that the file is not what its format says. */
export function unlessDamaged<Result>(kind: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof Refusal) throw cause;
    throw new Refusal(`This ${kind} is damaged. Save it again, or paste its text`, { cause });
  }
}

export const LOCKED =
  "This file is locked with a password. Save a copy without one, or paste its text";
