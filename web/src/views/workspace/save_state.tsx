import { CloudAlert, CloudCheck, CloudOff, LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { isOffline } from "../../base/problems.ts";
import { Link } from "../../base/router.tsx";
import { canvasPath } from "../../session/addresses.ts";
import type { SaveStatus } from "../../session/autosave.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";

/** Worst first. */
const STATES: [SaveStatus, LucideIcon, string][] = [
  ["refused", CloudAlert, "Not saved"],
  ["conflict", CloudAlert, "Needs your choice"],
  ["offline", CloudOff, "Offline, not saved yet"],
  ["saving", LoaderCircle, "Saving…"],
  ["saved", CloudCheck, "Saved"],
];

export function SaveState({ canvas }: { canvas: OpenCanvas }): ReactNode {
  const { saves, error } = canvas.state;
  const sectionWith = (status: SaveStatus): string | undefined =>
    Object.keys(saves).find((id) => saves[id] === status);
  const worst = STATES.find(([status]) => sectionWith(status));
  if (!worst) return null;
  const [status, Icon, text] = worst[0] === "saved" && isOffline(error)
    ? ["offline", CloudOff, "Offline"] as const
    : worst;
  const needsUser = status === "refused" || status === "conflict";
  return (
    <p className={`save-state ${status}`} role="status" aria-label="Saving">
      <Icon className={status === "saving" ? "spin" : undefined} />
      {needsUser ? <Link href={canvasPath(canvas.id, sectionWith(status))}>{text}</Link> : text}
    </p>
  );
}
