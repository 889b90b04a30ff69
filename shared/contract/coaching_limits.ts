/** Apart from the schemas, so that a browser can have them without zod. */

export const COACHING_LIMITS = {
  /** Of a group, a coach or a client. */
  name_characters: 80,
  comment_characters: 2000,
  suggestion_characters: 4000,
  /** That one coach has. */
  groups: 50,
  canvases_in_a_group: 500,
  /** That one owner shows to one group. */
  canvases_of_a_client: 10,
  groups_of_a_canvas: 5,
} as const;

/** One coach cannot use up a canvas's room, so its owner can always reply. */
export const COMMENT_ROOM = {
  coach: { comments: 300, bytes: 400_000 },
  canvas: { comments: 2000, bytes: 2_000_000 },
} as const;

/** An unfinished canvas that has not been touched for this long is stuck. */
export const QUIET_DAYS = 7;
