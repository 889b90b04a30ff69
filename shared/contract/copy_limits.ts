/** Apart from the schemas, so that a browser can have these without zod. */
export const COPY_LIMITS = {
  steer_characters: 500,
  voice_characters: 4000,
  /** Of one canvas. */
  own_pieces: 12,
  title_characters: 80,
  brief_characters: 1000,
} as const;

/** The kind of a piece of the owner's own. No kind in a definition has a hyphen. */
export const OWN_KIND = /^own-[A-Za-z0-9_-]{1,64}$/;
