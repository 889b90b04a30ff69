import { MessageSquareText } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import type { DeskRow } from "../../../../shared/client/mod.ts";
import { deskPath } from "../../session/addresses.ts";
import { ClientRow } from "./client_row.tsx";
import { useHeldOrder } from "./use_held_order.ts";
import { useNow } from "./use_now.ts";
import { ago } from "./words.ts";

interface Props {
  groupId: string;
  rows: DeskRow[];
  kindOf(row: DeskRow): string | undefined;
  /** The accesses with typing that has not been sent. */
  unsent: Set<string>;
  /** The client whom the coach has just come back from. */
  cameFrom?: string;
}

const COLUMNS = [
  { name: "Client" },
  { name: "Progress", className: "sections-done" },
  { name: "Last active", className: "last-active" },
  { name: "Findings", className: "count", title: "What the check finds in their answers" },
  {
    name: "Your turn",
    className: "count turn",
    isComments: true,
    title: "Comments that await your answer",
  },
  {
    name: "Their turn",
    className: "count turn",
    isComments: true,
    title: "Comments that await their answer",
  },
  { name: "Stuck", className: "why" },
];

/** The roles are spelled out because a phone's layout would take them from the elements. */
export function ClientTable({ groupId, rows: given, kindOf, unsent, cameFrom }: Props): ReactNode {
  const { rows, handlers } = useHeldOrder(given);
  const now = useNow();
  const body = useRef<HTMLTableSectionElement>(null);
  useEffect(() => {
    const at = rows.findIndex(({ access_id }) => access_id === cameFrom);
    // A search that finds rows again must keep the focus.
    if (document.activeElement === document.body) {
      body.current?.rows[at]?.querySelector("a")?.focus();
    }
  }, []);
  return (
    <table role="table" className="desk-table" aria-label="Clients">
      <thead role="rowgroup">
        <tr role="row">
          {COLUMNS.map(({ name, isComments, ...rest }) => (
            <th key={name} role="columnheader" scope="col" {...rest}>
              {isComments && <MessageSquareText role="img" aria-label="Comments:" />}
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody role="rowgroup" ref={body} {...handlers}>
        {rows.map((row) => (
          <ClientRow
            key={row.access_id}
            row={row}
            href={deskPath(groupId, row.access_id)}
            kind={kindOf(row)}
            lastActive={ago(row.last_active_at, now)}
            hasUnsent={unsent.has(row.access_id)}
          />
        ))}
      </tbody>
    </table>
  );
}
