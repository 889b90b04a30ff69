import { ApiError } from "../base/errors.ts";
import { firstOf, type Listing } from "../base/pages.ts";
import { joinWithAnd } from "../base/text/words.ts";
import type {
  CopyPiece,
  CopyResponse,
  CopyRevision,
  SaveCopyRequest,
  WriteCopyRequest,
  WriteCopyResponse,
} from "../contract/features.ts";
import { nameOf } from "../definition/places.ts";
import { sameContent } from "../draft/parse_document.ts";
import { type Material, materialsOf, versionsOf } from "../features/copy/material.ts";
import { pieceView } from "../features/copy/piece_view.ts";
import { fromModel, fromTemplate } from "../features/copy/write.ts";
import {
  listCopyRevisions,
  loadCopy,
  type PieceWrite,
  saveCopy,
  type StoredCopy,
} from "../store/copy.ts";
import { openCanvas } from "./canvas_types.ts";
import { untilUncontended } from "./contended.ts";
import { type Context, documentKey, modelFor } from "./context.ts";
import { withModel } from "./with_model.ts";

export interface PieceKey {
  doc_id: string;
  kind: string;
}

function materialsIn(copy: StoredCopy): Material[] {
  const { definition, sections } = openCanvas(copy);
  return materialsOf(definition, sections, copy.memory.text, copy.pieces);
}

function materialIn(copy: StoredCopy, kind: string): Material {
  const materials = materialsIn(copy);
  const material = materials.find(({ piece }) => piece.kind === kind);
  if (material) return material;
  const kinds = materials.map(({ piece }) => piece.kind).join(", ");
  throw new ApiError(
    "not_found",
    `There is no such piece; ${kinds ? `they are ${kinds}` : "this canvas has none"}`,
  );
}

async function loadMaterial(context: Context, { doc_id, kind }: PieceKey): Promise<Material> {
  return materialIn(await loadCopy(context.rpc, documentKey(context, doc_id)), kind);
}

/** Reading a large canvas for copy is slow, so it is read again only if it has changed. */
function afterSave(before: Material, saved: StoredCopy): Material {
  const { kind } = before.piece;
  return before.madeFrom === versionsOf(openCanvas(saved).sections, saved.memory.text)
    ? { ...before, stored: saved.pieces[kind] }
    : materialIn(saved, kind);
}

/**
 * Saves what `writeOver` makes of the piece, unless it answers `undefined`. If another write gets in
 * first, it is asked again about the result.
 */
function updatePiece(
  context: Context,
  key: PieceKey,
  loaded: Material,
  writeOver: (material: Material) => PieceWrite | undefined,
): Promise<CopyPiece> {
  const { doc_id, kind } = key;
  let material = loaded;
  return untilUncontended(context, async () => {
    const piece = writeOver(material);
    if (!piece) return pieceView(material);
    const write = { kind, base_version: material.stored?.version ?? 0, piece };
    const saved = await saveCopy(context.rpc, documentKey(context, doc_id), write);
    if (saved) return pieceView(afterSave(material, saved));
    material = await loadMaterial(context, key);
  });
}

function conflict({ stored }: Material, message: string): ApiError {
  return new ApiError("version_conflict", message, { current_version: stored?.version ?? 0 });
}

function requireBase(material: Material, base: number | null | undefined): void {
  const version = material.stored?.version ?? 0;
  if ((base ?? version) === version) return;
  throw conflict(material, `The text is at version ${version}, but this was for version ${base}`);
}

function requireFields({ missing, cuts }: Material): void {
  if (missing.length === 0) return;
  const gaps = `First fill in ${joinWithAnd(missing.map(nameOf))}`;
  throw new ApiError("canvas_incomplete", cuts ? `${gaps}. ${cuts}` : gaps, {
    incomplete_sections: [...new Set(missing.map(({ section }) => section.id))],
  });
}

export async function listPieces(context: Context, docId: string): Promise<CopyResponse> {
  return {
    pieces: materialsIn(await loadCopy(context.rpc, documentKey(context, docId))).map(pieceView),
  };
}

export async function readPieceRevisions(
  context: Context,
  key: PieceKey,
  { limit, before }: { limit: number; before?: number },
): Promise<Listing<CopyRevision>> {
  const { piece: { kind } } = await loadMaterial(context, key);
  const page = { kind, limit: limit + 1, before };
  const stored = await listCopyRevisions(context.rpc, documentKey(context, key.doc_id), page);
  return firstOf(stored, limit);
}

/** The owner's own text, if this request may write over it. */
function editToReplace(
  material: Material,
  { base_version, replace_edit }: WriteCopyRequest,
): string | undefined {
  requireBase(material, base_version);
  if (material.stored?.written_by !== "user") return undefined;
  if (replace_edit && base_version) return material.stored.text;
  throw conflict(
    material,
    "You have edited this text. To write over it, send replace_edit with its base_version",
  );
}

export async function writePiece(
  context: Context,
  key: PieceKey,
  request: WriteCopyRequest,
): Promise<WriteCopyResponse> {
  const material = await loadMaterial(context, key);
  editToReplace(material, request);
  requireFields(material);

  return await withModel(context, key.doc_id, modelFor(context, request.coach), {
    think: (ask) => ask ? fromModel(material, ask) : fromTemplate(material),
    async keep({ notice, ...written }) {
      const piece = await updatePiece(context, key, material, (current) => {
        // The answer to an earlier try of this save may have been lost.
        if (current !== material && current.stored?.text === written.text) return undefined;
        const replaced = editToReplace(current, request) ?? current.stored?.replaced_edit;
        return { ...written, sources: material.sources, replaced_edit: replaced ?? null };
      });
      return { ...piece, notice };
    },
  });
}

export async function editPiece(
  context: Context,
  key: PieceKey,
  { text, base_version, up_to_date }: SaveCopyRequest,
): Promise<CopyPiece> {
  return await updatePiece(context, key, await loadMaterial(context, key), (material) => {
    const { stored } = material;
    const sources = stored && !up_to_date ? stored.sources : material.sources;
    // The answer to an earlier try of this save may have been lost.
    if (stored?.text === text && sameContent(sources, stored.sources)) return undefined;
    requireBase(material, base_version);
    return {
      text,
      written_by: stored?.text === text ? stored.written_by : "user",
      sources,
      replaced_edit: stored?.replaced_edit === text ? null : stored?.replaced_edit ?? null,
    };
  });
}
