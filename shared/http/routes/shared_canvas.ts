import { canvasFields, completeSections } from "../../canvas/section_state.ts";
import { sharedCanvas } from "../../contract/tools.ts";
import { sharedView } from "../../share/shared_view.ts";
import { openShare } from "../../store/shares.ts";
import { type Route, route } from "../route.ts";

export const sharedCanvasRoutes: readonly Route[] = [
  route({
    id: "openSharedCanvas",
    method: "GET",
    path: "/shared-canvas/{token}",
    summary: "Read the public fields of a shared canvas",
    access: "public",
    response: sharedCanvas,
    async handle({ agent, rpc, params }) {
      const { title, sections } = await openShare(rpc, params.token);
      return sharedView(agent, title, canvasFields(agent, completeSections(agent, sections)));
    },
  }),
];
