import { ChevronLeft, ChevronRight, UserRoundX } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { DeskRow } from "../../../../shared/client/mod.ts";
import { hasCode } from "../../base/problems.ts";
import { Link, navigate } from "../../base/router.tsx";
import { deskPath } from "../../session/addresses.ts";
import { ConfirmDialog } from "../../ui/action_dialogs.tsx";
import { Button } from "../../ui/button.tsx";
import { toast } from "../../ui/toasts.tsx";
import { BackLink } from "./frame.tsx";
import type { Reviewing } from "./reviewing.ts";
import { useNow } from "./use_now.ts";
import { ago, canvasName } from "./words.ts";

interface Props extends Reviewing {
  /** The canvas type's title. */
  kind?: string;
  rows: DeskRow[];
  onEnded(): Promise<void>;
}

function Neighbours({ canvas, rows }: Pick<Props, "canvas" | "rows">): ReactNode {
  const at = rows.findIndex(({ access_id }) => access_id === canvas.access_id);
  if (at < 0 || rows.length < 2) return null;

  function link(row: DeskRow | undefined, label: string, icon: ReactNode): ReactNode {
    if (!row) return <span className="button plain square" aria-disabled aria-hidden>{icon}</span>;
    const name = `${label}: ${row.name}`;
    const href = deskPath(canvas.group_id, row.access_id);
    return (
      <Link className="button plain square" href={href} aria-label={name} title={name}>{icon}</Link>
    );
  }

  return (
    <nav className="row" aria-label="Clients">
      {link(rows[at - 1], "Previous client", <ChevronLeft />)}
      <span className="soft">{at + 1} of {rows.length}</span>
      {link(rows[at + 1], "Next client", <ChevronRight />)}
    </nav>
  );
}

export function ReviewHead({ coach, canvas, kind, rows, onEnded }: Props): ReactNode {
  const [isEnding, setEnding] = useState(false);
  const lastActive = ago(canvas.last_active_at, useNow()).toLowerCase();
  const business = canvasName(canvas);
  const heading = useRef<HTMLHeadingElement>(null);
  // The link that led here has gone, and has dropped the focus.
  useEffect(() => {
    if (document.activeElement === document.body) heading.current?.focus({ preventScroll: true });
  }, []);

  async function end(): Promise<void> {
    await coach.client.groups.removeClient(canvas.access_id).catch((error) => {
      if (!hasCode(error, "not_found")) throw error;
    });
    await onEnded();
    toast("Removed from the group.");
    navigate(deskPath(canvas.group_id), { replace: true });
  }

  return (
    <header className="desk-head">
      <div>
        <BackLink href={deskPath(canvas.group_id)}>{canvas.group_name}</BackLink>
        <h1 ref={heading} tabIndex={-1}>
          <bdi>{canvas.name}</bdi>
        </h1>
        <p className="soft">
          {business && (
            <>
              <bdi>{business}</bdi> ·{" "}
            </>
          )}
          {kind && `${kind} · `}Active {lastActive}
        </p>
      </div>
      <div className="row">
        <Neighbours canvas={canvas} rows={rows} />
        <Button icon={UserRoundX} onClick={() => setEnding(true)}>Remove from group</Button>
      </div>
      {isEnding && (
        <ConfirmDialog
          title="Remove from the group?"
          confirmLabel="Remove"
          cancelLabel="Cancel"
          onConfirm={end}
          onClose={() => setEnding(false)}
        >
          <p>
            This canvas leaves your desk, and you can no longer see it.{" "}
            <b dir="auto">{canvas.name}</b> keeps it, with your comments.
          </p>
          <p>
            They can join again while your invitation link works. To stop that, replace or end the
            link.
          </p>
        </ConfirmDialog>
      )}
    </header>
  );
}
