import { IMPORT_LIMITS } from "../../../../shared/base/limits.ts";
import { countCharacters } from "../../../../shared/base/text/clean.ts";
import type { Gathered } from "../../session/gathering.ts";
import { counted } from "./counted.ts";

/** How our JSON export starts, which evidence and versions soon take past the limit. */
const JSON_EXPORT = /^\s*\{\s*"format":\s*"[\w-]+",\s*"format_version":/;

export function isJsonExport(text: string): boolean {
  return JSON_EXPORT.test(text);
}

export function totalOf(sources: Gathered[]): number {
  return sources.filter(({ text }) => !isJsonExport(text)).reduce(
    (sum, { text }) => sum + countCharacters(text),
    0,
  );
}

/** It only advises, since the server alone can tell any other export, which may be longer. */
export function excessOf(sources: Gathered[]): string | undefined {
  const { import_sources, import_characters } = IMPORT_LIMITS;
  if (sources.length > import_sources) {
    return `An import takes ${import_sources} sources at most. Remove ${
      sources.length - import_sources
    }, and import the rest afterwards.`;
  }
  const excess = totalOf(sources) - import_characters;
  if (excess <= 0) return undefined;
  return `That is ${counted(excess, "character")} too many. Shorten or remove a source, and ` +
    "import the rest afterwards. A canvas that you downloaded here does not count: go on with it.";
}
