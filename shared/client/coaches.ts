import type {
  CommentDecision,
  CommentsResponse,
  DecideCommentRequest,
  ReplyRequest,
} from "../contract/comments.ts";
import type { CoachPreview } from "../contract/desk.ts";
import type {
  AccessResponse,
  CoachAccess,
  Invitation,
  JoinRequest,
  UpdateAccessRequest,
} from "../contract/groups.ts";
import { type CallOptions, path, type Transport } from "./transport.ts";

function commentPath(docId: string, ...rest: string[]): string {
  return path("coaching", "documents", docId, "comments", ...rest);
}

/** An owner's side: who may see a canvas, and their comments. A `ValueCanvasClient` has one as `coaches`. */
export class Coaches {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  /** Says who is asking. It needs no sign-in. */
  readInvitation(token: string, options?: CallOptions): Promise<Invitation> {
    return this.#transport.json("GET", path("coaching", "invitations", token), options);
  }

  /** What a coach would be given of a canvas. */
  preview(
    docId: string,
    { signal, ...query }: CallOptions & { shows_private?: boolean } = {},
  ): Promise<CoachPreview> {
    const route = path("coaching", "documents", docId, "preview");
    return this.#transport.json("GET", route, { signal, query });
  }

  /** Shows these canvases to the group's coach. Answers as `listAccess` does. */
  join(token: string, body: JoinRequest, options?: CallOptions): Promise<AccessResponse> {
    const route = path("coaching", "invitations", token);
    return this.#transport.json("POST", route, { ...options, body });
  }

  /** Who can see which of the user's canvases. */
  listAccess(options?: CallOptions): Promise<AccessResponse> {
    return this.#transport.json("GET", "coaching/access", options);
  }

  updateAccess(
    accessId: string,
    body: UpdateAccessRequest,
    options?: CallOptions,
  ): Promise<CoachAccess> {
    const route = path("coaching", "access", accessId);
    return this.#transport.json("PATCH", route, { ...options, body });
  }

  /** The owner keeps the comments. */
  async endAccess(accessId: string, options?: CallOptions): Promise<void> {
    await this.#transport.json("DELETE", path("coaching", "access", accessId), options);
  }

  /** A canvas's comments, and who can see it. */
  listComments(docId: string, options?: CallOptions): Promise<CommentsResponse> {
    return this.#transport.json("GET", commentPath(docId), options);
  }

  reply(
    docId: string,
    commentId: string,
    body: ReplyRequest,
    options?: CallOptions,
  ): Promise<CommentsResponse> {
    const route = commentPath(docId, commentId, "replies");
    return this.#transport.json("POST", route, { ...options, body });
  }

  resolve(
    docId: string,
    commentId: string,
    isResolved: boolean,
    options?: CallOptions,
  ): Promise<CommentsResponse> {
    const body = { is_resolved: isResolved };
    return this.#transport.json("PATCH", commentPath(docId, commentId), { ...options, body });
  }

  /** Accepts or rejects a comment's wording, which also resolves it. */
  decide(
    docId: string,
    commentId: string,
    body: DecideCommentRequest,
    options?: CallOptions,
  ): Promise<CommentDecision> {
    const route = commentPath(docId, commentId, "decision");
    return this.#transport.json("POST", route, { ...options, body });
  }

  /** Deletes a comment with its replies, or one of the owner's own replies. */
  removeComment(
    docId: string,
    commentId: string,
    options?: CallOptions,
  ): Promise<CommentsResponse> {
    return this.#transport.json("DELETE", commentPath(docId, commentId), options);
  }
}
