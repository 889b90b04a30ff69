/** All that a user has stored, as files. docs/accounts.md describes them. */
import { type FilePiece, zipped } from "../../base/zip.ts";
import type { AccountExportPage } from "../../contract/account.ts";
import {
  type CanvasLine,
  type ChatLine,
  EXPORT_PARTS,
  exportPage,
  loadAccount,
} from "../../store/accounts.ts";
import type { Context } from "../context.ts";
import { nameOfPlace, type Place, placeNamed, START } from "./place.ts";
import { canvasFolder, README, transcript } from "./readable.ts";

function parsed<Line>(text: string): Line[] {
  return text.split("\n").slice(0, -1).map((line) => JSON.parse(line));
}

function piecesOf({ part, after, counts }: Place, text: string): FilePiece[] {
  switch (part) {
    case "canvases":
      return parsed<CanvasLine>(text)
        .flatMap((stored, index) => canvasFolder((counts.canvases ?? 0) + index + 1, stored));
    case "chats":
      return [transcript(parsed<ChatLine>(text), after?.thread_id)];
    default:
      return [{ path: `records/${part}.jsonl`, text }];
  }
}

function manifest(user_id: string, counts: Place["counts"]): FilePiece {
  const { canvases: _canvases, chats: _chats, ...records } = counts;
  const about = {
    format: "value-canvas-account",
    format_version: 1,
    user_id,
    exported_at: new Date().toISOString(),
    records,
  };
  return { path: "manifest.json", text: `${JSON.stringify(about, null, 2)}\n` };
}

/** One call to the database, and what it adds to the files. */
async function step(
  { rpc, userId }: Context,
  place: Place,
): Promise<{ pieces: FilePiece[]; next?: Place }> {
  const { part, after } = place;
  const page = await exportPage(rpc, userId, { part, after });
  const counts = { ...place.counts, [part]: (place.counts[part] ?? 0) + page.count };
  const pieces = piecesOf(place, page.text);
  if (place === START) pieces.unshift({ path: "README.txt", text: README });
  const nextPart = page.next ? part : EXPORT_PARTS.at(EXPORT_PARTS.indexOf(part) + 1);
  return nextPart
    ? { pieces, next: { part: nextPart, after: page.next, counts } }
    : { pieces: [...pieces, manifest(userId, counts)] };
}

async function* everyPiece(context: Context): AsyncGenerator<FilePiece> {
  for (let place: Place | undefined = START; place;) {
    const { pieces, next } = await step(context, place);
    yield* pieces;
    place = next;
  }
}

/** One zip file, fetched as it is read. A refusal comes before its first byte. */
export async function exportAccount(context: Context): Promise<AsyncGenerator<Uint8Array>> {
  await loadAccount(context.rpc, context.userId);
  return zipped(everyPiece(context));
}

/** The same files a page at a time, for more data than one request has the CPU time for. */
export async function exportAccountPage(
  context: Context,
  name: string,
): Promise<AccountExportPage> {
  const place = placeNamed(name);
  await loadAccount(context.rpc, context.userId);
  const { pieces, next } = await step(context, place);
  return { pieces, next: next ? nameOfPlace(next) : null };
}
