/**
 * Where a coach's half-typed words are stored. Each key starts with the user's id, so a sign-out
 * warns of it and clears it as it does any other typing.
 */
import { AREAS } from "../../base/storage.ts";
import { keysWithWords } from "../account/unsaved.ts";

/** Begins the keys of all the coach's typing, of one group's, or of one client's in it. */
export function typingStart(userId: string, ...groupAndAccess: string[]): string {
  return `${[userId, "desk", ...groupAndAccess].join(":")}:`;
}

/** `place` is `section.field`. */
export function commentKey(start: string, place: string): string {
  return `${start}${place}:comment:new`;
}

/** A comment's id may hold a colon, which would end its part of the key. */
export function threadPart(commentId: string): string {
  return encodeURIComponent(commentId);
}

export function replyKey(start: string, commentId: string): string {
  return `${start}${threadPart(commentId)}:reply:new`;
}

/** The groups, accesses, places or comments, one step below `start`, that have typing. */
export function typedUnder(start: string): Set<string> {
  const keys = AREAS.flatMap(keysWithWords).filter((key) => key.startsWith(start));
  return new Set(keys.map((key) => key.slice(start.length).split(":")[0]));
}
