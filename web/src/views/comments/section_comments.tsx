import type { ReactNode } from "react";
import { useStore } from "../../base/store.ts";
import { commentsOf } from "../../session/canvas_comments.ts";
import { OwnerThread, StrandedReply, type ThreadHost } from "./owner_thread.tsx";
import { inCanvasOrder } from "./place.ts";
import { useAtHand } from "./use_at_hand.ts";

/** The open comments on the section that the draft shows. */
export function SectionComments(
  { sectionId, ...host }: ThreadHost & { sectionId: string },
): ReactNode {
  const store = commentsOf(host.canvas);
  const here = useStore(store).comments.filter(({ section_id }) => section_id === sectionId);
  const atHand = useAtHand(here, here.length > 0 ? store.beingAnswered : []);
  const shown = here.filter(({ comment_id }) => atHand.includes(comment_id));
  const deleted = atHand.filter((id) => !here.some(({ comment_id }) => comment_id === id));
  return (
    <>
      {deleted.map((id) => <StrandedReply key={id} draftKey={store.draftKey(id)} />)}
      {inCanvasOrder(host.canvas.definition, shown).map((comment) => (
        <OwnerThread key={comment.comment_id} {...host} comment={comment} namesField />
      ))}
    </>
  );
}
