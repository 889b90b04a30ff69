/** An owner's routes for their human coaches. */
import * as comments from "../../contract/comments.ts";
import { coachPreview, previewQuery } from "../../contract/desk.ts";
import { deleteResponse } from "../../contract/documents.ts";
import * as contract from "../../contract/groups.ts";
import { userQuery } from "../../contract/requests.ts";
import * as access from "../../operations/coaching/access.ts";
import { asOwner, decideWording } from "../../operations/coaching/answering.ts";
import { type Route, route } from "../http/route.ts";
import { inPerson } from "./in_person.ts";

const INVITATION = "/coaching/invitations/{token}";
const ACCESS = "/coaching/access";
const DOCUMENT = "/coaching/documents/{doc_id}";
const COMMENT = `${DOCUMENT}/comments/{comment_id}`;
const TO_CONSENT = "show a canvas to a coach";

export const coachRoutes: readonly Route[] = [
  route({
    id: "readInvitation",
    method: "GET",
    path: INVITATION,
    summary: "Say which coach an invitation is from, and to which group",
    access: "public",
    response: contract.invitation,
    handle: (context) => access.readInvitation(context, context.params.token),
  }),
  route({
    id: "previewForCoach",
    method: "GET",
    path: `${DOCUMENT}/preview`,
    summary: "Read a canvas as a coach would be shown it",
    query: previewQuery,
    response: coachPreview,
    handle: (context) =>
      access.previewCanvas(context, context.params.doc_id, context.query.shows_private === "true"),
  }),
  route({
    id: "joinGroup",
    method: "POST",
    path: INVITATION,
    summary: "Show canvases to the group's coach: all of these, or none",
    needsLiveSession: true,
    body: contract.joinRequest,
    response: contract.accessResponse,
    handle: (context) =>
      access.joinGroup(inPerson(context, TO_CONSENT), context.params.token, context.body),
  }),
  route({
    id: "listAccess",
    method: "GET",
    path: ACCESS,
    summary: "List who can see which of the caller's canvases",
    query: userQuery,
    response: contract.accessResponse,
    handle: (context) => access.listAccess(context),
  }),
  route({
    id: "updateAccess",
    method: "PATCH",
    path: `${ACCESS}/{access_id}`,
    summary: "Show or hide the private sections, or change the name that the coach sees",
    needsLiveSession: true,
    body: contract.updateAccessRequest,
    response: contract.coachAccess,
    handle: (context) =>
      access.updateAccess(inPerson(context, TO_CONSENT), context.params.access_id, context.body),
  }),
  route({
    id: "endAccess",
    method: "DELETE",
    path: `${ACCESS}/{access_id}`,
    summary: "End a coach's access to a canvas, at once. The comments stay",
    query: userQuery,
    response: deleteResponse,
    handle: (context) => access.endAccess(context, context.params.access_id, "owner"),
  }),
  route({
    id: "listComments",
    method: "GET",
    path: `${DOCUMENT}/comments`,
    summary: "List a canvas's comments, and who can see it",
    query: userQuery,
    response: comments.commentsResponse,
    handle: (context) => asOwner(context, context.params.doc_id).read(),
  }),
  route({
    id: "replyAsOwner",
    method: "POST",
    path: `${COMMENT}/replies`,
    summary: "Reply to a coach's comment, which reopens it",
    body: comments.replyRequest,
    response: comments.commentsResponse,
    handle: (context) =>
      asOwner(context, context.params.doc_id).reply(context.params.comment_id, context.body),
  }),
  route({
    id: "resolveAsOwner",
    method: "PATCH",
    path: COMMENT,
    summary: "Resolve or reopen a comment",
    body: comments.resolveCommentRequest,
    response: comments.commentsResponse,
    handle: (context) =>
      asOwner(context, context.params.doc_id)
        .resolve(context.params.comment_id, context.body.is_resolved),
  }),
  route({
    id: "decideComment",
    method: "POST",
    path: `${COMMENT}/decision`,
    summary: "Accept or reject the wording that a comment suggests",
    body: comments.decideCommentRequest,
    response: comments.commentDecision,
    handle: (context) => decideWording(context, context.params, context.body),
  }),
  route({
    id: "removeCommentAsOwner",
    method: "DELETE",
    path: COMMENT,
    summary: "Delete a comment with its replies, or a reply of the caller's own, if it is there",
    query: userQuery,
    response: comments.commentsResponse,
    handle: (context) => asOwner(context, context.params.doc_id).remove(context.params.comment_id),
  }),
];
