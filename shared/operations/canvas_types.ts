/** Finds the definition for a request, or for a stored document. */
import { ApiError, type ErrorCode } from "../base/errors.ts";
import { CANVAS_TYPES } from "../canvases/mod.ts";
import {
  type CanvasDefinition,
  findSection,
  type SectionDefinition,
} from "../definition/definition.ts";
import { completeSections, type Sections } from "../draft/section_state.ts";
import { loadDocument, type StoredCanvas, type StoredDocument } from "../store/documents.ts";
import { type Context, documentKey } from "./context.ts";

export interface OpenCanvas {
  definition: CanvasDefinition;
  sections: Sections;
}

export function findCanvasType(agentId: string): CanvasDefinition | undefined {
  return CANVAS_TYPES.find(({ id }) => id === agentId);
}

/** The canvas type that a caller names. */
export function requireCanvasType(
  agentId: string,
  code: ErrorCode = "invalid_request",
): CanvasDefinition {
  const definition = findCanvasType(agentId);
  if (definition) return definition;
  const ids = CANVAS_TYPES.map(({ id }) => id).join(", ");
  throw new ApiError(code, `There is no such agent_id; the canvas types are ${ids}`);
}

export function openCanvas({ agent_id, sections }: StoredCanvas): OpenCanvas {
  const definition = findCanvasType(agent_id);
  if (definition) return { definition, sections: completeSections(definition, sections) };
  throw new ApiError(
    "internal",
    `This document is a ${agent_id}, and the server no longer has that canvas type. Its text is kept`,
  );
}

export async function loadCanvas(
  context: Context,
  docId: string,
): Promise<OpenCanvas & { stored: StoredDocument }> {
  const stored = await loadDocument(context.rpc, documentKey(context, docId));
  return { ...openCanvas(stored), stored };
}

/** The section that a caller names. */
export function requireSection(definition: CanvasDefinition, sectionId: string): SectionDefinition {
  const section = findSection(definition, sectionId);
  if (section) return section;
  const ids = definition.sections.map(({ id }) => id).join(", ");
  throw new ApiError("not_found", `There is no such section; the sections are ${ids}`);
}
