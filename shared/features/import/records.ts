/** A JSON export's evidence, versions, comments, voice and own pieces, as they may be stored. */
import * as z from "zod";
import { ApiError } from "../../base/errors.ts";
import { EVIDENCE_ROOM } from "../../base/limits.ts";
import { cleanText } from "../../base/text/clean.ts";
import { COPY_LIMITS } from "../../contract/copy_limits.ts";
import { entryContents, evidenceEntry, givenMark, givenWording } from "../../contract/evidence.ts";
import { type OwnPiece, ownPiece, voiceText } from "../../contract/features.ts";
import { callerId } from "../../contract/requests.ts";
import { VERSION_ROOM, versionName } from "../../contract/versions.ts";
import { type CanvasDefinition, findSection } from "../../definition/definition.ts";
import { id, key } from "../../definition/schema/parts.ts";
import { jsonBytes, parseDocument } from "../../draft/parse_document.ts";
import { missingFields } from "../../draft/rules.ts";
import { fieldsOf, SECTION_STATUSES } from "../../draft/section_state.ts";
import { miscount } from "../evidence/entry.ts";
import type { ExportedComment, ExportedEntry, ExportedVersion } from "../export/json.ts";
import { atMost } from "./at_most.ts";
import { storedComments } from "./comments.ts";
import { moment } from "./moment.ts";

const MOST_IN_A_LIST = 100;
const { answers, conversations } = EVIDENCE_ROOM;
/** A canvas may be somewhat past its room, since the write that crosses it is stored whole. */
const MOST_ENTRIES = 1.5 * (answers.entries + conversations.entries);
const MOST_EVIDENCE_BYTES = 2 * (answers.bytes + conversations.bytes);

const shortText = z.string().max(200).transform(cleanText);

const entry = entryContents.extend({
  entry_id: callerId,
  origin: evidenceEntry.shape.origin.default("owner"),
  is_proposed: z.boolean().default(false),
  marks: atMost(
    MOST_IN_A_LIST,
    z.array(givenMark.extend({ part: key.max(100), wording: givenWording })),
  ),
  created_at: moment,
}).transform((given): ExportedEntry => ({
  who: "",
  held_on: null,
  people: 1,
  notes: "",
  raised: [],
  ...given,
})).superRefine((read, context) => {
  const fault = miscount([], read);
  if (fault) context.addIssue(fault);
});

const draft = z.unknown().transform((given, context) => {
  try {
    return parseDocument(given);
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    context.addIssue(error.message);
    return z.NEVER;
  }
});

export const storedApproval = z
  .object({ text: shortText, sources: atMost(MOST_IN_A_LIST, z.record(id, shortText)) })
  .nullable().default(null);

const keptSection = z.object({
  status: z.enum(SECTION_STATUSES),
  score: z.int().min(0).max(5).nullable().default(null),
  content: draft,
  approval: storedApproval,
  typed_fields: atMost(MOST_IN_A_LIST, z.array(id)).default([]),
  to_check: z.array(z.object({ field_id: id, figure: z.string().transform(cleanText) })).default(
    [],
  ),
});

const version = z.object({
  version_id: callerId,
  name: versionName,
  is_automatic: z.boolean().default(false),
  created_at: moment,
  sections: atMost(MOST_IN_A_LIST, z.record(id, keptSection)),
});

export const storedRecords = z.object({
  evidence: atMost(MOST_ENTRIES, z.array(entry))
    .refine((all) => jsonBytes(all) <= MOST_EVIDENCE_BYTES, "there is more than a canvas can keep")
    .nullish(),
  versions: atMost(VERSION_ROOM.versions, z.array(version)).nullish(),
  comments: storedComments.nullish(),
  voice: voiceText.nullish(),
  own_pieces: atMost(COPY_LIMITS.own_pieces, z.array(ownPiece)).nullish(),
});

/** Lists, since one import may have several exports. */
export interface Records {
  evidence: ExportedEntry[];
  versions: ExportedVersion[];
  comments: ExportedComment[];
  voices: string[];
  own_pieces: OwnPiece[];
}

/** No section is done with a required field empty, whatever a file says. */
function truthful(definition: CanvasDefinition, kept: ExportedVersion): ExportedVersion {
  const sections = Object.entries(kept.sections).map(([sectionId, state]) => {
    const section = findSection(definition, sectionId);
    const isShort = state.status === "done" && section &&
      missingFields(section, fieldsOf(section, state)).length > 0;
    return [sectionId, isShort ? { ...state, status: "in_progress" } : state];
  });
  return { ...kept, sections: Object.fromEntries(sections) };
}

export function readRecords(
  definition: CanvasDefinition,
  { evidence, versions, comments, voice, own_pieces }: z.output<typeof storedRecords>,
): Records {
  return {
    evidence: evidence ?? [],
    // The owner's own are the first to be given room.
    versions: (versions ?? []).map((kept) => truthful(definition, kept))
      .toSorted((first, second) => Number(first.is_automatic) - Number(second.is_automatic)),
    comments: comments ?? [],
    voices: voice ? [voice] : [],
    own_pieces: own_pieces ?? [],
  };
}

export function allRecords(several: readonly Records[]): Records {
  return {
    evidence: several.flatMap(({ evidence }) => evidence),
    versions: several.flatMap(({ versions }) => versions),
    comments: several.flatMap(({ comments }) => comments),
    voices: several.flatMap(({ voices }) => voices),
    own_pieces: several.flatMap(({ own_pieces }) => own_pieces),
  };
}
