/** Reads a JSON export back into sections. */
import * as z from "zod";
import { ApiError } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { cleanText, clip } from "../../base/text/clean.ts";
import { hasTooManyParts, MOST_JSON_PARTS } from "../../base/text/json_size.ts";
import { joinWithAnd } from "../../base/text/words.ts";
import { FIRST_FAULT } from "../../contract/first_fault.ts";
import {
  type CanvasDefinition,
  findField,
  type SectionDefinition,
} from "../../definition/definition.ts";
import { isFilled, valueText } from "../../definition/values.ts";
import { normalizeValue, readDraft } from "../../draft/fields.ts";
import { parseDocument, sameContent } from "../../draft/parse_document.ts";
import type { TiptapDocument } from "../../draft/tiptap.ts";
import { atMost } from "./at_most.ts";
import type { Exported, ExportedSection } from "./exported.ts";
import { nameIn, namesSection } from "./names.ts";
import { readRecords, storedApproval, storedRecords } from "./records.ts";
import { uncountedRemarks } from "./records_told.ts";
import { requireSectionSize } from "./size.ts";
import { readTitleAndCopy, storedPiece } from "./title_and_copy.ts";

const text = z.union([z.string(), z.number()]).transform((value) => cleanText(String(value)));

const MOST_SECTIONS = 100;
const MOST_FIELDS = 100;
const MOST_PIECES = 100;

const items = atMost(LIMITS.document_lines, z.array(text));
const note = z.object({ heading: text.default(""), text });

const storedSection = z.object({
  section_id: z.string(),
  status: z.string().nullish(),
  score: z.coerce.number().int().min(0).max(5).nullish(),
  approval: storedApproval,
  fields: atMost(
    MOST_FIELDS,
    z.record(z.string(), z.union([text, z.null().transform(() => ""), items])),
  ),
  notes: atMost(LIMITS.document_lines, z.array(note)).nullish(),
  content: z.unknown().optional(),
});

const snapshot = storedRecords.extend({
  format_version: z.literal([1, "1"], "it is from a newer version than this server reads")
    .optional(),
  title: text.nullish(),
  title_is_own: z.boolean().nullish(),
  sections: atMost(MOST_SECTIONS, z.array(storedSection)),
  copy: atMost(MOST_PIECES, z.array(storedPiece)).nullish(),
});

function refuse(problem: string): never {
  throw new ApiError("invalid_request", `This exported canvas cannot be read: ${problem}`);
}

function lineAt(source: string, position: number): number {
  let line = 1;
  for (let at = 0; at < position; at++) if (source[at] === "\n") line++;
  return line;
}

function parse(source: string): unknown {
  // A code fence or a remark may stand around it.
  const start = Math.max(0, source.indexOf("{"));
  const json = source.slice(start, source.lastIndexOf("}") + 1);
  if (hasTooManyParts(json)) {
    refuse(`it has over ${MOST_JSON_PARTS.toLocaleString("en")} keys and values`);
  }
  try {
    return JSON.parse(json);
  } catch (error) {
    const position = String(error).match(/position (\d+)/)?.[1];
    const where = position && ` near line ${lineAt(source, start + Number(position))}`;
    refuse(`its JSON is broken${where ?? ""}. Look for a missing or extra quote, comma or bracket`);
  }
}

/** The draft with its formatting, unless someone has changed the file's plain copy, or the draft. */
function agreeingDraft(
  section: SectionDefinition,
  { fields, notes }: ExportedSection,
  given: unknown,
): TiptapDocument | undefined {
  try {
    const content = parseDocument(given);
    const draft = readDraft(section, content);
    const agrees = sameContent(draft.fields, fields) && sameContent(draft.notes, notes);
    return agrees ? content : undefined;
  } catch (error) {
    if (error instanceof ApiError) return undefined;
    throw error;
  }
}

function readSection(
  section: SectionDefinition,
  stored: z.output<typeof storedSection>,
): ExportedSection {
  requireSectionSize(section, [
    ...Object.values(stored.fields).flat(),
    ...(stored.notes ?? []).flatMap(({ heading, text }) => [heading, text]),
  ]);
  const unknown = Object.entries(stored.fields)
    .filter(([id, value]) => !findField(section, id) && isFilled(value))
    .map(([id, value]) => ({ heading: cleanText(id), text: valueText(value) }));
  const read = {
    fields: Object.fromEntries(
      section.fields.map((field) => [
        field.id,
        normalizeValue(field, stored.fields[field.id] ?? ""),
      ]),
    ),
    notes: [...stored.notes ?? [], ...unknown],
    done: stored.status === "done"
      ? { score: stored.score ?? null, approval: stored.approval }
      : undefined,
  };
  return { ...read, content: agreeingDraft(section, read, stored.content) };
}

export function isJsonExportOf({ id }: CanvasDefinition, source: string): boolean {
  return new RegExp(`["“”]format["“”]\\s*:\\s*["“”]${id}["“”]`).test(source);
}

/** Nothing if the text is not our JSON. Throws an `ApiError` if it is, but is damaged. */
export function readJsonExport(definition: CanvasDefinition, source: string): Exported | undefined {
  if (!isJsonExportOf(definition, source)) return undefined;
  const { data, error } = snapshot.safeParse(parse(source), FIRST_FAULT);
  if (error) {
    const [{ path, message }] = error.issues;
    refuse(`at ${clip(cleanText(path.join(".")), 80)}, ${message}`);
  }

  const exported: Exported = { sections: {}, remarks: [] };
  const edited: string[] = [];
  for (const stored of data.sections) {
    const name = nameIn(stored.section_id);
    const section = definition.sections.find((each) => namesSection(each, name));
    if (!section) refuse(`there is no section “${clip(cleanText(stored.section_id), 40)}”`);
    if (section.id in exported.sections) refuse(`it has ${section.title} twice`);
    const read = exported.sections[section.id] = readSection(section, stored);
    if (stored.content && !read.content) edited.push(section.title);
  }
  if (edited.length > 0) {
    exported.remarks.push(
      `In ${
        joinWithAnd(edited)
      }, the file's "fields" and "notes" were used, not its "content", which differs.`,
    );
  }
  const { remarks, ...besides } = readTitleAndCopy(definition, exported.sections, data);
  const records = readRecords(definition, data);
  return {
    ...exported,
    ...besides,
    records,
    remarks: [...exported.remarks, ...remarks, ...uncountedRemarks(definition, records)],
  };
}
