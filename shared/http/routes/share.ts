import { userQuery } from "../../contract/requests.ts";
import { shareRequest, shareResponse } from "../../contract/tools.ts";
import { newShareToken } from "../../share/shared_view.ts";
import { createShare, loadShare, revokeShare } from "../../store/shares.ts";
import { documentParam, type Route, route } from "../route.ts";

const SHARE = "/canvas-tools/{doc_id}/share";

export const shareRoutes: readonly Route[] = [
  route({
    id: "getShare",
    method: "GET",
    path: SHARE,
    summary: "Read the document's share link, if it has one",
    query: userQuery,
    response: shareResponse,
    handle: (context) => loadShare(context.rpc, documentParam(context)),
  }),
  route({
    id: "createShare",
    method: "POST",
    path: SHARE,
    summary: "Make a read-only link to the one-page canvas, unless there is one",
    body: shareRequest,
    response: shareResponse,
    handle: (context) => createShare(context.rpc, documentParam(context), newShareToken()),
  }),
  route({
    id: "revokeShare",
    method: "DELETE",
    path: SHARE,
    summary: "Revoke the share link for good",
    query: userQuery,
    response: shareResponse,
    handle: (context) => revokeShare(context.rpc, documentParam(context)),
  }),
];
