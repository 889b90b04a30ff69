import type { CommentsResponse, FieldComment } from "../../../shared/client/mod.ts";

interface Saying {
  kind: "commented" | "suggested" | "replied";
  id: string;
  name: string;
  at: string;
  on: FieldComment;
}

/** The latest thing that a human coach did. One who has left goes by their group's id. */
export type CommentNews = Saying | { kind: "left"; id: string; name: string };

/** The coach's last word in each comment that awaits the owner. */
function sayingsIn({ comments }: CommentsResponse): Saying[] {
  return comments.filter(({ awaits }) => awaits === "owner").flatMap((on) => {
    const reply = on.replies.at(-1);
    const kind = reply ? "replied" : on.value === null ? "commented" : "suggested";
    const { comment_id: id, author: name, created_at: at } = reply ?? on;
    return name === null || reply?.side === "owner" ? [] : [{ kind, id, name, at, on }];
  });
}

/** What is new in `after`. Failing that, `last`, for as long as it still holds. */
export function newsBetween(
  before: CommentsResponse,
  after: CommentsResponse,
  last?: CommentNews,
): CommentNews | undefined {
  const known = new Set(
    before.comments.flatMap((each) => [each, ...each.replies]).map(({ comment_id }) => comment_id),
  );
  const sayings = sayingsIn(after);
  const [latest] = sayings.filter(({ id, on }) => on.reaches_coach && !known.has(id))
    .sort((first, second) => Date.parse(second.at) - Date.parse(first.at));
  if (latest) return latest;
  const isIn = (groupId: string): boolean => after.access.some((each) => each.group_id === groupId);
  const gone = before.access.find(({ group_id }) => !isIn(group_id));
  if (gone) return { kind: "left", id: gone.group_id, name: gone.coach_name };
  if (last?.kind === "left") return isIn(last.id) ? undefined : last;
  return sayings.find(({ id }) => id === last?.id);
}
