/** Tells our own exports from all other text, and refuses what cannot be imported. Pure. */
import { ApiError } from "../../base/errors.ts";
import { IMPORT_LIMITS } from "../../base/limits.ts";
import { countCharacters, isBlank } from "../../base/text/clean.ts";
import type { GivenSource } from "../../contract/import.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import type { Exported } from "./exported.ts";
import { isPrinted } from "./is_printed.ts";
import { asReadable } from "./labels/mod.ts";
import { readExport, requireOwnType } from "./read_export.ts";
import { requireOutlineSize } from "./size.ts";
import { type Source, sourceText } from "./source.ts";
import { spokenText } from "./transcript.ts";

/** A source that is not one of our exports. Text that is sent by itself has no name. */
export interface Notes {
  name?: string;
  address?: string;
  warning?: string;
  source: Source;
  text: string;
  /** The canvas type whose printed page it is. */
  printOf?: CanvasDefinition;
}

export interface SortedSources {
  exports: Exported[];
  notes: Notes[];
}

/** Markup is taken out of no more than this. More stays as it is, and is refused for its length. */
const MOST_MARKED_UP = 1_000_000;

/** Pasted captions and HTML are read as their files are. */
function withoutMarkup(source: Source): Source {
  return typeof source === "string" ? spokenText(source) ?? asReadable(source) : source;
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
  const length = given.reduce((sum, { text = "" }) => sum + text.length, 0);
  const exportIn = (source: Source): Exported | undefined => {
    requireOwnType(definition, types, source);
    return readExport(definition, source);
  };
  const sorted: SortedSources = { exports: [], notes: [] };
  for (const [at, { name, address, warning }] of given.entries()) {
    about(name, () => {
      const source = length > MOST_MARKED_UP ? sources[at] : withoutMarkup(sources[at]);
      // An answer in an export may hold captions, which would pass for the whole.
      const whole = typeof source === "string" ? sources[at] : source;
      // Anyone can put what looks like an export on a web page.
      const exported = address ? undefined : exportIn(whole);
      if (exported) sorted.exports.push(exported);
      else sorted.notes.push({ name, address, warning, ...notesOf(source) });
    });
  }
  requireLength(sorted.notes);
  for (const each of sorted.notes) {
    each.printOf = [definition, ...types].find((type) => isPrinted(type, each.text));
  }
  return sorted;
}
