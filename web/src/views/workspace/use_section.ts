import { useEffect, useRef } from "react";
import { valueCanvas } from "../../../../shared/canvases/value_canvas/mod.ts";
import { findSection } from "../../../../shared/definition/definition.ts";
import { canvasPath, navigate } from "../../base/router.tsx";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { lastReply } from "../../session/transcript.ts";

/**
 * The section for the editor: the one in the address, or else the one that the chat is on.
 * When the chat moves on, the editor goes with it, unless the user is at work there.
 */
export function useSection(canvas: OpenCanvas, view: string | undefined): string {
  const { messages } = canvas.conversation.state;
  const reply = lastReply(messages)?.custom_data;
  const discussed = reply?.section.id;
  const named = findSection(valueCanvas, view ?? "")?.id;

  const isOver = reply?.asking.kind === "nothing";
  const position = reply && (isOver ? "over" : discussed);
  const previous = useRef(position);

  useEffect(() => {
    const moved = previous.current && previous.current !== position;
    previous.current = position;
    const atWork = document.activeElement?.closest(".section-pane") ||
      (named && canvas.state.saves[named] !== "saved");
    if (!moved || atWork || (view && !named)) return;
    navigate(canvasPath(canvas.id, isOver ? "page" : undefined), { replace: true });
  }, [position]);

  return named ?? discussed ?? valueCanvas.sections[0].id;
}
