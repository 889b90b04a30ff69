import {
  CloudAlert,
  CloudCheck,
  CloudOff,
  Hourglass,
  LoaderCircle,
  type LucideIcon,
  PenLine,
} from "lucide-react";
import type { ReactNode } from "react";
import { isOffline } from "../../base/problems.ts";
import { useStore } from "../../base/store.ts";
import type { SaveStatus } from "../../session/autosave.ts";
import { useBackend } from "../../session/backend.ts";
import { formOf } from "../../session/guided_form.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { StuckLink } from "./stuck.tsx";

/** Worst first. */
const STATES: [SaveStatus, LucideIcon, string][] = [
  ["refused", CloudAlert, "Not saved"],
  ["conflict", CloudAlert, "Needs your choice"],
  ["offline", CloudOff, "Offline, not saved yet"],
  ["waiting", Hourglass, "Server busy, not saved yet"],
  ["saving", LoaderCircle, "Saving…"],
  ["saved", CloudCheck, "Saved"],
];

export function SaveState(
  { canvas, onFollow }: { canvas: OpenCanvas; onFollow(): void },
): ReactNode {
  const { saves, error } = canvas.state;
  const { inputs } = formOf(canvas);
  useStore(inputs.typing);
  const worst = STATES.find(([status]) => Object.values(saves).includes(status));
  const { isDelayed } = useStore(useBackend().identity);
  if (!worst) return null;
  const [status, Icon, usual] = worst[0] === "saved" && isOffline(error)
    ? ["offline", CloudOff, "Offline"] as const
    : worst[0] === "saved" && inputs.waiting().length > 0
    ? ["typing", PenLine, "Unsaved in the form"] as const
    : worst;
  const isRenewing = status === "offline" && isDelayed;
  const text = isRenewing ? usual.replace("Offline", "Renewing sign-in") : usual;
  const needsUser = status === "refused" || status === "conflict";
  return (
    <p className={`save-state ${status}`} role="status" aria-label="Saving">
      <Icon className={status === "saving" ? "spin" : undefined} />
      {needsUser ? <StuckLink canvas={canvas} onFollow={onFollow}>{text}</StuckLink> : text}
    </p>
  );
}
