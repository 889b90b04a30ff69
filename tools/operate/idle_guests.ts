import { ask, type Project } from "./command.ts";

const PAGE_SIZE = 500;
const SECONDS_IN = { s: 1, h: 3600, d: 86_400, w: 604_800 };
const LONGEST_SECONDS = 36_500 * SECONDS_IN.d;

export interface IdleGuest {
  user_id: string;
  last_seen: string;
  documents: number;
  bytes: number;
}

/** A unit is required, and "m" is none: a month taken for a minute would remove nearly everyone. */
export function idleSeconds(text = ""): number {
  const [, amount, unit] = /^(\d+)([shdw])$/.exec(text) ?? [];
  const seconds = Number(amount) * SECONDS_IN[unit as keyof typeof SECONDS_IN];
  if (seconds > 0 && seconds <= LONGEST_SECONDS) return seconds;
  throw new Error(
    "--idle must be a whole number above 0 and a unit, such as 90d, and 100 years at most. " +
      "The units are w, d, h and s, for weeks, days, hours and seconds.",
  );
}

export async function* idleGuests(
  project: Project,
  idle_seconds: number,
): AsyncGenerator<IdleGuest> {
  let after: string | null = null;
  do {
    const page: { guests: IdleGuest[]; next: string | null } = await ask(
      project,
      "list_idle_guests",
      { idle_seconds, after, limit: PAGE_SIZE },
    );
    yield* page.guests;
    after = page.next;
  } while (after);
}

/** False for a guest who is no longer idle, or no longer a guest. */
export async function removeIfIdle(
  project: Project,
  user_id: string,
  idle_seconds: number,
): Promise<boolean> {
  const args = { user_id, idle_seconds };
  return (await ask<{ removed: boolean }>(project, "remove_idle_guest", args)).removed;
}
