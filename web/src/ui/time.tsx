import type { ReactNode } from "react";

export function Time({ iso }: { iso: string }): ReactNode {
  const date = new Date(iso);
  const text = date.toDateString() === new Date().toDateString()
    ? `today at ${date.toLocaleTimeString(undefined, { timeStyle: "short" })}`
    : date.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return <time dateTime={iso}>{text}</time>;
}
