import { deleteResponse, documentDetail } from "../../contract/documents.ts";
import { userQuery } from "../../contract/requests.ts";
import { type Route, route } from "../http/route.ts";
import * as contract from "../../contract/versions.ts";
import * as versions from "../../operations/versions.ts";

export const versionRoutes: readonly Route[] = [
  route({
    id: "listVersions",
    method: "GET",
    path: "/documents/{doc_id}/versions",
    summary: "List a canvas's versions, without their contents",
    query: userQuery,
    response: contract.versionsResponse,
    handle: (context) => versions.listVersions(context, context.params.doc_id),
  }),
  route({
    id: "nameVersion",
    method: "POST",
    path: "/documents/{doc_id}/versions",
    summary: "Keep the canvas as it now is, under a name",
    body: contract.nameVersionRequest,
    response: contract.versionSummary,
    handle: (context) => versions.nameVersion(context, context.params.doc_id, context.body),
  }),
  route({
    id: "getVersion",
    method: "GET",
    path: "/documents/{doc_id}/versions/{version_id}",
    summary: "Read a version's fields, notes and statuses",
    query: userQuery,
    response: contract.versionDetail,
    handle: (context) => versions.readVersion(context, context.params),
  }),
  route({
    id: "renameVersion",
    method: "PATCH",
    path: "/documents/{doc_id}/versions/{version_id}",
    summary: "Rename a version, which also keeps an automatic one for good",
    body: contract.renameVersionRequest,
    response: contract.versionSummary,
    handle: (context) => versions.renameVersion(context, context.params, context.body.name),
  }),
  route({
    id: "deleteVersion",
    method: "DELETE",
    path: "/documents/{doc_id}/versions/{version_id}",
    summary: "Delete a version",
    query: userQuery,
    response: deleteResponse,
    handle: (context) => versions.deleteVersion(context, context.params),
  }),
  route({
    id: "restoreVersion",
    method: "POST",
    path: "/documents/{doc_id}/versions/{version_id}/restore",
    summary: "Keep the canvas as it is, then make it as a version has it",
    body: contract.restoreVersionRequest,
    response: contract.restoredVersion,
    handle: (context) => versions.restoreVersion(context, context.params, context.body.request_id),
  }),
  route({
    id: "duplicateDocument",
    method: "POST",
    path: "/documents/{doc_id}/duplicate",
    summary: "Make a new document with this one's drafts, memory, sources and voice",
    body: contract.duplicateRequest,
    response: documentDetail,
    handle: (context) => versions.duplicateDocument(context, context.params.doc_id, context.body),
  }),
];
