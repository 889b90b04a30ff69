/** The owner's own kinds of copy. Their texts are written and edited as any piece's are. */
import { ApiError } from "../base/errors.ts";
import { OWN_KIND } from "../contract/copy_limits.ts";
import type { AddOwnPieceRequest, CopyPiece, UpdateOwnPieceRequest } from "../contract/features.ts";
import { pieceView } from "../features/copy/piece_view.ts";
import * as store from "../store/copy.ts";
import { type Context, documentKey } from "./context.ts";
import { materialIn, type PieceKey } from "./copy_material.ts";

function requireOwn(kind: string): void {
  if (OWN_KIND.test(kind)) return;
  throw new ApiError(
    "invalid_request",
    'Only a piece of your own can be changed or deleted, and its kind starts "own-"',
  );
}

export async function addOwnPiece(
  context: Context,
  doc_id: string,
  { kind: wanted, title, brief }: AddOwnPieceRequest,
): Promise<CopyPiece> {
  const kind = wanted ?? `own-${crypto.randomUUID()}`;
  const document = documentKey(context, doc_id);
  const copy = await store.addOwnPiece(context.rpc, document, { kind, title, brief });
  return pieceView(await materialIn(context, { doc_id, kind }, copy));
}

export async function updateOwnPiece(
  context: Context,
  key: PieceKey,
  { title, brief, base }: UpdateOwnPieceRequest,
): Promise<CopyPiece> {
  requireOwn(key.kind);
  const change = { kind: key.kind, title, brief, base };
  const copy = await store.updateOwnPiece(context.rpc, documentKey(context, key.doc_id), change);
  return pieceView(await materialIn(context, key, copy));
}

export function deleteOwnPiece(
  context: Context,
  { doc_id, kind }: PieceKey,
): Promise<{ deleted: true }> {
  requireOwn(kind);
  return store.deleteOwnPiece(context.rpc, documentKey(context, doc_id), kind);
}
