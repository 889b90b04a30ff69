import { ArrowDown, MessagesSquare } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useStore } from "../../base/store.ts";
import { commentsOf } from "../../session/canvas_comments.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { inCanvasOrder, namesOf } from "./place.ts";

/**
 * Leads from above the editor to the comments below it. It has its place before the first one
 * comes, and keeps it after the coach has left, so the line being typed never moves.
 */
export function CommentsLead(
  { canvas, sectionId }: { canvas: OpenCanvas; sectionId: string },
): ReactNode {
  const store = commentsOf(canvas);
  const { access, comments } = useStore(store);
  const open = inCanvasOrder(
    canvas.definition,
    comments.filter(({ section_id, is_resolved }) => section_id === sectionId && !is_resolved),
  );
  const [hasPlace, setHasPlace] = useState(false);
  if (!hasPlace && (access.length > 0 || open.length > 0)) setHasPlace(true);
  if (!hasPlace) return null;
  if (open.length === 0) {
    return (
      <p className="comments-lead">
        <MessagesSquare />No open comments here
      </p>
    );
  }

  const awaiting = open.find(({ awaits }) => awaits === "owner");
  const fields = new Set(open.map((comment) => namesOf(canvas.definition, comment).field));
  return (
    <button
      type="button"
      className="comments-lead"
      data-awaits={awaiting !== undefined}
      onClick={() => store.set({ wanted: (awaiting ?? open[0]).comment_id })}
    >
      <MessagesSquare />
      <span>
        <b>{open.length === 1 ? "1 comment" : `${open.length} comments`} below</b>
        {` · ${[...fields].join(", ")}`}
      </span>
      <ArrowDown />
    </button>
  );
}
