/** How a coach's pages put counts, times and standings. */
import type { DeskRow, SectionProgress } from "../../../../shared/client/mod.ts";
import { QUIET_DAYS } from "../../../../shared/contract/coaching_limits.ts";
import { isRatedLow, PASSING_SCORE } from "../../../../shared/draft/rules.ts";

const MINUTE = 60_000;
const UNITS = [["day", 24 * 60 * MINUTE], ["hour", 60 * MINUTE], ["minute", MINUTE]] as const;

export function canvasCount(count: number): string {
  return `${count} ${count === 1 ? "canvas" : "canvases"}`;
}

export function ago(iso: string, now: number): string {
  const passed = now - Date.parse(iso);
  const [unit, length] = UNITS.find(([, length]) => passed >= length) ?? [];
  if (!length) return "Just now";
  const count = Math.floor(passed / length);
  return `${count} ${unit}${count === 1 ? "" : "s"} ago`;
}

export const STUCK: Record<DeskRow["stuck"][number], { label: string; meaning: string }> = {
  awaits_coach: { label: "Awaits you", meaning: "They have replied, and you have not answered" },
  quiet: {
    label: "Gone quiet",
    meaning: `Unfinished, and untouched for ${QUIET_DAYS} days or more`,
  },
  rated_low: {
    label: "Rated low",
    meaning: `They rated a section below ${PASSING_SCORE} out of 5`,
  },
};

export type Standing = SectionProgress["status"] | "low";

export const STANDINGS: Record<Standing, string> = {
  done: "Done",
  in_progress: "In progress",
  low: "Rated low",
  pending: "Not started",
};

export function standingOf(section: SectionProgress): Standing {
  return isRatedLow(section) ? "low" : section.status;
}

export function describeSection({ status, score }: SectionProgress): string {
  return `${STANDINGS[status]}${score === null ? "" : `, rated ${score} out of 5`}`;
}

/** The business, and any title that says something else. */
export function canvasName({ business, title }: Pick<DeskRow, "business" | "title">): string {
  return [...new Set([business, title])].filter((text) => text).join(" · ");
}
