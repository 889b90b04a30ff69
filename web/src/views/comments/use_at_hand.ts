import { useState } from "react";
import type { FieldComment } from "../../../../shared/client/mod.ts";

/**
 * The ids of the comments that have been open, or half answered, while this view was on screen.
 * One that is resolved then folds up where it is, and does not jump away from the owner.
 */
export function useAtHand(comments: FieldComment[], beingAnswered: string[]): string[] {
  const [ids, setIds] = useState<string[]>([]);
  const added = comments
    .filter(({ comment_id, is_resolved }) => !is_resolved || beingAnswered.includes(comment_id))
    .map(({ comment_id }) => comment_id).filter((id) => !ids.includes(id));
  if (added.length > 0) setIds([...ids, ...added]);
  return [...ids, ...added];
}
