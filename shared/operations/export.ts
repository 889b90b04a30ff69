import { ApiError } from "../base/errors.ts";
import type { ExportFormat } from "../contract/requests.ts";
import type { CanvasDefinition } from "../definition/definition.ts";
import { untitled } from "../draft/section_state.ts";
import { toHtml } from "../features/export/html.ts";
import { type BesideSections, toJson } from "../features/export/json.ts";
import { toMarkdown } from "../features/export/markdown.ts";
import { type Snapshot, snapshotOf } from "../features/export/snapshot.ts";
import { loadExport } from "../store/exports.ts";
import { type OpenCanvas, openCanvas } from "./canvas_types.ts";
import { type Context, documentKey } from "./context.ts";

interface Format {
  extension: string;
  type: string;
  write(definition: CanvasDefinition, snapshot: Snapshot, besides: BesideSections): string;
}

const FORMATS: Record<ExportFormat, Format> = {
  markdown: { extension: "md", type: "text/markdown", write: toMarkdown },
  html: { extension: "html", type: "text/html", write: toHtml },
  json: {
    extension: "json",
    type: "application/json",
    write: (_definition, snapshot, besides) => toJson(snapshot, besides),
  },
};

export const EXPORT_MEDIA_TYPES: readonly string[] = Object.values(FORMATS).map(({ type }) => type);

export interface ExportedText {
  title: string;
  extension: string;
  type: string;
  text: string;
}

export function canvasFiles(
  { definition, sections }: OpenCanvas,
  { title, ...besides }: { title: string } & BesideSections,
  formats: readonly ExportFormat[],
): ExportedText[] {
  const snapshot = snapshotOf(definition, title, sections);
  return formats.map((format) => {
    const { extension, type, write } = FORMATS[format];
    return { title, extension, type, text: write(definition, snapshot, besides) };
  });
}

export async function exportDocument(
  context: Context,
  docId: string,
  { format, partial }: { format: ExportFormat; partial: boolean },
): Promise<ExportedText> {
  const stored = await loadExport(context.rpc, documentKey(context, docId));
  const { definition, sections } = openCanvas(stored);
  const incomplete_sections = Object.keys(sections).filter((id) => sections[id].status !== "done");
  if (incomplete_sections.length > 0 && !partial) {
    throw new ApiError(
      "canvas_incomplete",
      `Not done yet: ${incomplete_sections.join(", ")}. Add partial=true to export it anyway`,
      { incomplete_sections },
    );
  }
  const title = stored.title ?? untitled(definition.title);
  return canvasFiles({ definition, sections }, { ...stored, title }, [format])[0];
}
