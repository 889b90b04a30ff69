import { deleteResponse } from "../../contract/documents.ts";
import { revisionsQuery, userQuery } from "../../contract/requests.ts";
import {
  editPiece,
  editVoice,
  listPieces,
  readPieceRevisions,
  writePiece,
} from "../../operations/copy.ts";
import { addOwnPiece, deleteOwnPiece, updateOwnPiece } from "../../operations/own_pieces.ts";
import { pagedListing } from "../http/paged_json.ts";
import { type Route, route } from "../http/route.ts";
import * as contract from "../../contract/features.ts";

const COPY = "/canvas-tools/{doc_id}/copy";
const OWN_PIECES = "/canvas-tools/{doc_id}/own-pieces";

export const copyRoutes: readonly Route[] = [
  route({
    id: "listCopy",
    method: "GET",
    path: COPY,
    summary: "List the pieces of ready copy, written or not, and the voice",
    query: userQuery,
    response: contract.copyResponse,
    handle: (context) => listPieces(context, context.params.doc_id),
  }),
  route({
    id: "writeCopy",
    method: "POST",
    path: `${COPY}/{kind}`,
    summary: "Write a piece from the canvas as it now is, or steer its current text",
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
  route({
    id: "saveVoice",
    method: "PUT",
    path: "/canvas-tools/{doc_id}/voice",
    summary: "Save a sample of the user's writing, for copy to sound like",
    body: contract.saveVoiceRequest,
    response: contract.voice,
    handle: (context) => editVoice(context, context.params.doc_id, context.body),
  }),
  route({
    id: "addOwnPiece",
    method: "POST",
    path: OWN_PIECES,
    summary: "Add a piece of the user's own kind, unwritten",
    body: contract.addOwnPieceRequest,
    response: contract.copyPiece,
    handle: (context) => addOwnPiece(context, context.params.doc_id, context.body),
  }),
  route({
    id: "updateOwnPiece",
    method: "PATCH",
    path: `${OWN_PIECES}/{kind}`,
    summary: "Change its title, or what it is for",
    body: contract.updateOwnPieceRequest,
    response: contract.copyPiece,
    handle: (context) => updateOwnPiece(context, context.params, context.body),
  }),
  route({
    id: "deleteOwnPiece",
    method: "DELETE",
    path: `${OWN_PIECES}/{kind}`,
    summary: "Delete it with its text and its history, if it is there",
    query: userQuery,
    response: deleteResponse,
    handle: (context) => deleteOwnPiece(context, context.params),
  }),
];
