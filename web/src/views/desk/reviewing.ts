import type { ClientCanvas, FieldComment, ShownSection } from "../../../../shared/client/mod.ts";
import type { Live } from "../../session/desk/live.ts";
import type { Coach } from "./coach.ts";

/** What the parts of one client's page share. */
export interface Reviewing {
  coach: Coach;
  canvas: ClientCanvas;
  live: Live<ClientCanvas>;
  /** Begins the storage keys of the coach's typing on this canvas. */
  start: string;
}

export function sectionAnchor({ section_id }: Pick<ShownSection, "section_id">): string {
  return `section-${section_id}`;
}

export function threadAnchor({ comment_id }: FieldComment): string {
  return `thread-${comment_id}`;
}

/** Scrolls to a section or a thread, and takes the keyboard there too. */
export function goTo(anchor: string): void {
  const element = document.getElementById(anchor);
  element?.scrollIntoView({ block: "start" });
  element?.querySelector<HTMLElement>("[tabindex='-1']")?.focus({ preventScroll: true });
}
