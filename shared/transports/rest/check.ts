import { checkResponse, reviewRequest } from "../../contract/features.ts";
import { userQuery } from "../../contract/requests.ts";
import { checkDocument, reviewDocument } from "../../operations/check.ts";
import { type Route, route } from "../http/route.ts";

export const checkRoutes: readonly Route[] = [
  route({
    id: "checkCanvas",
    method: "GET",
    path: "/canvas-tools/{doc_id}/check",
    summary: "List what could be better in the canvas, and the last review, without a model",
    query: userQuery,
    response: checkResponse,
    handle: (context) => checkDocument(context, context.params.doc_id),
  }),
  route({
    id: "reviewCanvas",
    method: "POST",
    path: "/canvas-tools/{doc_id}/review",
    summary: "Ask the model whether paired fields answer each other, and how a reader might react",
    body: reviewRequest,
    response: checkResponse,
    handle: (context) => reviewDocument(context, context.params.doc_id),
  }),
];
