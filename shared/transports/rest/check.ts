import { ApiError } from "../../base/errors.ts";
import { checkResponse, reviewRequest } from "../../contract/features.ts";
import { userQuery } from "../../contract/requests.ts";
import { canvasFields, completeSections } from "../../draft/section_state.ts";
import { keepReview, standingFindings } from "../../features/check/kept_review.ts";
import { reviewCanvas } from "../../features/check/review.ts";
import { checkCanvas } from "../../features/check/rules.ts";
import { withModel } from "../../operations/with_model.ts";
import { loadDocument, saveReview } from "../../store/documents.ts";
import { documentParam, type Route, route } from "../http/route.ts";

export const checkRoutes: readonly Route[] = [
  route({
    id: "checkCanvas",
    method: "GET",
    path: "/canvas-tools/{doc_id}/check",
    summary: "List what could be better in the canvas, and the last review, without a model",
    query: userQuery,
    response: checkResponse,
    async handle(context) {
      const { definition, rpc } = context;
      const stored = await loadDocument(rpc, documentParam(context));
      const sections = completeSections(definition, stored.sections);
      return {
        findings: checkCanvas(definition, sections),
        review: standingFindings(definition, canvasFields(definition, sections), stored.review),
      };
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
      const { definition, model, rpc } = context;
      const key = documentParam(context);
      const { sections } = await loadDocument(rpc, key);
      const canvas = canvasFields(definition, completeSections(definition, sections));
      if (!model) {
        throw new ApiError("invalid_request", "A review needs a model, and this server has none");
      }
      const findings = await withModel(
        context,
        model,
        (ask) => reviewCanvas(definition, canvas, ask),
      );
      // The answer is paid for, so it is given even if it cannot be kept. The store logs why.
      await saveReview(rpc, key, keepReview(canvas, findings)).catch(() => {});
      return { findings, review: findings };
    },
  }),
];
