/**
 * Where a coach's half-typed words are stored. Each key starts with the user's id and holds
 * ":draft:", so a sign-out warns of it and clears it as it does any other typing.
 */
import { keysWithWords } from "../account/unsaved.ts";
import { AREAS } from "../../base/storage.ts";

/** Begins the keys of all the coach's typing, of one group's, or of one client's in it. */
export function typingStart(userId: string, ...groupAndAccess: string[]): string {
  return `${[userId, "desk", ...groupAndAccess].join(":")}:`;
}

export function commentKey(start: string, sectionId: string, fieldId: string): string {
  return `${start}${sectionId}.${fieldId}:draft:comment`;
}

export function replyKey(start: string, commentId: string): string {
  return `${start}${encodeURIComponent(commentId)}:draft:reply`;
}

/** The groups, accesses, places or comments, one step below `start`, that have typing. */
export function typedUnder(start: string): Set<string> {
  const keys = AREAS.flatMap(keysWithWords).filter((key) => key.startsWith(start));
  return new Set(keys.map((key) => key.slice(start.length).split(":")[0]));
}
