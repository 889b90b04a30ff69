import { type ReactNode, useRef } from "react";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { useAnswerFocus } from "./answer_focus.ts";
import { StuckNote } from "./stuck.tsx";

interface Props {
  canvas: OpenCanvas;
  isInFront: boolean;
  onFollow(): void;
  children: ReactNode;
}

/** Holds the chat or the form, and does what both need. */
export function CoachPane({ canvas, isInFront, onFollow, children }: Props): ReactNode {
  const pane = useRef<HTMLDivElement>(null);
  useAnswerFocus(pane, isInFront);
  return (
    <div className="coach-pane" ref={pane}>
      <StuckNote canvas={canvas} onFollow={onFollow} />
      {children}
    </div>
  );
}
