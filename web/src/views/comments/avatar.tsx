import { UserRound } from "lucide-react";
import type { ReactNode } from "react";
import type { Side } from "../../../../shared/client/mod.ts";

/** Of the first word and the last. */
function initialsOf(name: string): string {
  const [first = "", ...rest] = name.split(/\s+/)
    .flatMap((word) => word.match(/[\p{L}\p{N}]/u) ?? []);
  return `${first}${rest.at(-1) ?? ""}`.toLocaleUpperCase();
}

/** A person's initials. The AI never has any, which tells the two kinds of coach apart. */
export function Avatar({ name, side = "coach" }: { name: string | null; side?: Side }): ReactNode {
  return (
    <span className="person" data-side={side} aria-hidden="true">
      {initialsOf(name ?? "") || <UserRound />}
    </span>
  );
}
