import { fileStem } from "../../base/text/file_name.ts";
import type { ExportedText } from "../../operations/export.ts";

/** A file to save. Headers take only Latin-1, so the name goes twice: in ASCII, and encoded. */
export function download({ title, extension, type, text }: ExportedText): Response {
  const stem = fileStem(title);
  const ascii = stem.normalize("NFKD").replace(/\p{M}/gu, "").match(/[A-Za-z0-9]+/g)?.join("-") ??
    "canvas";
  const encoded = encodeURIComponent(`${stem}.${extension}`)
    .replace(/['()]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  return new Response(text, {
    headers: {
      "Content-Type": `${type}; charset=utf-8`,
      "Content-Disposition":
        `attachment; filename="${ascii}.${extension}"; filename*=UTF-8''${encoded}`,
      "X-Content-Type-Options": "nosniff",
    },
  });
}
