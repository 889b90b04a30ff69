import { type DOMAttributes, useEffect, useState } from "react";
import type { DeskRow } from "../../../../shared/client/mod.ts";

interface Held {
  rows: DeskRow[];
  handlers: DOMAttributes<HTMLElement>;
}

/**
 * Keeps the rows in their places while the pointer or the keyboard is on them, so that a click
 * opens the client it was aimed at. Their contents still change, and newcomers go last.
 */
export function useHeldOrder(rows: DeskRow[]): Held {
  const [hold, setHold] = useState<{ pointer?: boolean; focus?: boolean; order?: string[] }>({});
  const places = new Map(hold.order?.map((id, at) => [id, at]));
  const placeOf = ({ access_id }: DeskRow): number => places.get(access_id) ?? places.size;

  function change(by: "pointer" | "focus", isOn: boolean): void {
    setHold((last) => {
      if (Boolean(last[by]) === isOn) return last;
      const next = { ...last, [by]: isOn };
      const order = last.order ?? rows.map(({ access_id }) => access_id);
      return next.pointer || next.focus ? { ...next, order } : {};
    });
  }

  // A row that goes takes the focus with it, and no event says so.
  useEffect(() => {
    if (hold.focus && document.activeElement === document.body) change("focus", false);
  });

  return {
    rows: hold.order ? rows.toSorted((first, second) => placeOf(first) - placeOf(second)) : rows,
    handlers: {
      // A pointer that the table has appeared under is not yet aiming at anything.
      onPointerMove: () => change("pointer", true),
      onPointerLeave: () => change("pointer", false),
      onFocus: ({ target }) => change("focus", target.matches(":focus-visible")),
      onBlur: ({ currentTarget, relatedTarget }) =>
        currentTarget.contains(relatedTarget) || change("focus", false),
    },
  };
}
