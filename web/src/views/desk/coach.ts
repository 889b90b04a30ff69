import type { ValueCanvasClient } from "../../../../shared/client/mod.ts";
import type { CommentDrafts } from "../../session/desk/comment_drafts.ts";
import type { OpenCanvases } from "../../session/open_canvases.ts";

/** What each of a coach's pages is given. */
export interface Coach {
  userId: string;
  client: ValueCanvasClient;
  hints: Pick<OpenCanvases, "onDesk">;
  drafts: CommentDrafts;
}
