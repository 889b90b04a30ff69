import type { ImportedField } from "../../contract/import.ts";
import type { Applied } from "./apply.ts";

function counted(count: number, one: string, many: string): string[] {
  return count === 0 ? [] : [`${count} ${count === 1 ? one : many}.`];
}

/** What an import did, in plain sentences. */
export function summaryOf({ fields, notesAdded }: Applied, remarks: readonly string[]): string {
  const count = (wanted: ImportedField["outcome"]): number =>
    fields.filter(({ outcome }) => outcome === wanted).length;
  return [
    ...fields.length === 0 ? ["No fields were found."] : [],
    ...counted(count("filled"), "field was filled in", "fields were filled in"),
    ...counted(notesAdded, "note was added", "notes were added"),
    ...counted(
      count("suggested"),
      "suggestion waits for you to accept or reject it",
      "suggestions wait for you to accept or reject them",
    ),
    ...counted(count("unchanged"), "field already says the same", "fields already say the same"),
    ...counted(
      fields.filter(({ to_check }) => to_check).length,
      "suggestion has a figure to check",
      "suggestions have a figure to check",
    ),
    ...remarks,
  ].join(" ");
}
