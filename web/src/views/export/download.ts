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

export async function downloadEvidence(client: Source["client"], docId: string): Promise<void> {
  const { name, type, text } = await client.evidence.exportCsv(docId);
  save(new File([text], name, { type }));
}

export async function downloadDesk(
  client: Source["client"],
  groupId: string,
  search?: string,
): Promise<void> {
  const { name, type, text } = await client.groups.exportCsv(groupId, { search });
  save(new File([text], name, { type }));
}

export async function downloadAllData(client: Source["client"]): Promise<void> {
  const { name, blob } = await client.account.export();
  save(new File([blob], name, { type: blob.type }));
}
