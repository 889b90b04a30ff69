import { useEffect, useReducer } from "react";

const TICK_MILLISECONDS = 30_000;

/** The time, drawn again often enough for "2 minutes ago" to stay true. */
export function useNow(): number {
  const [, tick] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const timer = setInterval(tick, TICK_MILLISECONDS);
    return () => clearInterval(timer);
  }, []);
  return Date.now();
}
