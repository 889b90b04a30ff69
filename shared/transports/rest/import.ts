import type { z } from "zod";
import { ApiError } from "../../base/errors.ts";
import { countCharacters, isBlank } from "../../base/text/clean.ts";
import { documentDetail as documentSchema } from "../../contract/documents.ts";
import { findSection } from "../../definition/definition.ts";
import { afterDecision, requireVersion } from "../../draft/edits.ts";
import type { Sections } from "../../draft/section_state.ts";
import { type Applied, applyExport, applyProposals } from "../../features/import/apply.ts";
import { IMPORT_LIMITS } from "../../features/import/limits.ts";
import { proposeFields } from "../../features/import/propose.ts";
import { readExport, sourceText } from "../../features/import/read_export.ts";
import { readLabels } from "../../features/import/read_labels.ts";
import { summaryOf } from "../../features/import/summary.ts";
import { updateSections } from "../../operations/update_sections.ts";
import { documentDetail } from "../../operations/views.ts";
import { withModel } from "../../operations/with_model.ts";
import { documentParam, type Route, route, type RouteContext } from "../http/route.ts";
import * as contract from "../../contract/features.ts";

interface Reading {
  read_by: contract.ImportResponse["read_by"];
  discarded: number;
  remarks: string[];
  apply(sections: Sections): Applied;
}

function requireReadable(text: string): void {
  if (isBlank(text)) throw new ApiError("invalid_request", "There is no text to import");
  if (/^\s*<!doctype html/i.test(text)) {
    throw new ApiError(
      "invalid_request",
      "This is a web page's source. Open it in a browser, and copy and paste its text",
    );
  }
  const [length, limit] = [countCharacters(text), IMPORT_LIMITS.import_characters];
  if (length <= limit) return;
  const [has, most] = [length, limit].map((count) => count.toLocaleString("en"));
  throw new ApiError(
    "too_large",
    `This text has ${has} characters, and an import may have ${most} at most. Import it in parts`,
  );
}

async function read(
  context: RouteContext<z.output<typeof contract.importRequest>, unknown>,
): Promise<Reading> {
  const { definition, body } = context;
  const source = body.blocks ?? body.text ?? "";
  const exported = readExport(definition, source);
  if (exported) {
    const apply = (sections: Sections): Applied => applyExport(definition, sections, exported);
    return { read_by: "export", discarded: 0, remarks: exported.remarks, apply };
  }
  const text = sourceText(source);
  requireReadable(text);
  const model = body.coach === "worksheet" ? undefined : context.model;
  const { proposals, ...about } = model
    ? await withModel(context, model, (ask) => proposeFields(definition, text, ask))
    : readLabels(definition, text);
  const apply = (sections: Sections): Applied => applyProposals(definition, sections, proposals);
  return { read_by: model ? "model" : "labels", ...about, apply };
}

export const importRoutes: readonly Route[] = [
  route({
    id: "importText",
    method: "POST",
    path: "/canvas-tools/{doc_id}/import",
    summary: "Bring back an exported canvas, or have fields suggested from any text",
    body: contract.importRequest,
    response: contract.importResponse,
    async handle(context) {
      const { read_by, discarded, remarks, apply } = await read(context);
      let applied: Applied = { sections: {}, fields: [], notesAdded: 0 };
      const author = read_by === "export" ? "user" : "agent";
      const stored = await updateSections(context, documentParam(context), author, (sections) => {
        applied = apply(sections);
        return applied.sections;
      });
      return {
        read_by,
        summary: summaryOf(applied, remarks),
        fields: applied.fields,
        discarded,
        document: documentDetail(context.definition, stored),
      };
    },
  }),
  route({
    id: "decideSuggestions",
    method: "POST",
    path: "/canvas-tools/{doc_id}/decisions",
    summary: "Accept or reject several suggestions: all of them, or none",
    body: contract.decisionsRequest,
    response: documentSchema,
    async handle(context) {
      const { definition, body } = context;
      const stored = await updateSections(context, documentParam(context), "user", (before) => {
        const sections = { ...before };
        for (const { section_id: id, suggestion_id, decision, base_version } of body.decisions) {
          const section = findSection(definition, id);
          if (!section) throw new ApiError("not_found", "A decision names no known section");
          requireVersion(before[id], base_version);
          sections[id] = afterDecision(section, sections[id], suggestion_id, decision === "accept");
        }
        return sections;
      });
      return documentDetail(definition, stored);
    },
  }),
];
