/** Apart from the schemas, so that a browser can have them without zod. */

export const VERSION_NAME_CHARACTERS = 100;

/** What one canvas keeps, automatic versions included. All of it fits an export that is imported. */
export const VERSION_ROOM = { versions: 50, bytes: 3_000_000 } as const;
