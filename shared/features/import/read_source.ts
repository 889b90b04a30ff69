/** Chooses how a text is read: as one of our exports, by a model, or by its labels. */
import { ApiError } from "../../base/errors.ts";
import { countCharacters, isBlank } from "../../base/text/clean.ts";
import type { ImportResponse } from "../../contract/import.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import type { Sections } from "../../draft/section_state.ts";
import { type Applied, applyExport, applyProposals } from "./apply.ts";
import { IMPORT_LIMITS } from "../../base/limits.ts";
import type { Proposed } from "./proposal.ts";
import { readExport } from "./read_export.ts";
import { readLabels } from "./labels/mod.ts";
import { type Source, sourceText } from "./source.ts";

export interface Reading {
  read_by: ImportResponse["read_by"];
  discarded: number;
  remarks: string[];
  apply(sections: Sections): Applied;
}

function requireReadable(text: string): void {
  if (isBlank(text)) throw new ApiError("invalid_request", "There is no text to import");
  if (/^\s*<!doctype html/i.test(text)) {
    throw new ApiError(
      "invalid_request",
      "This is a web page's source. Open it in a browser, and copy and paste its text",
    );
  }
  const [length, limit] = [countCharacters(text), IMPORT_LIMITS.import_characters];
  if (length <= limit) return;
  const [has, most] = [length, limit].map((count) => count.toLocaleString("en"));
  throw new ApiError(
    "too_large",
    `This text has ${has} characters, and an import may have ${most} at most. Import it in parts`,
  );
}

/** `byModel` is absent where no model runs. Throws an `ApiError` for text that cannot be read. */
export async function readSource(
  definition: CanvasDefinition,
  source: Source,
  byModel?: (text: string) => Promise<Proposed>,
): Promise<Reading> {
  const exported = readExport(definition, source);
  if (exported) {
    const apply = (sections: Sections): Applied => applyExport(definition, sections, exported);
    return { read_by: "export", discarded: 0, remarks: exported.remarks, apply };
  }
  const text = sourceText(source);
  requireReadable(text);
  const { proposals, ...about } = await byModel?.(text) ?? readLabels(definition, source);
  const apply = (sections: Sections): Applied => applyProposals(definition, sections, proposals);
  return { read_by: byModel ? "model" : "labels", ...about, apply };
}
