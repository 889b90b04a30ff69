import type { CoachAccess } from "../../../../shared/client/mod.ts";

/** One coach's name, or how many there are. */
export function coachNames(access: CoachAccess[]): string {
  const names = new Set(access.map(({ coach_name }) => coach_name));
  return names.size === 1 ? access[0].coach_name : `${names.size} coaches`;
}
