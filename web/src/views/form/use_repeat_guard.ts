import { type DOMAttributes, type SyntheticEvent, useRef } from "react";

/** A second Enter this soon, with no other key between, belongs to the first. */
const DOUBLE_ENTER_MILLISECONDS = 400;

function swallow(event: SyntheticEvent): void {
  event.preventDefault();
  event.stopPropagation();
}

/**
 * The next screen comes at once, so the second half of a double click or a double Enter would land
 * on it. These handlers drop that half, if the first has changed `moves`.
 */
export function useRepeatGuard(moves: number): DOMAttributes<HTMLElement> {
  const movesAtClick = useRef(moves);
  const lastEnter = useRef<{ time: number; moves: number }>(undefined);
  return {
    onMouseDownCapture(event): void {
      if (event.detail <= 1) movesAtClick.current = moves;
      else if (moves !== movesAtClick.current) swallow(event);
    },
    onClickCapture(event): void {
      if (event.detail > 1 && moves !== movesAtClick.current) swallow(event);
    },
    onInputCapture(): void {
      lastEnter.current = undefined;
    },
    onKeyDownCapture(event): void {
      const last = lastEnter.current;
      if (event.key !== "Enter") return lastEnter.current = undefined;
      const isSoon = last && event.timeStamp - last.time < DOUBLE_ENTER_MILLISECONDS;
      if (event.repeat || (isSoon && moves !== last.moves)) swallow(event);
      else lastEnter.current = { time: event.timeStamp, moves };
    },
  };
}
