/** Tells our own exports from all other text, and refuses what cannot be imported. Pure. */
import { ApiError } from "../../base/errors.ts";
import { IMPORT_LIMITS } from "../../base/limits.ts";
import { countCharacters, isBlank } from "../../base/text/clean.ts";
import type { GivenSource } from "../../contract/import.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import type { Exported } from "./exported.ts";
import { isPrinted } from "./is_printed.ts";
import { readExport, requireOwnType } from "./read_export.ts";
import { requireOutlineSize } from "./size.ts";
import { type Source, sourceText } from "./source.ts";

/** A source that is not one of our exports. Text that is sent by itself has no name. */
export interface Notes {
  name?: string;
  address?: string;
  source: Source;
  text: string;
  /** The canvas type whose printed page it is. */
  printOf?: CanvasDefinition;
}

export interface SortedSources {
  exports: Exported[];
  notes: Notes[];
}

/** Among several sources, a refusal must say which is meant. */
function about<Result>(name: string | undefined, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!name || !(error instanceof ApiError)) throw error;
    throw new ApiError(error.code, `“${name}”: ${error.message}`, error.details);
  }
}

function notesOf(source: Source): Pick<Notes, "source" | "text"> {
  const text = sourceText(source);
  if (isBlank(text)) throw new ApiError("invalid_request", "There is no text to import");
  if (/^\s*<!doctype html/i.test(text)) {
    throw new ApiError(
      "invalid_request",
      "This is a web page's source. Open it in a browser, and copy and paste its text",
    );
  }
  return { source, text };
}

function requireLength(notes: readonly Notes[]): void {
  const length = notes.reduce((sum, { text }) => sum + countCharacters(text), 0);
  const limit = IMPORT_LIMITS.import_characters;
  if (length <= limit) return;
  const [has, most] = [length, limit].map((count) => count.toLocaleString("en"));
  const subject = notes.length === 1 ? "This text has" : "Together these have";
  throw new ApiError(
    "too_large",
    `${subject} ${has} characters, and an import may have ${most} at most. Import it in parts`,
  );
}

/** `types` are all the canvas types. Throws an `ApiError` that names the source and the cause. */
export function sortSources(
  definition: CanvasDefinition,
  types: readonly CanvasDefinition[],
  given: readonly Partial<GivenSource>[],
): SortedSources {
  const sources = given.map(({ blocks, text }) => blocks ?? text ?? "");
  // Several take no more work than the largest export does alone.
  if (given.length > 1) requireOutlineSize(definition, sources.map(sourceText).join("\n"));
  const sorted: SortedSources = { exports: [], notes: [] };
  for (const [at, { name, address }] of given.entries()) {
    about(name, () => {
      // Anyone can put what looks like an export on a web page.
      if (!address) requireOwnType(definition, types, sources[at]);
      const exported = address ? undefined : readExport(definition, sources[at]);
      if (exported) sorted.exports.push(exported);
      else sorted.notes.push({ name, address, ...notesOf(sources[at]) });
    });
  }
  requireLength(sorted.notes);
  for (const each of sorted.notes) {
    each.printOf = [definition, ...types].find((type) => isPrinted(type, each.text));
  }
  return sorted;
}
