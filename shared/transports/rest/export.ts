import { ApiError } from "../../base/errors.ts";
import { type ExportFormat, exportQuery } from "../../contract/requests.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { completeSections } from "../../draft/section_state.ts";
import { toHtml } from "../../features/export/html.ts";
import { toMarkdown } from "../../features/export/markdown.ts";
import { type Snapshot, snapshotOf } from "../../features/export/snapshot.ts";
import { documentSummary } from "../../operations/views.ts";
import { loadDocument } from "../../store/documents.ts";
import { download } from "../http/download.ts";
import { documentParam, type Route, route } from "../http/route.ts";

interface Format {
  extension: string;
  type: string;
  write(definition: CanvasDefinition, snapshot: Snapshot): string;
}

const FORMATS: Record<ExportFormat, Format> = {
  markdown: { extension: "md", type: "text/markdown", write: toMarkdown },
  html: { extension: "html", type: "text/html", write: toHtml },
  json: {
    extension: "json",
    type: "application/json",
    write: (_agent, snapshot) => `${JSON.stringify(snapshot, null, 2)}\n`,
  },
};

export const exportRoutes: readonly Route[] = [
  route({
    id: "exportDocument",
    method: "GET",
    path: "/documents/{doc_id}/export",
    summary: "Download the canvas as a file",
    query: exportQuery,
    produces: Object.values(FORMATS).map(({ type }) => type),
    async handle(context) {
      const { definition, rpc, query } = context;
      const stored = await loadDocument(rpc, documentParam(context));
      const sections = completeSections(definition, stored.sections);
      const incomplete_sections = Object.keys(sections).filter((id) =>
        sections[id].status !== "done"
      );
      if (incomplete_sections.length > 0 && query.partial === "false") {
        throw new ApiError(
          "canvas_incomplete",
          `Not done yet: ${incomplete_sections.join(", ")}. Add partial=true to export it anyway`,
          { incomplete_sections },
        );
      }
      const { title } = documentSummary(definition, stored);
      const { extension, type, write } = FORMATS[query.format];
      return download(
        title,
        extension,
        type,
        write(definition, snapshotOf(definition, title, sections)),
      );
    },
  }),
];
