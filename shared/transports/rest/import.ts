import { LIMITS } from "../../base/limits.ts";
import { documentDetail } from "../../contract/documents.ts";
import { decisionsRequest } from "../../contract/features.ts";
import * as contract from "../../contract/import.ts";
import { userQuery } from "../../contract/requests.ts";
import { importInto } from "../../operations/import.ts";
import { decideSuggestions } from "../../operations/sections.ts";
import { dropSource, keptSources } from "../../operations/sources.ts";
import { type Route, route } from "../http/route.ts";

export const importRoutes: readonly Route[] = [
  route({
    id: "importText",
    method: "POST",
    path: "/canvas-tools/{doc_id}/import",
    summary: "Bring back an exported canvas, or have fields suggested from any text",
    body: contract.importRequest,
    bodyBytes: LIMITS.import_body_bytes,
    response: contract.importResponse,
    handle: (context) => importInto(context, context.params.doc_id, context.body),
  }),
  route({
    id: "listSources",
    method: "GET",
    path: "/canvas-tools/{doc_id}/sources",
    summary: "Read the text of the pages, files and notes that were imported",
    query: userQuery,
    response: contract.sourcesResponse,
    handle: (context) => keptSources(context, context.params.doc_id),
  }),
  route({
    id: "removeSource",
    method: "DELETE",
    path: "/canvas-tools/{doc_id}/sources/{source_id}",
    summary: "Remove a source. What was suggested or accepted from it stays",
    query: userQuery,
    response: contract.sourcesResponse,
    handle: (context) => dropSource(context, context.params.doc_id, context.params.source_id),
  }),
  route({
    id: "decideSuggestions",
    method: "POST",
    path: "/canvas-tools/{doc_id}/decisions",
    summary: "Accept or reject several suggestions: all of them, or none",
    body: decisionsRequest,
    response: documentDetail,
    handle: (context) => decideSuggestions(context, context.params.doc_id, context.body.decisions),
  }),
];
