import * as z from "zod";
import * as contract from "../../contract/documents.ts";
import {
  createDocumentRequest,
  renameDocumentRequest,
  saveMemoryRequest,
  userQuery,
} from "../../contract/requests.ts";
import { documentDetail, documentSummary } from "../../operations/views.ts";
import { documentParam, type Route, route } from "../http/route.ts";
import * as store from "../../store/documents.ts";

export const documentRoutes: readonly Route[] = [
  route({
    id: "listDocuments",
    method: "GET",
    path: "/documents",
    summary: "List the caller's documents, the latest changed first",
    query: userQuery,
    response: z.array(contract.documentSummary),
    async handle({ definition, rpc, userId }) {
      return (await store.listDocuments(rpc, userId)).map((stored) =>
        documentSummary(definition, stored)
      );
    },
  }),
  route({
    id: "createDocument",
    method: "POST",
    path: "/documents",
    summary: "Create an empty document",
    body: createDocumentRequest,
    response: contract.documentDetail,
    async handle({ definition, rpc, userId, body }) {
      const key = { user_id: userId, doc_id: body.doc_id ?? crypto.randomUUID() };
      return documentDetail(definition, await store.createDocument(rpc, key, body.title ?? null));
    },
  }),
  route({
    id: "getDocument",
    method: "GET",
    path: "/documents/{doc_id}",
    summary: "Read a document with all of its sections",
    query: userQuery,
    response: contract.documentDetail,
    async handle(context) {
      return documentDetail(
        context.definition,
        await store.loadDocument(context.rpc, documentParam(context)),
      );
    },
  }),
  route({
    id: "renameDocument",
    method: "PATCH",
    path: "/documents/{doc_id}",
    summary: "Rename a document",
    body: renameDocumentRequest,
    response: contract.documentDetail,
    async handle(context) {
      const { definition, rpc, body } = context;
      return documentDetail(
        definition,
        await store.renameDocument(rpc, documentParam(context), body.title),
      );
    },
  }),
  route({
    id: "saveMemory",
    method: "PUT",
    path: "/documents/{doc_id}/memory",
    summary: "Edit or empty what the coach remembers",
    body: saveMemoryRequest,
    response: contract.memory,
    handle: (context) => store.saveMemory(context.rpc, documentParam(context), context.body),
  }),
  route({
    id: "deleteDocument",
    method: "DELETE",
    path: "/documents/{doc_id}",
    summary: "Delete a document and everything that belongs to it",
    query: userQuery,
    response: contract.deleteResponse,
    handle: (context) => store.deleteDocument(context.rpc, documentParam(context)),
  }),
];
