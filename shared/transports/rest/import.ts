import { LIMITS } from "../../base/limits.ts";
import { documentDetail } from "../../contract/documents.ts";
import { decisionsRequest } from "../../contract/features.ts";
import * as contract from "../../contract/import.ts";
import { importInto } from "../../operations/import.ts";
import { decideSuggestions } from "../../operations/sections.ts";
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
    id: "decideSuggestions",
    method: "POST",
    path: "/canvas-tools/{doc_id}/decisions",
    summary: "Accept or reject several suggestions: all of them, or none",
    body: decisionsRequest,
    response: documentDetail,
    handle: (context) => decideSuggestions(context, context.params.doc_id, context.body.decisions),
  }),
];
