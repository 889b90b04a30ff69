import { definitionsResponse, infoResponse } from "../../contract/documents.ts";
import { describeServer, listDefinitions } from "../../operations/info.ts";
import { type Route, route } from "../http/route.ts";

export const infoRoutes: readonly Route[] = [
  route({
    id: "info",
    method: "GET",
    path: "/info",
    summary: "Health, the coach, the limits and the canvas types",
    access: "public",
    response: infoResponse,
    handle: describeServer,
  }),
  route({
    id: "listDefinitions",
    method: "GET",
    path: "/info/definitions",
    summary: "Each canvas type's sections, questions and page layout",
    access: "public",
    response: definitionsResponse,
    handle: () => Promise.resolve(listDefinitions()),
  }),
];
