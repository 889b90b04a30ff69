import { sharedCanvas } from "../../contract/features.ts";
import { canvasFields, completeSections } from "../../draft/section_state.ts";
import { sharedView } from "../../features/share/shared_view.ts";
import { openShare } from "../../store/shares.ts";
import { type Route, route } from "../http/route.ts";

export const sharedCanvasRoutes: readonly Route[] = [
  route({
    id: "openSharedCanvas",
    method: "GET",
    path: "/shared-canvas/{token}",
    summary: "Read the public fields of a shared canvas",
    access: "public",
    response: sharedCanvas,
    async handle({ definition, rpc, params }) {
      const { title, sections } = await openShare(rpc, params.token);
      return sharedView(
        definition,
        title,
        canvasFields(definition, completeSections(definition, sections)),
      );
    },
  }),
];
