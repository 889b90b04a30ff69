import { Lock, LockOpen } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "../../base/store.ts";
import { commentsOf } from "../../session/canvas_comments.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { coachNames } from "./coach_names.ts";

/** Marks a private section, and says so if the owner has let a coach in. `bare` is a lock alone. */
export function PrivateTag({ canvas, bare }: { canvas: OpenCanvas; bare?: boolean }): ReactNode {
  const shownTo = useStore(commentsOf(canvas)).access.filter((each) => each.shows_private);
  if (shownTo.length === 0) {
    if (bare) return <Lock role="img" aria-hidden={false} aria-label="Private" />;
    return (
      <span className="tag">
        <Lock />Private
      </span>
    );
  }
  const [text, names] = ["Private, but shown to", coachNames(shownTo)];
  if (bare) return <LockOpen role="img" aria-hidden={false} aria-label={`${text} ${names}`} />;
  return (
    <span className="tag human">
      <LockOpen />
      <span>
        {text} <bdi>{names}</bdi>
      </span>
    </span>
  );
}
