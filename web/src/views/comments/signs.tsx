/** How the rest of the workspace shows that a human coach is there. */
import { Eye, X } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { canvasPath } from "../../session/addresses.ts";
import { commentsOf } from "../../session/canvas_comments.ts";
import type { CommentNews } from "../../session/comment_news.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { Avatar } from "./avatar.tsx";
import { coachNames } from "./coach_names.ts";
import { namesOf } from "./place.ts";

interface Props {
  canvas: OpenCanvas;
  /** A narrow screen has to bring the work pane forward. */
  onFollow(): void;
}

const VERBS = {
  commented: "commented on",
  suggested: "suggested wording for",
  replied: "replied on",
};

/** In the top bar, for as long as a coach can see the canvas. */
export function SeenBy({ canvas, onFollow }: Props): ReactNode {
  const { access } = useStore(commentsOf(canvas));
  if (access.length === 0) return null;
  const names = coachNames(access);
  return (
    <Link
      className="seen-by"
      href={canvasPath(canvas.id, "comments")}
      aria-label={`${names} can see this`}
      title="Who has access"
      onClick={() => {
        onFollow();
        document.querySelector(".access-list")?.scrollIntoView({ block: "nearest" });
      }}
    >
      <Eye />
      <span>
        <bdi>{names}</bdi> can see this
      </span>
    </Link>
  );
}

/** How many comments wait for the owner. */
export function AwaitingCount({ count }: { count: number }): ReactNode {
  const label = count === 1 ? "1 comment awaits you" : `${count} comments await you`;
  return count > 0 && <span className="awaiting" role="img" aria-label={label}>{count}</span>;
}

function News({ canvas, onFollow, news }: Props & { news: CommentNews }): ReactNode {
  const name = (
    <b>
      <bdi>{news.name}</bdi>
    </b>
  );
  if (news.kind === "left") return <p>{name} can no longer see this canvas.</p>;
  const { on } = news;

  function follow(): void {
    onFollow();
    commentsOf(canvas).set({ news: undefined, wanted: on.comment_id });
  }

  return (
    <p>
      {name} {VERBS[news.kind]}{" "}
      <Link href={canvasPath(canvas.id, "comments")} onClick={follow}>
        {namesOf(canvas.definition, on).whole}
      </Link>
    </p>
  );
}

/** The latest thing that a coach did. It is under either pane, and takes no focus. */
export function CommentLine(props: Props): ReactNode {
  const store = commentsOf(props.canvas);
  const { news } = useStore(store);
  return (
    <div className="comment-line">
      {news && <Avatar name={news.name} />}
      <div aria-live="polite" aria-atomic="true">
        {news && <News key={news.id} {...props} news={news} />}
      </div>
      {news && (
        <Button
          look="quiet"
          icon={X}
          label="Dismiss"
          onClick={() => store.set({ news: undefined })}
        />
      )}
    </div>
  );
}
