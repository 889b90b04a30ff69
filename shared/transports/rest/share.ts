import { shareRequest, type ShareResponse, shareResponse } from "../../contract/features.ts";
import { userQuery } from "../../contract/requests.ts";
import { completeSections } from "../../draft/section_state.ts";
import { newShareToken, shareWarnings } from "../../features/share/shared_view.ts";
import { loadDocument } from "../../store/documents.ts";
import { createShare, loadShare, revokeShare } from "../../store/shares.ts";
import { documentParam, type Route, route, type RouteContext } from "../http/route.ts";

const SHARE = "/canvas-tools/{doc_id}/share";

async function withWarnings(
  context: RouteContext<unknown, unknown>,
  share: Promise<Pick<ShareResponse, "link">>,
): Promise<ShareResponse> {
  const { definition, rpc } = context;
  const [{ link }, stored] = await Promise.all([share, loadDocument(rpc, documentParam(context))]);
  return {
    link,
    warnings: shareWarnings(definition, completeSections(definition, stored.sections)),
  };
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
