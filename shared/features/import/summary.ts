import { IMPORT_LIMITS } from "../../base/limits.ts";
import { cleanText, clip, linesOf } from "../../base/text/clean.ts";
import { joinWithAnd } from "../../base/text/words.ts";
import type { ImportedField, ImportResponse } from "../../contract/import.ts";
import { type FieldValue, valueText } from "../../definition/values.ts";
import type { Applied } from "./apply.ts";

const NAMED_CHARACTERS = 80;
const MOST_NAMED = 8;

/** Enough of a value for the owner to know it by. */
export function quoted(value: FieldValue): string {
  return `“${clip(linesOf(cleanText(valueText(value))).join(" "), NAMED_CHARACTERS)}”`;
}

function noRoomFor(names: readonly string[]): string {
  const { kept_sources, kept_characters } = IMPORT_LIMITS;
  return `The text of ${joinWithAnd(names.map(quoted))} was read but not kept: a canvas keeps ` +
    `${kept_sources} sources and ${kept_characters.toLocaleString("en")} characters at most. ` +
    "Remove a source to make room.";
}

function counted(count: number, one: string, many: string): string[] {
  return count === 0 ? [] : [`${count} ${count === 1 ? one : many}.`];
}

function countsOf({ fields, notesAdded }: Applied): string {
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
  ].join(" ");
}

function firstOf(leftOut: readonly string[]): string[] {
  const named = leftOut.slice(0, MOST_NAMED).map((sentence) => sentence.replace(/\.$/, ""));
  if (leftOut.length > MOST_NAMED) named.push("and more");
  return named.length > 0 ? [`Left out: ${named.join("; ")}.`] : [];
}

/** What an import did, in plain sentences. `unkept` names the sources that found no room. */
export function reportOf(
  applied: Applied,
  told: { remarks: readonly string[]; leftOut: string[]; unkept: readonly string[] },
): Pick<ImportResponse, "summary" | "remarks" | "left_out"> {
  const { leftOut, unkept } = told;
  const remarks = [
    countsOf(applied),
    ...told.remarks,
    ...unkept.length > 0 ? [noRoomFor(unkept)] : [],
  ];
  return { summary: [...remarks, ...firstOf(leftOut)].join(" "), remarks, left_out: leftOut };
}
