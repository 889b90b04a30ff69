/** The messages that buttons send. A front end may also build them, to go to a section. */
import type { Fields } from "../definition/values.ts";

export const payloads = {
  /** Opens a section, or asks for one of its fields. */
  goTo: (section: string, field?: string): string => `vc:go:${section}${field ? `:${field}` : ""}`,
  /** A rating names the version that was shown, so a stale click approves nothing. */
  rate: (section: string, version: number, score: number): string =>
    `vc:rate:${section}:${version}:${score}`,
  approve: (section: string, version: number): string => `vc:approve:${section}:${version}`,
  /** One rating for several sections, each with the version that was shown. */
  rateAll: (versions: Record<string, number>, score: number): string =>
    `vc:rateall:${score}:${Object.entries(versions).flat().join(":")}`,
  /** Takes back the changes of the reply with this id. */
  undo: (replyId: string): string => `vc:undo:${replyId}`,
  /** Says that a field's marked figures are right. */
  confirm: (section: string, field: string): string => `vc:confirm:${section}:${field}`,
  /** Asks for a field again, starting from what a check or a review found in it. */
  workOn: (section: string, field: string, finding: string): string =>
    `vc:work:${section}:${field}:${finding}`,
  skip: (section: string, field: string): string => `vc:skip:${section}:${field}`,
  /** Leaves a required field empty for now. It is asked again once nothing else is left. */
  later: (section: string, field: string): string => `vc:later:${section}:${field}`,
  /** Saves these fields exactly as they are given, as from a form. An empty value clears one. */
  fill: (section: string, fields: Fields): string => `vc:fill:${section}:${JSON.stringify(fields)}`,
  use: (section: string, field: string, text: string): string =>
    `vc:use:${section}:${field}:${text}`,
  /** Takes words that were asked about as the answer, exactly. Each line is added to a list. */
  answer: (section: string, field: string, text: string): string =>
    `vc:answer:${section}:${field}:${text}`,
  /** Puts the text in place of a list's item, counted from 1. */
  replaceItem: (section: string, field: string, item: number, text: string): string =>
    `vc:replace:${section}:${field}:${item}:${text}`,
  /** Puts the text's lines in place of a whole list. */
  replaceList: (section: string, field: string, text: string): string =>
    `vc:replace:${section}:${field}:all:${text}`,
  accept: (section: string, field: string, id: string): string =>
    `vc:accept:${section}:${field}:${id}`,
  reject: (section: string, field: string, id: string): string =>
    `vc:reject:${section}:${field}:${id}`,
  /** Accepts those of these suggestions that still wait. Each is its section, field and id. */
  acceptAll: (suggestions: readonly string[][]): string =>
    `vc:acceptall:${suggestions.flat().join(":")}`,
  rejectAll: (suggestions: readonly string[][]): string =>
    `vc:rejectall:${suggestions.flat().join(":")}`,
  /** Says yes to an entry of evidence that the coach proposed. */
  keep: (entryId: string): string => `vc:keep:${entryId}`,
  discard: (entryId: string): string => `vc:discard:${entryId}`,
  /** Leaves a field as it is, and goes on to whatever comes next. */
  carryOn: "vc:continue",
  /** After an import: the model coach says what it learned. Without a model, it is `carryOn`. */
  fromSources: "vc:sources",
  /** Has the model coach fill the gaps with guesses, which wait as suggestions. */
  draftRest: "vc:guess",
  /** Has the coach say what the evidence supports, and suggest revisions. */
  onEvidence: "vc:evidence",
  /** Has the model help with a human coach's comments on a field. Without one, it is `carryOn`. */
  onComments: (section: string, field: string): string => `vc:comments:${section}:${field}`,
  // A coach reads these, so they are the same words that a user might type.
  examples: "Show me examples",
  draft: "Draft it for me",
  suggest: "Suggest some",
} as const;

export function isPayload(message: string): boolean {
  return /^vc:[a-z]+(?::|$)/.test(message.trim());
}
