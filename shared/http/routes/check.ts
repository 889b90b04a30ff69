import { canvasFields, completeSections, type Sections } from "../../canvas/section_state.ts";
import { reviewCanvas } from "../../check/review.ts";
import { checkCanvas } from "../../check/rules.ts";
import { ApiError } from "../../contract/errors.ts";
import { userQuery } from "../../contract/requests.ts";
import { checkResponse, reviewRequest } from "../../contract/tools.ts";
import { loadDocument } from "../../store/documents.ts";
import { documentParam, type Route, route, type RouteContext } from "../route.ts";
import { withModel } from "../with_model.ts";

async function loadSections(context: RouteContext<unknown, unknown>): Promise<Sections> {
  const { sections } = await loadDocument(context.rpc, documentParam(context));
  return completeSections(context.agent, sections);
}

export const checkRoutes: readonly Route[] = [
  route({
    id: "checkCanvas",
    method: "GET",
    path: "/canvas-tools/{doc_id}/check",
    summary: "List what could be better in the canvas, without a model",
    query: userQuery,
    response: checkResponse,
    async handle(context) {
      return { findings: checkCanvas(context.agent, await loadSections(context)) };
    },
  }),
  route({
    id: "reviewCanvas",
    method: "POST",
    path: "/canvas-tools/{doc_id}/review",
    summary: "Ask the model whether each payoff answers its pain, and how a customer might react",
    body: reviewRequest,
    response: checkResponse,
    async handle(context) {
      const { agent, model } = context;
      const canvas = canvasFields(agent, await loadSections(context));
      if (!model) {
        throw new ApiError("invalid_request", "A review needs a model, and this server has none");
      }
      return {
        findings: await withModel(context, model, (ask) => reviewCanvas(agent, canvas, ask)),
      };
    },
  }),
];
