import type { ExportFormat } from "../../../../shared/client/mod.ts";
import type { Snapshot } from "../../../../shared/features/export/snapshot.ts";
import type { Backend } from "../../session/backend.ts";

export type DownloadFormat = ExportFormat | "word";

type Source = Pick<Backend, "client" | "definitions">;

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
  { client, definitions }: Source,
  docId: string,
  format: DownloadFormat,
): Promise<File> {
  const { name, type, text } = await client.exportDocument(docId, {
    format: format === "word" ? "json" : format,
    partial: true,
  });
  if (format !== "word") return new File([text], name, { type });
  const { toWord } = await import("./word.ts");
  const snapshot: Snapshot = JSON.parse(text);
  const bytes = await toWord(await definitions.get(snapshot.format), snapshot);
  return new File([bytes], name.replace(/(\.json)?$/, ".docx"), { type: WORD_TYPE });
}

export async function download(
  source: Source,
  docId: string,
  format: DownloadFormat,
): Promise<void> {
  save(await fileOf(source, docId, format));
}

/**
 * Every canvas in one zip file, to read and to import, numbered because titles may repeat. Returns
 * the titles of those left out, because the server no longer has their type.
 */
export async function downloadEverything(source: Source): Promise<string[]> {
  const { zipSync } = await import("fflate");
  const entries: Record<string, Uint8Array> = {};
  const [docs, types] = await Promise.all([
    source.client.listDocuments(),
    source.definitions.list(),
  ]);
  const { offered = [], gone = [] } = Object.groupBy(
    docs,
    ({ agent_id }) => types.some(({ id }) => id === agent_id) ? "offered" : "gone",
  );
  for (const [index, { doc_id }] of offered.entries()) {
    for (const format of ["markdown", "json"] as const) {
      const file = await fileOf(source, doc_id, format);
      entries[`${index + 1} ${file.name}`] = new Uint8Array(await file.arrayBuffer());
    }
  }
  const bytes = new Uint8Array(zipSync(entries));
  save(new File([bytes], "value-canvases.zip", { type: "application/zip" }));
  return gone.map(({ title }) => title);
}
