/** A human coach's routes. */
import * as comments from "../../contract/comments.ts";
import { clientCanvas, deskQuery, deskResponse } from "../../contract/desk.ts";
import { deleteResponse } from "../../contract/documents.ts";
import * as contract from "../../contract/groups.ts";
import { userQuery } from "../../contract/requests.ts";
import { endAccess } from "../../operations/coaching/access.ts";
import * as groups from "../../operations/coaching/groups.ts";
import { asCoach, commentOnField } from "../../operations/coaching/review.ts";
import { download } from "../http/download.ts";
import { type Route, route } from "../http/route.ts";
import { inPerson } from "./in_person.ts";

const GROUPS = "/coaching/groups";
const GROUP = `${GROUPS}/{group_id}`;
const CLIENT = "/coaching/clients/{access_id}";
const COMMENT = `${CLIENT}/comments/{comment_id}`;

const routes: readonly Route[] = [
  route({
    id: "listGroups",
    method: "GET",
    path: GROUPS,
    summary: "List the groups that the caller coaches",
    query: userQuery,
    response: contract.groupsResponse,
    handle: (context) => groups.listGroups(context),
  }),
  route({
    id: "createGroup",
    method: "POST",
    path: GROUPS,
    summary: "Make a group, with its invitation. A guest is refused",
    body: contract.createGroupRequest,
    response: contract.group,
    handle: (context) => groups.createGroup(context, context.body),
  }),
  route({
    id: "updateGroup",
    method: "PATCH",
    path: GROUP,
    summary: "Rename a group, or its coach",
    body: contract.updateGroupRequest,
    response: contract.group,
    handle: (context) => groups.renameGroup(context, context.params.group_id, context.body),
  }),
  route({
    id: "deleteGroup",
    method: "DELETE",
    path: GROUP,
    summary: "Delete a group, which ends the access to every canvas in it",
    query: userQuery,
    response: deleteResponse,
    handle: (context) => groups.deleteGroup(context, context.params.group_id),
  }),
  route({
    id: "replaceInvitation",
    method: "POST",
    path: `${GROUP}/invitation`,
    summary: "Make a new invitation, in place of any earlier one",
    body: contract.inviteRequest,
    response: contract.group,
    handle: (context) => groups.replaceInvitation(context, context.params.group_id),
  }),
  route({
    id: "endInvitation",
    method: "DELETE",
    path: `${GROUP}/invitation`,
    summary: "End the invitation. Those who have joined stay",
    query: userQuery,
    response: contract.group,
    handle: (context) => groups.endInvitation(context, context.params.group_id),
  }),
  route({
    id: "getDesk",
    method: "GET",
    path: `${GROUP}/desk`,
    summary: "List a group's canvases, with those who are stuck first",
    query: deskQuery,
    response: deskResponse,
    handle: (context) => groups.readDesk(context, context.params.group_id, context.query.search),
  }),
  route({
    id: "exportDesk",
    method: "GET",
    path: `${GROUP}/desk.csv`,
    summary: "Download the desk as a sheet",
    query: deskQuery,
    produces: ["text/csv"],
    handle: async (context) =>
      download(await groups.exportDesk(context, context.params.group_id, context.query.search)),
  }),
  route({
    id: "getClientCanvas",
    method: "GET",
    path: CLIENT,
    summary: "Read what a client shows of a canvas, with the caller's comments",
    query: userQuery,
    response: clientCanvas,
    handle: (context) => asCoach(context, context.params.access_id).read(),
  }),
  route({
    id: "removeClient",
    method: "DELETE",
    path: CLIENT,
    summary: "End the caller's own access to a client's canvas",
    query: userQuery,
    response: deleteResponse,
    handle: (context) => endAccess(context, context.params.access_id, "coach"),
  }),
  route({
    id: "addComment",
    method: "POST",
    path: `${CLIENT}/comments`,
    summary: "Comment on a field, suggest wording for it, or both",
    body: comments.addCommentRequest,
    response: clientCanvas,
    handle: (context) => commentOnField(context, context.params.access_id, context.body),
  }),
  route({
    id: "replyAsCoach",
    method: "POST",
    path: `${COMMENT}/replies`,
    summary: "Reply under one of the caller's comments, which reopens it",
    body: comments.replyRequest,
    response: clientCanvas,
    handle: (context) =>
      asCoach(context, context.params.access_id).reply(context.params.comment_id, context.body),
  }),
  route({
    id: "resolveAsCoach",
    method: "PATCH",
    path: COMMENT,
    summary: "Resolve or reopen one of the caller's comments",
    body: comments.resolveCommentRequest,
    response: clientCanvas,
    handle: (context) =>
      asCoach(context, context.params.access_id)
        .resolve(context.params.comment_id, context.body.is_resolved),
  }),
  route({
    id: "removeCommentAsCoach",
    method: "DELETE",
    path: COMMENT,
    summary: "Delete a comment or a reply of the caller's own, if it is there",
    query: userQuery,
    response: clientCanvas,
    handle: (context) =>
      asCoach(context, context.params.access_id).remove(context.params.comment_id),
  }),
];

/** Clients show their canvases to the coach, and not to the coach's apps. */
export const groupRoutes: readonly Route[] = routes.map((each) => ({
  ...each,
  handle: (context) => each.handle(inPerson(context, "act as a coach")),
}));
