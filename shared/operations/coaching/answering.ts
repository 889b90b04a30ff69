/** What an owner does with a human coach's comments. */
import { ApiError } from "../../base/errors.ts";
import type {
  CommentDecision,
  CommentsResponse,
  DecideCommentRequest,
} from "../../contract/comments.ts";
import { requireVersion } from "../../draft/edits.ts";
import { canvasFields } from "../../draft/section_state.ts";
import { commentViews, withAccepted } from "../../features/coaching/comments.ts";
import { reviewFor, withoutSecrets } from "../../features/coaching/shown.ts";
import { changeBetween } from "../../store/change.ts";
import { decideComment, loadComments, type OwnersLoad } from "../../store/comments.ts";
import type { DocumentKey } from "../../store/documents.ts";
import { openCanvas } from "../canvas_types.ts";
import { untilUncontended } from "../contended.ts";
import { type Context, documentKey } from "../context.ts";
import { sectionDetail } from "../views.ts";
import { Conversation, requireComment, showingOf, withinReach } from "./conversation.ts";

function ownersView(loaded: OwnersLoad): CommentsResponse {
  const { access, comments } = loaded;
  if (comments.length === 0) return { access, comments: [] };
  const showing = showingOf(loaded, false);
  const { definition, sections } = showing;
  const wordings = {
    whole: canvasFields(definition, sections),
    withoutSecrets: withoutSecrets(showing).fields,
  };
  return { access, comments: commentViews(definition, comments, wordings) };
}

export function asOwner(
  context: Context,
  docId: string,
): Conversation<DocumentKey, CommentsResponse> {
  const key = documentKey(context, docId);
  const load = (): Promise<OwnersLoad> => loadComments(context.rpc, key);
  return new Conversation({ context, key, load, show: ownersView });
}

/** A wording is written once: a repeat of the yes leaves whatever has been typed over it since. */
export async function decideWording(
  context: Context,
  { doc_id, comment_id }: { doc_id: string; comment_id: string },
  { decision, base_version }: DecideCommentRequest,
): Promise<CommentDecision> {
  const key = documentKey(context, doc_id);
  let loaded = await loadComments(context.rpc, key);
  const { section } = await untilUncontended(context, async () => {
    const { comment, place } = requireComment(loaded, withinReach(loaded), comment_id);
    if (comment.value === null) {
      throw new ApiError("invalid_request", "That comment suggests no wording. Resolve it instead");
    }
    if (comment.decision === "accepted") {
      if (decision === "accept") return place;
      throw new ApiError(
        "version_conflict",
        "That wording has been accepted already. The section's history has the text before it",
      );
    }
    const { definition, sections } = openCanvas(loaded);
    const { id } = place.section;
    // A no replaces nothing, so it holds whatever has been typed since.
    if (decision === "accept") requireVersion(sections[id], base_version);
    const change = decision === "reject" ? undefined : changeBetween(definition, sections, {
      ...sections,
      [id]: withAccepted(place, sections[id], comment.value),
    }, [id]);
    const target = { comment_id, needs: reviewFor(place.section) };
    const answer = await decideComment(context.rpc, key, target, change);
    loaded = answer;
    return answer.saved ? place : undefined;
  });
  const { definition, sections } = openCanvas(loaded);
  return { ...ownersView(loaded), section: sectionDetail(definition, sections, section) };
}
