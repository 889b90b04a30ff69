import { completeSections } from "../../canvas/section_state.ts";
import { userQuery } from "../../contract/requests.ts";
import { shareRequest, type ShareResponse, shareResponse } from "../../contract/tools.ts";
import { newShareToken, shareWarnings } from "../../share/shared_view.ts";
import { loadDocument } from "../../store/documents.ts";
import { createShare, loadShare, revokeShare } from "../../store/shares.ts";
import { documentParam, type Route, route, type RouteContext } from "../route.ts";

const SHARE = "/canvas-tools/{doc_id}/share";

async function withWarnings(
  context: RouteContext<unknown, unknown>,
  share: Promise<Pick<ShareResponse, "link">>,
): Promise<ShareResponse> {
  const { agent, rpc } = context;
  const [{ link }, stored] = await Promise.all([share, loadDocument(rpc, documentParam(context))]);
  return { link, warnings: shareWarnings(agent, completeSections(agent, stored.sections)) };
}

export const shareRoutes: readonly Route[] = [
  route({
    id: "getShare",
    method: "GET",
    path: SHARE,
    summary: "Read the document's share link, if it has one",
    query: userQuery,
    response: shareResponse,
    handle: (context) => withWarnings(context, loadShare(context.rpc, documentParam(context))),
  }),
  route({
    id: "createShare",
    method: "POST",
    path: SHARE,
    summary: "Make a read-only link to the one-page canvas, unless there is one",
    body: shareRequest,
    response: shareResponse,
    handle: (context) =>
      withWarnings(context, createShare(context.rpc, documentParam(context), newShareToken())),
  }),
  route({
    id: "revokeShare",
    method: "DELETE",
    path: SHARE,
    summary: "Revoke the share link for good",
    query: userQuery,
    response: shareResponse,
    handle: (context) => withWarnings(context, revokeShare(context.rpc, documentParam(context))),
  }),
];
