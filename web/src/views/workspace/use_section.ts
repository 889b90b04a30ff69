import { useEffect, useRef } from "react";
import { navigate } from "../../base/router.tsx";
import { canvasPath, sectionView } from "../../session/addresses.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { lastReply } from "../../session/transcript.ts";

/**
 * The section for the editor: the one in the address, or else the one that the chat is on.
 * When the chat moves on, or saves an answer out of sight, the editor goes to it, unless the user
 * is at work there.
 */
export function useSection(canvas: OpenCanvas, view: string | undefined): string {
  const { sections } = canvas.definition;
  const { messages } = canvas.conversation.state;
  const { id: replyId, custom_data: reply } = lastReply(messages) ?? {};
  const discussed = reply?.section.id;
  const named = sections.find(({ id }) => sectionView(id) === view)?.id;

  const isOver = reply?.asking.kind === "nothing";
  const position = reply && (isOver ? "over" : discussed);
  const previous = useRef(position);

  useEffect(() => {
    const before = previous.current;
    previous.current = position;
    const written = reply?.changes.map(({ section_id }) => section_id) ?? [];
    const wroteOutOfSight = named && discussed && written.includes(discussed) &&
      !written.includes(named);
    const moved = before && (before !== position || wroteOutOfSight);
    const atWork = document.activeElement?.closest(".section-pane") ||
      (named && canvas.drafts.get(named)?.state.status !== "saved");
    if (!moved || atWork || (view && !named)) return;
    navigate(canvasPath(canvas.id, isOver ? "page" : undefined), { replace: true });
  }, [position, replyId]);

  return named ?? discussed ?? sections[0].id;
}
