import { ApiError } from "../base/errors.ts";
import { firstOf, type Listing } from "../base/pages.ts";
import { joinWithAnd } from "../base/text/words.ts";
import type {
  CopyPiece,
  CopyResponse,
  CopyRevision,
  SaveCopyRequest,
  SaveVoiceRequest,
  Voice,
  WriteCopyRequest,
  WriteCopyResponse,
} from "../contract/features.ts";
import { nameOf } from "../definition/places.ts";
import { sameContent } from "../draft/parse_document.ts";
import { cutsNotice, privateName } from "../draft/privacy.ts";
import { type Material, placesBehind, sourcesAt } from "../features/copy/material.ts";
import { pieceView } from "../features/copy/piece_view.ts";
import { fromModel, fromSteer, fromTemplate, type Outcome } from "../features/copy/write.ts";
import type { Ask } from "../model/ask.ts";
import * as store from "../store/copy.ts";
import { untilUncontended } from "./contended.ts";
import { type Context, documentKey, modelFor } from "./context.ts";
import { editionOf, materialIn, materialsIn, type PieceKey } from "./copy_material.ts";
import { withModel } from "./with_model.ts";

interface Loaded extends Material {
  edition: string;
}

async function loadMaterial(context: Context, key: PieceKey): Promise<Loaded> {
  const copy = await store.loadCopy(context.rpc, documentKey(context, key.doc_id));
  return { ...await materialIn(context, key, copy), edition: editionOf(copy) };
}

/** Reading a large canvas for copy is slow, so it is read again only if it has changed. */
async function refreshed(
  context: Context,
  key: PieceKey,
  before: Loaded,
  latest: store.SteeredCopy,
): Promise<Material> {
  if (before.edition !== editionOf(latest)) return await materialIn(context, key, latest);
  const steering = { ...before.steering, steers: latest.steering.steers };
  return { ...before, steering, stored: latest.pieces[key.kind] };
}

/**
 * Saves what `writeOver` makes of the piece, unless it answers `undefined`. If another write gets in
 * first, it is asked again about the result.
 */
