import { PenLine } from "lucide-react";
import { memo, type ReactNode } from "react";
import type { DeskRow } from "../../../../shared/client/mod.ts";
import { Link } from "../../base/router.tsx";
import { Strip } from "./strip.tsx";
import { canvasName, STUCK } from "./words.ts";

interface Props {
  row: DeskRow;
  href: string;
  /** The canvas's type, in a group that has more than one. */
  kind?: string;
  lastActive: string;
  hasUnsent: boolean;
}

const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** `label` stands in for the column's heading on a phone. */
function Count({ count, label }: { count: number | null; label: string }): ReactNode {
  const title = count === null ? "Too large to check here. Open it to see." : undefined;
  return (
    <td role="cell" className="count" data-label={label} data-none={count === 0} title={title}>
      {count === 0 ? <span className="unseen">0</span> : count ?? "?"}
    </td>
  );
}

export const ClientRow = memo(({ row, href, kind, lastActive, hasUnsent }: Props): ReactNode => {
  const { name, last_active_at } = row;
  const canvas = canvasName(row);
  return (
    <tr role="row">
      <th role="rowheader" scope="row">
        <Link href={href} title={[name, canvas].filter((text) => text).join(" · ")}>
          <b dir="auto">{name}</b> {canvas && <span dir="auto">{canvas}</span>}{" "}
          {kind && <small>{kind}</small>}
          {hasUnsent && <PenLine role="img" aria-label="You have unsent typing here" />}
        </Link>
      </th>
      <td role="cell" className="sections-done">
        <Strip sections={row.sections} progress={row.progress} />
      </td>
      <td role="cell" className="last-active">
        <time dateTime={last_active_at} title={DATE.format(new Date(last_active_at))}>
          {lastActive}
        </time>
      </td>
      <Count count={row.findings} label="Findings" />
      <Count count={row.awaits_coach} label="Your turn" />
      <Count count={row.awaits_owner} label="Their turn" />
      <td role="cell" className="why">
        {row.stuck.map((reason) => (
          <span key={reason} className={`tag ${reason}`} title={STUCK[reason].meaning}>
            {STUCK[reason].label}
          </span>
        ))}
      </td>
    </tr>
  );
});
