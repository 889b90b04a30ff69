/** The files of a download that are for people. */
import { fileStem } from "../../base/text/file_name.ts";
import type { FilePiece } from "../../base/zip.ts";
import type { CanvasLine, ChatLine } from "../../store/accounts.ts";
import { findCanvasType, openCanvas } from "../canvas_types.ts";
import { canvasFiles } from "../export.ts";
import { documentSummary } from "../views.ts";

export const README = `Your data from Value Canvas

canvases/       A folder for each canvas that has something in it:
  canvas.md       the canvas, to read in any text editor
  canvas.json     the canvas with its ready copy, evidence, versions and comments, to import again
  copy.txt        its ready copy, if it has any
chats.txt       Every conversation with the coach.
records/        Everything that is stored, one record to a line, for programs to read. It adds
                earlier versions, suggestions, imported text, what the coach remembers, links,
                your groups and usage.
manifest.json   Whose data this is, when it was taken, and how many records there are.

Keep this file to yourself. It has your private answers and what your customers said.
Your links still work.
`;

/** The number tells apart canvases of one title. Windows refuses a folder that ends in a dot. */
function folderName(number: number, title: string): string {
  return `canvases/${number} ${fileStem(title)}`.replace(/[. ]+$/, "");
}

/** An empty canvas, or one of a type that the server no longer has, is only in the records. */
export function canvasFolder(number: number, stored: CanvasLine): FilePiece[] {
  const isEmpty = [
    stored.sections,
    stored.pieces,
    stored.evidence,
    stored.versions,
    stored.comments,
  ]
    .every((held) => Object.keys(held).length === 0);
  if (isEmpty || !findCanvasType(stored.agent_id)) return [];
  const { title } = documentSummary(stored);
  const folder = folderName(number, title);
  return [
    ...canvasFiles(openCanvas(stored), { ...stored, title }, ["markdown", "json"])
      .map(({ extension, text }) => ({ path: `${folder}/canvas.${extension}`, text })),
    ...Object.entries(stored.pieces)
      .map(([kind, piece]) => ({
        path: `${folder}/copy.txt`,
        text: `=== ${
          stored.own_pieces.find((own) => own.kind === kind)?.title ?? kind
        } ===\n\n${piece?.text}\n\n`,
      })),
  ];
}

/** `openThread` is the thread of the message before these. */
export function transcript(messages: ChatLine[], openThread: unknown): FilePiece {
  const text = messages.map(({ thread_id, title, type, content, created_at }, index) => {
    const isFirst = thread_id !== (messages[index - 1]?.thread_id ?? openThread);
    const heading = isFirst ? `=== ${title ?? "Untitled"} (chat ${thread_id}) ===\n\n` : "";
    const time = created_at.slice(0, 16).replace("T", " ");
    return `${heading}${type === "human" ? "You" : "Coach"}, ${time} UTC:\n${content}\n\n`;
  }).join("");
  return { path: "chats.txt", text };
}
