import { shareRequest, shareResponse } from "../../contract/features.ts";
import { userQuery } from "../../contract/requests.ts";
import { createLink, readLink, revokeLink } from "../../operations/share.ts";
import { type Route, route } from "../http/route.ts";

const SHARE = "/canvas-tools/{doc_id}/share";

export const shareRoutes: readonly Route[] = [
  route({
    id: "getShare",
    method: "GET",
    path: SHARE,
    summary: "Read the document's share link, if it has one",
    query: userQuery,
    response: shareResponse,
    handle: (context) => readLink(context, context.params.doc_id),
  }),
  route({
    id: "createShare",
    method: "POST",
    path: SHARE,
    summary: "Make a read-only link to the one-page canvas, unless there is one",
    body: shareRequest,
    response: shareResponse,
    handle: (context) => createLink(context, context.params.doc_id),
  }),
  route({
    id: "revokeShare",
    method: "DELETE",
    path: SHARE,
    summary: "Revoke the share link for good",
    query: userQuery,
    response: shareResponse,
    handle: (context) => revokeLink(context, context.params.doc_id),
  }),
];
