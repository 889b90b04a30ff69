/**
 * What the browser holds for a user, under keys that start with their id. It stays while they are
 * signed in, or have a note that keeps it. Each tab clears its own `sessionStorage` by that rule,
 * so one that slept through a sign-out does too.
 */
import type { AdoptResponse } from "../../../../shared/contract/account.ts";
import { SCHEME_KEY } from "../../base/colour_scheme.ts";
import { type Area, AREAS, readStored, storedKeys, writeStored } from "../../base/storage.ts";

/** How a session ended by itself. */
export interface Lapse {
  userId: string;
  wasGuest: boolean;
  /** Auth has said that there is no such user. */
  isGone: boolean;
  at: number;
}

/** Left for a user whose session went without a sign-out. */
export interface Note {
  lapse?: Lapse;
  /** The account that took this guest's canvases. */
  movedTo?: string;
  documents?: AdoptResponse["documents"];
  /** The account that may have taken them: its answer never came. */
  offeredTo?: string;
}

const NOTES = "kept:";
/** A missing note reads as a sign-out, so one that storage has no room for is held here. */
const unstored = new Map<string, Note>();

function ownerOf(key: string): string | undefined {
  return key.match(/^[0-9a-f-]{36}(?=:)/)?.[0];
}

export function noteOn(userId: string): Note | undefined {
  return unstored.get(userId) ?? readStored("localStorage", NOTES + userId);
}

export function keepFor(userId: string, note: Note = {}): void {
  const whole = { ...noteOn(userId), ...note };
  if (writeStored("localStorage", NOTES + userId, whole)) unstored.delete(userId);
  else unstored.set(userId, whole);
}

export function dropNote(userId: string): void {
  unstored.delete(userId);
  writeStored("localStorage", NOTES + userId, undefined);
}

/** The latest that nobody has come back from, or cleared. */
export function lastLapse(): Lapse | undefined {
  const stored = storedKeys("localStorage", NOTES).map((key) => key.slice(NOTES.length));
  return [...stored, ...unstored.keys()].map(noteOn)
    .flatMap((note) => note?.lapse && !note.movedTo ? [note.lapse] : [])
    .sort((first, second) => second.at - first.at)[0];
}

/** The guests whose move to this account has no known end. */
export function offeredTo(accountId: string): string[] {
  return storedKeys("localStorage", NOTES).map((key) => key.slice(NOTES.length))
    .filter((id) => noteOn(id)?.offeredTo === accountId && !noteOn(id)?.movedTo);
}

/** Whether a key may be written while `userId` is signed in. */
export function mayWrite(key: string, userId: string | undefined): boolean {
  const owner = ownerOf(key);
  if (!owner) return true;
  const note = noteOn(owner);
  return note ? !note.movedTo : owner === userId;
}

export function movedDocId({ documents }: Note, docId: string): string {
  return documents?.find(({ from }) => from === docId)?.to ?? docId;
}

/** Files the typing of guests who have moved to this account under its id. */
export function carryOver(area: Area, accountId: string): void {
  for (const key of storedKeys(area, "")) {
    const [owner, ...rest] = key.split(":");
    const note = ownerOf(key) && noteOn(owner);
    if (!note || note.movedTo !== accountId) continue;
    const tail = rest.join(":");
    const clash = note.documents?.find(({ from }) => tail.startsWith(`${from}:`));
    const target = `${accountId}:${clash ? clash.to + tail.slice(clash.from.length) : tail}`;
    const [value, there] = [key, target].map((each) => readStored(area, each));
    const isText = typeof value === "string" && typeof there === "string" && value !== there;
    // Removed first, so that there is room.
    writeStored(area, key, undefined);
    writeStored(area, target, isText ? `${there}\n${value}` : value);
  }
}

export function tidyTab(userId: string | undefined): void {
  if (userId) carryOver("sessionStorage", userId);
  for (const key of storedKeys("sessionStorage", "")) {
    const owner = ownerOf(key);
    if (owner && owner !== userId && !noteOn(owner)) writeStored("sessionStorage", key, undefined);
  }
}

export function forgetEveryone(): void {
  unstored.clear();
  for (const area of AREAS) {
    for (const key of storedKeys(area, "")) {
      if (key !== SCHEME_KEY) writeStored(area, key, undefined);
    }
  }
}
