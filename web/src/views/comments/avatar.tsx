import { UserRound } from "lucide-react";
import type { ReactNode } from "react";
import type { Side } from "../../../../shared/client/mod.ts";

/** A person's initial. The AI never has one, which tells the two kinds of coach apart. */
export function Avatar({ name, side = "coach" }: { name: string | null; side?: Side }): ReactNode {
  const initial = name?.match(/[\p{L}\p{N}]/u)?.[0].toLocaleUpperCase();
  return (
    <span className="person" data-side={side} aria-hidden="true">{initial ?? <UserRound />}</span>
  );
}
