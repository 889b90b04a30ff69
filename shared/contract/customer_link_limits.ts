/** Apart from the schemas, so that a page can have them without loading zod. */
export const CUSTOMER_LINK_LIMITS = {
  greeting_characters: 500,
  /** Holds a dozen statements of the greatest length, in any script. */
  answer_bytes: 64_000,
} as const;

/** An error's `limit` when a link has no room. It is the same for the cap and for the quota. */
export const LINK_IS_FULL = "link_answers";
