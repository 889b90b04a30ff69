import { ApiError } from "../base/errors.ts";
import type { CheckResponse } from "../contract/features.ts";
import { canvasFields } from "../draft/section_state.ts";
import { keepReview, standingFindings } from "../features/check/kept_review.ts";
import { reviewCanvas } from "../features/check/review.ts";
import { checkCanvas } from "../features/check/rules.ts";
import { saveReview } from "../store/documents.ts";
import { loadCanvas } from "./canvas_types.ts";
import { type Context, documentKey } from "./context.ts";
import { withModel } from "./with_model.ts";

export async function checkDocument(context: Context, docId: string): Promise<CheckResponse> {
  const { definition, sections, stored } = await loadCanvas(context, docId);
  return {
    findings: checkCanvas(definition, sections),
    review: standingFindings(definition, canvasFields(definition, sections), stored.review),
  };
}

export async function reviewDocument(context: Context, docId: string): Promise<CheckResponse> {
  const { model, rpc } = context;
  const { definition, sections } = await loadCanvas(context, docId);
  const canvas = canvasFields(definition, sections);
  return await withModel(context, docId, model, {
    think(ask) {
      if (ask) return reviewCanvas(definition, sections, ask);
      throw new ApiError("invalid_request", "A review needs a model, and this server has none");
    },
    async keep(findings) {
      // The answer is paid for, so it is given even if it cannot be kept. The store logs why.
      await saveReview(rpc, documentKey(context, docId), keepReview(definition, canvas, findings))
        .catch(() => {});
      return { findings, review: findings };
    },
  });
}
