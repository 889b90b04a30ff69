import { revisionsQuery, userQuery } from "../../contract/requests.ts";
import { editPiece, listPieces, readPieceRevisions, writePiece } from "../../operations/copy.ts";
import { pagedListing } from "../http/paged_json.ts";
import { type Route, route } from "../http/route.ts";
import * as contract from "../../contract/features.ts";

const COPY = "/canvas-tools/{doc_id}/copy";

export const copyRoutes: readonly Route[] = [
  route({
    id: "listCopy",
    method: "GET",
    path: COPY,
    summary: "List the pieces of ready copy, written or not",
    query: userQuery,
    response: contract.copyResponse,
    handle: (context) => listPieces(context, context.params.doc_id),
  }),
  route({
    id: "writeCopy",
    method: "POST",
    path: `${COPY}/{kind}`,
    summary: "Write a piece from the canvas as it now is",
    body: contract.writeCopyRequest,
    response: contract.writeCopyResponse,
    handle: (context) => writePiece(context, context.params, context.body),
  }),
  route({
    id: "saveCopy",
    method: "PUT",
    path: `${COPY}/{kind}`,
    summary: "Save the user's edit of a piece",
    body: contract.saveCopyRequest,
    response: contract.copyPiece,
    handle: (context) => editPiece(context, context.params, context.body),
  }),
  route({
    id: "listCopyRevisions",
    method: "GET",
    path: `${COPY}/{kind}/revisions`,
    summary: "List every text that a piece has had",
    query: revisionsQuery,
    response: contract.copyRevisionsResponse,
    handle: async (context) =>
      pagedListing("revisions", await readPieceRevisions(context, context.params, context.query)),
  }),
];
