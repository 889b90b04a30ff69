/** The messages that buttons send. A front end may also build them, to go to a section. */

export const PAYLOAD_PREFIX = "vc:";

export const payloads = {
  /** Opens a section, or asks for one of its fields. */
  goTo: (section: string, field?: string): string => `vc:go:${section}${field ? `:${field}` : ""}`,
  /** A rating names the version that was shown, so a stale click approves nothing. */
  rate: (section: string, version: number, score: number): string =>
    `vc:rate:${section}:${version}:${score}`,
  approve: (section: string, version: number): string => `vc:approve:${section}:${version}`,
  skip: (section: string, field: string): string => `vc:skip:${section}:${field}`,
  use: (section: string, field: string, text: string): string =>
    `vc:use:${section}:${field}:${text}`,
  accept: (section: string, field: string, id: string): string =>
    `vc:accept:${section}:${field}:${id}`,
  reject: (section: string, field: string, id: string): string =>
    `vc:reject:${section}:${field}:${id}`,
  /** Leaves a field as it is, and goes on to whatever comes next. */
  carryOn: "vc:continue",
  // These two need the model, so they are the same words that a user might type.
  draft: "Draft it for me",
  suggest: "Suggest some",
} as const;
