import type { ReactNode } from "react";
import { useStore } from "../../base/store.ts";
import { commentsOf } from "../../session/canvas_comments.ts";
import { OwnerThread, StrandedReply, type ThreadHost } from "./owner_thread.tsx";
import { inCanvasOrder } from "./place.ts";
import { useAtHand } from "./use_at_hand.ts";

/** The open comments on the section that the draft shows. A new one goes last, and moves nothing. */
export function SectionComments(
  { sectionId, ...host }: ThreadHost & { sectionId: string },
): ReactNode {
  const store = commentsOf(host.canvas);
  const here = inCanvasOrder(
    host.canvas.definition,
    useStore(store).comments.filter(({ section_id }) => section_id === sectionId),
  );
  return useAtHand(here, here.length > 0 ? store.beingAnswered : []).map((id) => {
    const comment = here.find(({ comment_id }) => comment_id === id);
    return comment
      ? <OwnerThread key={id} {...host} comment={comment} namesField />
      : <StrandedReply key={id} draftKey={store.draftKey(id)} />;
  });
}
