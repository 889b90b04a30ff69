/** Reads what a canvas's pieces are made from. */
import { ApiError } from "../base/errors.ts";
import { type Material, materialsOf } from "../features/copy/material.ts";
import { loadCustomerWords, type SteeredCopy } from "../store/copy.ts";
import { openCanvas } from "./canvas_types.ts";
import { type Context, documentKey } from "./context.ts";

export interface PieceKey {
  doc_id: string;
  kind: string;
}

export async function materialsIn(
  context: Context,
  docId: string,
  copy: SteeredCopy,
): Promise<Material[]> {
  const { definition, sections } = openCanvas(copy);
  const words = await loadCustomerWords(context.rpc, documentKey(context, docId), copy);
  const steering = { ...copy.steering, words };
  return materialsOf(definition, sections, copy.memory.text, copy.pieces, steering);
}

export async function materialIn(
  context: Context,
  { doc_id, kind }: PieceKey,
  copy: SteeredCopy,
): Promise<Material> {
  const materials = await materialsIn(context, doc_id, copy);
  const material = materials.find(({ piece }) => piece.kind === kind);
  if (material) return material;
  const kinds = materials.map(({ piece }) => piece.kind).join(", ");
  throw new ApiError(
    "not_found",
    `There is no such piece; ${kinds ? `they are ${kinds}` : "this canvas has none"}`,
  );
}

/** Differs if a piece's material may, but for the stored texts and their steers. */
export function editionOf(copy: SteeredCopy): string {
  const versions = Object.values(openCanvas(copy).sections).map(({ version }) => version);
  return JSON.stringify([versions, copy.memory.text, { ...copy.steering, steers: null }]);
}
