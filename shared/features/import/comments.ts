/** A JSON export's comments, as they may be stored. */
import * as z from "zod";
import { COMMENT_ROOM } from "../../contract/coaching_limits.ts";
import {
  commentReply,
  commentText,
  fieldComment,
  suggestedValue,
} from "../../contract/comments.ts";
import { shortName } from "../../contract/groups.ts";
import { callerId } from "../../contract/requests.ts";
import { jsonBytes } from "../../draft/parse_document.ts";
import type { ExportedComment } from "../export/json.ts";
import { atMost } from "./at_most.ts";
import { moment } from "./moment.ts";

/** A canvas may be past its room by one import, and its export must come back whole. */
const MOST_ROWS = 2 * COMMENT_ROOM.canvas.comments;
const MOST_BYTES = 3 * COMMENT_ROOM.canvas.bytes;

const reply = z.object({
  comment_id: callerId,
  side: commentReply.shape.side,
  author: shortName,
  text: commentText,
  created_at: moment,
});

const comment = z.object({
  comment_id: callerId,
  section_id: callerId,
  field_id: callerId,
  author: shortName.nullable(),
  text: commentText.default(""),
  value: suggestedValue.nullable().default(null),
  seen: callerId.nullable().default(null),
  created_at: moment,
  decision: fieldComment.shape.decision.default(null),
  is_resolved: z.boolean().default(false),
  replies: atMost(MOST_ROWS, z.array(reply)).default([]),
}).refine(({ author, replies }) => author !== null || replies.length > 0, "it needs an author");

function idsIn(comments: readonly ExportedComment[]): string[] {
  return comments.flatMap((each) => [each, ...each.replies].map(({ comment_id }) => comment_id));
}

export const storedComments: z.ZodType<ExportedComment[]> = atMost(MOST_ROWS, z.array(comment))
  .refine(
    (all) => idsIn(all).length <= 2 * MOST_ROWS && jsonBytes(all) <= MOST_BYTES,
    "there are more than a canvas can keep",
  )
  .refine((all) => new Set(idsIn(all)).size === idsIn(all).length, "two have one comment_id");
