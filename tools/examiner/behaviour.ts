/** How an owner behaves, whatever the business. */
import { z } from "zod";
import { place } from "./business.ts";
import { FIELDS, keysIn, SECTION_IDS, splitKey } from "./examined_fields.ts";

/** When this field is asked for or about to be told, or when this section is to be rated. */
const at = z.string().refine(
  (text) => FIELDS.has(text) || SECTION_IDS.some((id) => text === `${id}.rating`),
  { error: ({ input }) => `"${input}" is neither a section.field nor a section.rating` },
);

const withAnswer = z.string().includes("{answer}");

const event = z.discriminatedUnion("do", [
  z.strictObject({
    at,
    do: z.enum(["aside", "shrug", "vague", "skip", "delegate", "rate_low"]),
    say: z.string(),
  }),
  z.strictObject({
    at,
    do: z.literal("change"),
    field: place,
    /** A second field that the same message corrects. */
    also: place.optional(),
    say: withAnswer,
  }).refine(({ also, say }) => say.includes("{also}") === (also !== undefined), {
    error: '"also" and an {also} in "say" go together',
  }),
  z.strictObject({
    at,
    do: z.literal("options"),
    field: place,
    say: z.string(),
    /** The next message, and the option that it means, counted from 1. */
    pick: z.string(),
    option: z.int().positive(),
  }),
  z.strictObject({ at, do: z.literal("role_play"), say: z.array(z.string()).min(1) }),
  z.strictObject({ at, do: z.literal("edit"), field: place }),
]);

export const behaviourFile = z.strictObject({
  about: z.string(),
  /** The model player's instruction. */
  style: z.string(),
  /** The worksheet coach takes one plain answer a message, so it sits these out. */
  needs_model: z.boolean().default(false),
  language: z.string().optional(),
  opening: z.string().default("Hi, I'd like to work on my Value Canvas."),
  /** Sections whose paragraphs make up the first message. */
  opens_with: z.array(z.enum(SECTION_IDS)).default([]),
  /** Sections whose paragraphs are imported as a page of notes before the first message. */
  notes: z.array(z.enum(SECTION_IDS)).default([]),
  introduction: z.string().default("{name}, call me {preferred_name}"),
  tells: z.enum(["field", "section"]).default("field"),
  phrasings: z.array(withAnswer).min(1).default(["{answer}"]),
  approvals: z.array(z.string()).min(1).default(["4", "5"]),
  events: z.array(event).default([]),
  /** A finished run fails if it took more turns than this. */
  turn_target: z.int().positive().optional(),
});

export type Behaviour = z.infer<typeof behaviourFile> & { id: string };
export type BehaviourEvent = Behaviour["events"][number];

/** The fields that the owner leaves to the coach: the rest of each section with such an event. */
export function delegatedPlaces({ events }: Behaviour): Set<string> {
  return new Set(events.flatMap((event) => {
    if (event.do !== "delegate" || !FIELDS.has(event.at)) return [];
    const places = keysIn(splitKey(event.at)[0]);
    return places.slice(places.indexOf(event.at));
  }));
}

/** The fields for which a business must have a second thought. */
export function rethoughtPlaces({ events }: Behaviour): string[] {
  return events.flatMap((event) => {
    if (event.do === "change") return [event.field, event.also ?? []].flat();
    return event.do === "edit" ? [event.field] : [];
  });
}