function updatePiece(
  context: Context,
  key: PieceKey,
  loaded: Loaded,
  writeOver: (material: Material) => store.PieceWrite | undefined,
): Promise<CopyPiece> {
  const { doc_id, kind } = key;
  let material = loaded;
  return untilUncontended(context, async () => {
    const piece = writeOver(material);
    if (!piece) return pieceView(material);
    const quoted = loaded.quoting.recordOf(piece.text, material.stored?.sources);
    const saved = await store.saveCopy(context.rpc, documentKey(context, doc_id), {
      kind,
      base_version: material.stored?.version ?? 0,
      piece: { ...piece, sources: { ...piece.sources, ...quoted } },
    });
    if (saved) return pieceView(await refreshed(context, key, material, saved));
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

function requireFields({ definition, missing, places, shown }: Material): void {
  if (missing.length === 0) return;
  const gaps = `First fill in ${joinWithAnd(missing.map(nameOf))}`;
  const cuts = cutsNotice(definition, shown, places);
  throw new ApiError("canvas_incomplete", cuts ? `${gaps}. ${cuts}` : gaps, {
    incomplete_sections: [...new Set(missing.map(({ section }) => section.id))],
  });
}

export async function listPieces(context: Context, docId: string): Promise<CopyResponse> {
  const copy = await store.loadCopy(context.rpc, documentKey(context, docId));
  const materials = await materialsIn(context, docId, copy);
  return { pieces: materials.map(pieceView), voice: copy.steering.voice };
}

export async function readPieceRevisions(
  context: Context,
  key: PieceKey,
  { limit, before }: { limit: number; before?: number },
): Promise<Listing<CopyRevision>> {
  const { piece: { kind } } = await loadMaterial(context, key);
  const page = { kind, limit: limit + 1, before };
  const stored = await store.listCopyRevisions(context.rpc, documentKey(context, key.doc_id), page);
  return firstOf(stored, limit);
}

/** The owner's own text, if this request may write over it. */
function editToReplace(
  material: Material,
  { base_version, replace_edit, steer }: WriteCopyRequest,
): string | undefined {
  requireBase(material, base_version);
  if (material.stored?.written_by !== "user") return undefined;
  if ((replace_edit || steer) && base_version) return material.stored.text;
  const how = steer ? "steer it, send" : "write over it, send replace_edit with";
  throw conflict(material, `You have edited this text. To ${how} its base_version`);
}

function requireModel(context: Context, { isOwn }: Material, request: WriteCopyRequest): void {
  if (modelFor(context, request.coach) || !(request.steer || isOwn)) return;
  const cause = context.model ? 'coach is "worksheet"' : "this server has none";
  throw new ApiError(
    "invalid_request",
    request.steer
      ? `A steer needs a model, and ${cause}. You can edit the text yourself`
      : `Writing a piece of your own needs a model, and ${cause}. You can write it yourself`,
  );
}

export async function writePiece(
  context: Context,
  key: PieceKey,
  request: WriteCopyRequest,
): Promise<WriteCopyResponse> {
  const material = await loadMaterial(context, key);
  const { steer } = request;
  requireModel(context, material, request);
  editToReplace(material, request);
  if (!steer || !material.stored) requireFields(material);
  if (steer && material.quotesPrivate(steer)) {
    const name = privateName(material.definition);
    throw new ApiError("invalid_request", `That repeats ${name}, which stays out of copy`);
  }

  function think(ask?: Ask): Outcome | Promise<Outcome> {
    if (!ask) return fromTemplate(material);
    return steer ? fromSteer(material, ask, steer) : fromModel(material, ask);
  }

  return await withModel(context, key.doc_id, modelFor(context, request.coach), {
    think,
    async keep({ written, notice }) {
      if (!written) {
        const latest = await store.loadCopy(context.rpc, documentKey(context, key.doc_id));
        return { ...pieceView(await refreshed(context, key, material, latest)), notice };
      }
      const piece = await updatePiece(context, key, material, (current) => {
        // The answer to an earlier try of this save may have been lost.
        if (current !== material && current.stored?.text === written.text) return undefined;
        // A steer is a change to one text, and must not land on another.
        if (steer && current.stored?.text !== material.stored?.text) {
          throw conflict(
            current,
            "The text changed while the model wrote, so it was left as it is",
          );
        }
        const replaced = editToReplace(current, request) ?? current.stored?.replaced_edit;
        return { ...written, steer, replaced_edit: replaced ?? null };
      });
      return { ...piece, notice };
    },
  });
}

/** The revision that a save says it brings back, if it does have that text. */
async function revisionBehind(
  context: Context,
  { doc_id, kind }: PieceKey,
  { text, from_version }: SaveCopyRequest,
): Promise<CopyRevision | undefined> {
  if (typeof from_version !== "number") return undefined;
  const page = { kind, limit: 1, before: from_version + 1 };
  const { items } = await store.listCopyRevisions(context.rpc, documentKey(context, doc_id), page);
  return items.find((revision) => revision.version === from_version && revision.text === text);
}

export async function editPiece(
  context: Context,
  key: PieceKey,
  request: SaveCopyRequest,
): Promise<CopyPiece> {
  const { text, base_version, up_to_date } = request;
  const loaded = await loadMaterial(context, key);
  const revision = await revisionBehind(context, key, request);
  return await updatePiece(context, key, loaded, (material) => {
    const { stored } = material;
    const fresh = !stored || up_to_date ? sourcesAt(material, placesBehind(material)) : {};
    const sources = { ...stored?.sources, ...fresh };
    // The answer to an earlier try of this save may have been lost.
    if (stored?.text === text && sameContent(sources, stored.sources)) return undefined;
    requireBase(material, base_version);
    return {
      text,
      written_by: stored?.text === text ? stored.written_by : revision?.written_by ?? "user",
      steer: revision?.steer,
      sources,
      replaced_edit: stored?.replaced_edit === text ? null : stored?.replaced_edit ?? null,
    };
  });
}

export function editVoice(
  context: Context,
  docId: string,
  { text, base_version }: SaveVoiceRequest,
): Promise<Voice> {
  return store.saveVoice(context.rpc, documentKey(context, docId), { text, base_version });
}
