/** All that a user has stored, as a zip file. docs/accounts.md describes it. */
import { fileStem } from "../base/text/file_name.ts";
import { type ZipEntry, zipped } from "../base/zip.ts";
import {
  type CanvasLine,
  type ChatLine,
  EXPORTED_TABLES,
  exportLines,
  exportPages,
  loadAccount,
} from "../store/accounts.ts";
import { findCanvasType, openCanvas } from "./canvas_types.ts";
import type { Context } from "./context.ts";
import { canvasFiles } from "./export.ts";
import { documentSummary } from "./views.ts";

type Source = Pick<Context, "rpc" | "userId">;

const README = `Your data from Value Canvas

canvases/       A folder for each canvas that has something in it:
  canvas.md       the canvas, to read in any text editor
  canvas.json     the canvas, to import into Value Canvas again
  copy.txt        its ready copy, if it has any
chats.txt       Every conversation with the coach.
records/        Everything that is stored, one record to a line, for programs to read. It adds
                earlier versions, suggestions, what the coach remembers, share links and usage.
manifest.json   Whose data this is, when it was taken, and how many records there are.

Keep this file to yourself. It has your private answers, and your share links still work.
`;

/** The number tells apart canvases of one title. Windows refuses a folder that ends in a dot. */
function folderName(number: number, title: string): string {
  return `canvases/${number} ${fileStem(title).slice(0, 60).toWellFormed()}`.replace(/[. ]+$/, "");
}

function* entriesOfCanvas(folder: string, title: string, stored: CanvasLine): Generator<ZipEntry> {
  for (const { extension, text } of canvasFiles(openCanvas(stored), title, ["markdown", "json"])) {
    yield { path: `${folder}/canvas.${extension}`, text: [text] };
  }
  const copy = Object.entries(stored.copy).map(([kind, text]) => `=== ${kind} ===\n\n${text}\n\n`);
  if (copy.length > 0) yield { path: `${folder}/copy.txt`, text: copy };
}

async function* transcripts(pages: AsyncIterable<ChatLine[]>): AsyncGenerator<string> {
  let thread = "";
  for await (const messages of pages) {
    let text = "";
    for (const { thread_id, title, type, content, created_at } of messages) {
      if (thread_id !== thread) text += `=== ${title ?? "Untitled"} (chat ${thread_id}) ===\n\n`;
      thread = thread_id;
      const time = created_at.slice(0, 16).replace("T", " ");
      text += `${type === "human" ? "You" : "Coach"}, ${time} UTC:\n${content}\n\n`;
    }
    yield text;
  }
}

async function* entriesOf({ rpc, userId }: Source, about: object): AsyncGenerator<ZipEntry> {
  yield { path: "README.txt", text: [README] };

  const canvases: { doc_id: string; folder: string }[] = [];
  for await (const page of exportLines(rpc, userId, "canvases")) {
    for (const stored of page) {
      // These are in the records, like everything else.
      const isEmpty = Object.keys({ ...stored.sections, ...stored.copy }).length === 0;
      if (isEmpty || !findCanvasType(stored.agent_id)) continue;
      const { doc_id, title } = documentSummary(stored);
      const folder = folderName(canvases.length + 1, title);
      canvases.push({ doc_id, folder });
      yield* entriesOfCanvas(folder, title, stored);
    }
  }
  yield { path: "chats.txt", text: transcripts(exportLines(rpc, userId, "chats")) };

  const records: Record<string, number> = {};
  async function* linesOf(table: typeof EXPORTED_TABLES[number]): AsyncGenerator<string> {
    for await (const { text, count } of exportPages(rpc, userId, table)) {
      records[table] = (records[table] ?? 0) + count;
      yield text;
    }
  }
  for (const table of EXPORTED_TABLES) {
    yield { path: `records/${table}.jsonl`, text: linesOf(table) };
  }
  const manifest = JSON.stringify({ ...about, canvases, records }, null, 2);
  yield { path: "manifest.json", text: [`${manifest}\n`] };
}

/** Refuses before the first byte where it can. The rest is fetched as it is read. */
export async function exportAccount(
  source: Source,
): Promise<{ name: string; pieces: AsyncGenerator<Uint8Array> }> {
  const { bytes } = await loadAccount(source.rpc, source.userId);
  const exported_at = new Date().toISOString();
  const about = {
    format: "value-canvas-account",
    format_version: 1,
    user_id: source.userId,
    exported_at,
    storage_bytes: bytes,
  };
  return {
    name: `value-canvas-data-${exported_at.slice(0, 10)}.zip`,
    pieces: zipped(entriesOf(source, about)),
  };
}
