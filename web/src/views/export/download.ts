import { valueCanvas } from "../../../../shared/canvases/value_canvas/mod.ts";
import type { ExportFormat, ValueCanvasClient } from "../../../../shared/client/mod.ts";

export type DownloadFormat = ExportFormat | "word";

const WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";

function save(file: File): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = file.name;
  link.click();
  // Safari reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function fileOf(
  client: ValueCanvasClient,
  docId: string,
  format: DownloadFormat,
): Promise<File> {
  const { name, type, text } = await client.exportDocument(docId, {
    format: format === "word" ? "json" : format,
    partial: true,
  });
  if (format !== "word") return new File([text], name, { type });
  const { toWord } = await import("./word.ts");
  const bytes = await toWord(valueCanvas, JSON.parse(text));
  return new File([bytes], name.replace(/(\.json)?$/, ".docx"), { type: WORD_TYPE });
}

export async function download(
  client: ValueCanvasClient,
  docId: string,
  format: DownloadFormat,
): Promise<void> {
  save(await fileOf(client, docId, format));
}

/** Every canvas in one zip file, to read and to import, numbered because titles may repeat. */
export async function downloadEverything(client: ValueCanvasClient): Promise<void> {
  const { zipSync } = await import("fflate");
  const entries: Record<string, Uint8Array> = {};
  for (const [index, { doc_id }] of (await client.listDocuments()).entries()) {
    for (const format of ["markdown", "json"] as const) {
      const file = await fileOf(client, doc_id, format);
      entries[`${index + 1} ${file.name}`] = new Uint8Array(await file.arrayBuffer());
    }
  }
  const bytes = new Uint8Array(zipSync(entries));
  save(new File([bytes], "value-canvases.zip", { type: "application/zip" }));
}
