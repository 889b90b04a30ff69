import { type DOMAttributes, useRef } from "react";

/** A second Enter this soon, with no typing between, belongs to the first. */
const DOUBLE_ENTER_MILLISECONDS = 400;

/**
 * The next screen comes at once, so the second half of a double Enter would land on it. These
 * handlers drop that half, if the first has changed `moves`.
 */
export function useEnterGuard(moves: number): DOMAttributes<HTMLElement> {
  const lastEnter = useRef<{ time: number; moves: number }>(undefined);

  function forget(): void {
    lastEnter.current = undefined;
  }

  return {
    onInputCapture: forget,
    onPointerDownCapture: forget,
    onKeyDownCapture(event): void {
      if (event.key !== "Enter") return forget();
      const last = lastEnter.current;
      const isSoon = last && event.timeStamp - last.time < DOUBLE_ENTER_MILLISECONDS;
      if (event.repeat || (isSoon && moves !== last.moves)) {
        event.preventDefault();
        event.stopPropagation();
      } else lastEnter.current = { time: event.timeStamp, moves };
    },
  };
}
