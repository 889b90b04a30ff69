import * as z from "zod";
import {
  agentQuery,
  createDocumentRequest,
  renameDocumentRequest,
  saveMemoryRequest,
  userQuery,
} from "../../contract/requests.ts";
import { pagedArray } from "../http/paged_json.ts";
import { type Route, route } from "../http/route.ts";
import { agentIdOf } from "./agent_id.ts";
import * as contract from "../../contract/documents.ts";
import * as documents from "../../operations/documents.ts";

export const documentRoutes: readonly Route[] = [
  route({
    id: "listDocuments",
    method: "GET",
    path: "/documents",
    summary: "List the caller's documents, the latest changed first",
    query: userQuery,
    response: z.array(contract.documentSummary),
    handle: async (context) => pagedArray(await documents.listDocuments(context)),
  }),
  route({
    id: "createDocument",
    method: "POST",
    path: "/documents",
    summary: "Create a document: an empty one, or one that knows another's facts",
    body: createDocumentRequest,
    query: agentQuery,
    response: contract.documentDetail,
    handle: (context) =>
      documents.createDocument(context, { ...context.body, agent_id: agentIdOf(context) }),
  }),
  route({
    id: "getDocument",
    method: "GET",
    path: "/documents/{doc_id}",
    summary: "Read a document with all of its sections",
    query: userQuery,
    response: contract.documentDetail,
    handle: (context) => documents.readDocument(context, context.params.doc_id),
  }),
  route({
    id: "renameDocument",
    method: "PATCH",
    path: "/documents/{doc_id}",
    summary: "Rename a document",
    body: renameDocumentRequest,
    response: contract.documentDetail,
    handle: (context) =>
      documents.renameDocument(context, context.params.doc_id, context.body.title),
  }),
  route({
    id: "saveMemory",
    method: "PUT",
    path: "/documents/{doc_id}/memory",
    summary: "Edit or empty what the coach remembers",
    body: saveMemoryRequest,
    response: contract.memory,
    handle: (context) => documents.editMemory(context, context.params.doc_id, context.body),
  }),
  route({
    id: "deleteDocument",
    method: "DELETE",
    path: "/documents/{doc_id}",
    summary: "Delete a document and everything that belongs to it",
    query: userQuery,
    response: contract.deleteResponse,
    handle: (context) => documents.deleteDocument(context, context.params.doc_id),
  }),
];
