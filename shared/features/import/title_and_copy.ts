/** What a JSON export brings besides its sections, and the sentences on what became of it. */
import * as z from "zod";
import { COPY_CHARACTERS, LIMITS } from "../../base/limits.ts";
import { cleanText, clip, countCharacters, isBlank, linesOf } from "../../base/text/clean.ts";
import { joinWithAnd } from "../../base/text/words.ts";
import type { OwnPiece } from "../../contract/features.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { placesOf, placeWithKey } from "../../definition/places.ts";
import { valueText } from "../../definition/values.ts";
import { buildDocument } from "../../draft/fields.ts";
import { completeSections, defaultTitle, untitled } from "../../draft/section_state.ts";
import { MOST_QUOTED, QUOTED } from "../copy/quoting.ts";
import type { ExportedPiece } from "../export/json.ts";
import type { Exported } from "./exported.ts";
import { quoted } from "./summary.ts";

/** As far as a title was taken from a field in release 13b6d38. */
const OLD_TITLE_CHARACTERS = 80;
const FINGERPRINT_CHARACTERS = 64;

const pieceText = z.string()
  .refine(
    (text) => countCharacters(text) <= COPY_CHARACTERS,
    `a piece of copy may have ${COPY_CHARACTERS.toLocaleString("en")} characters at most`,
  ).transform(cleanText);

export const storedPiece = z.object({
  kind: z.string(),
  text: pieceText,
  written_by: z.enum(["template", "model", "user"]).default("user"),
  sources: z.custom<Record<string, unknown>>((value) => typeof value === "object").nullish(),
  replaced_edit: pieceText.nullish(),
});

interface Stored {
  title?: string | null;
  title_is_own?: boolean | null;
  copy?: z.output<typeof storedPiece>[] | null;
  own_pieces?: OwnPiece[] | null;
}

type Read = Pick<Exported, "title" | "copy" | "remarks">;

/** Each title that these fields have given a canvas that its owner did not name. */
function titlesFrom(definition: CanvasDefinition, read: Exported["sections"]): string[] {
  if (!definition.titleField) return [untitled(definition.title)];
  const { section, field } = placeWithKey(definition, definition.titleField);
  const value = read[section.id]?.fields[field.id] ?? "";
  const sections = completeSections(definition, {});
  const content = buildDocument(section, { [field.id]: value });
  sections[section.id] = { ...sections[section.id], content };
  return [
    defaultTitle(definition, sections) ?? untitled(definition.title),
    clip(valueText(value).replaceAll("\n", " "), OLD_TITLE_CHARACTERS),
  ];
}

function readTitle(
  definition: CanvasDefinition,
  sections: Exported["sections"],
  { title: given, title_is_own }: Stored,
): Read {
  const title = clip(linesOf(cleanText(given ?? "")).join(" "), LIMITS.title_characters);
  if (isBlank(title)) return { remarks: [] };
  if (title_is_own) return { title, remarks: [] };
  if (titlesFrom(definition, sections).includes(title)) return { remarks: [] };
  // Older files do not say whose the title is.
  if (title_is_own !== false) return { title, remarks: [] };
  return { remarks: [`The title ${quoted(title)} was not used, as "title_is_own" is false.`] };
}

function readCopy(definition: CanvasDefinition, { copy: given, own_pieces }: Stored): Read {
  const keys = placesOf(definition).map(({ key }) => key);
  const copy: ExportedPiece[] = [];
  const unknown: string[] = [];
  for (const { kind, text, written_by, sources, replaced_edit = null } of given ?? []) {
    if (isBlank(text)) continue;
    if (![...definition.copy, ...own_pieces ?? []].some((piece) => piece.kind === kind)) {
      unknown.push(quoted(kind));
      continue;
    }
    const fingerprints = [...keys, QUOTED].flatMap((key) => {
      const value = sources?.[key];
      const most = FINGERPRINT_CHARACTERS * (key === QUOTED ? MOST_QUOTED : 1);
      return typeof value === "string" ? [[key, clip(cleanText(value), most)]] : [];
    });
    copy.push({ kind, text, written_by, sources: Object.fromEntries(fingerprints), replaced_edit });
  }
  const remarks = unknown.length > 0
    ? [`Ready copy was left out, as this canvas has no such piece: ${joinWithAnd(unknown)}.`]
    : [];
  return { copy, remarks };
}

export function readTitleAndCopy(
  definition: CanvasDefinition,
  sections: Exported["sections"],
  stored: Stored,
): Read {
  const [title, copy] = [readTitle(definition, sections, stored), readCopy(definition, stored)];
  return { ...title, ...copy, remarks: [...title.remarks, ...copy.remarks] };
}

/** What the database did with each title and piece, in the order given. */
export interface Restored {
  titles: { title: string; outcome: "set" | "unchanged" | "not_used" }[];
  pieces: { kind: string; outcome: "set" | "unchanged" | "in_history" }[];
}

/** `kinds` are the canvas type's pieces, and the file's own. */
export function restoredRemarks(
  kinds: readonly { kind: string; title: string }[],
  { titles, pieces }: Restored,
): string[] {
  const aboutPieces = (wanted: string, sentence: (names: string) => string): string[] => {
    const names = kinds
      .filter((piece) =>
        pieces.some(({ kind, outcome }) => kind === piece.kind && outcome === wanted)
      )
      .map(({ title }) => quoted(title));
    return names.length > 0 ? [sentence(joinWithAnd(names))] : [];
  };
  return [
    ...titles.filter(({ outcome }) => outcome !== "unchanged").map(({ title, outcome }) =>
      outcome === "set"
        ? `The canvas is now called ${quoted(title)}.`
        : `This canvas keeps its own title, not the file's ${quoted(title)}.`
    ),
    ...aboutPieces("set", (names) => `Ready copy came back: ${names}.`),
    ...aboutPieces(
      "in_history",
      (names) => `This canvas keeps its own text of ${names}. The file's text is under History.`,
    ),
  ];
}
