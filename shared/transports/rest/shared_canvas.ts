import { sharedCanvas } from "../../contract/features.ts";
import { openLink } from "../../operations/share.ts";
import { type Route, route } from "../http/route.ts";

export const sharedCanvasRoutes: readonly Route[] = [
  route({
    id: "openSharedCanvas",
    method: "GET",
    path: "/shared-canvas/{token}",
    summary: "Read the public fields of a shared canvas",
    access: "public",
    response: sharedCanvas,
    handle: (context) => openLink(context, context.params.token),
  }),
];
