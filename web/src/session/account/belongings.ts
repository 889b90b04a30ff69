/**
 * What the browser holds for a user, under keys that start with their id. It stays while they are
 * signed in, or have a note that keeps it. Each tab clears its own `sessionStorage` by that rule,
 * so one that slept through a sign-out does too.
 */
import type { AdoptResponse } from "../../../../shared/contract/account.ts";
import { SCHEME_KEY } from "../../base/colour_scheme.ts";
import { type Area, AREAS, readStored, storedKeys, writeStored } from "../../base/storage.ts";

/** Left for a user whose session went without a sign-out. */
export interface Note {
  /** The account that took this guest's canvases. */
  movedTo?: string;
  documents?: AdoptResponse["documents"];
  /** The account that may have taken them: its answer never came. */
  offeredTo?: string;
}

const NOTES = "kept:";

function ownerOf(key: string): string | undefined {
  return key.match(/^[0-9a-f-]{36}(?=:)/)?.[0];
}

export function noteOn(userId: string): Note | undefined {
  return readStored("localStorage", NOTES + userId);
}

export function keepFor(userId: string, note: Note = {}): void {
  writeStored("localStorage", NOTES + userId, { ...noteOn(userId), ...note });
}

export function dropNote(userId: string): void {
  writeStored("localStorage", NOTES + userId, undefined);
}

/** The guests whose move to this account has no known end. */
export function offeredTo(accountId: string): string[] {
  return storedKeys("localStorage", NOTES).map((key) => key.slice(NOTES.length))
    .filter((id) => noteOn(id)?.offeredTo === accountId && !noteOn(id)?.movedTo);
}

/** Whether a key may be in storage while `userId` is signed in. */
export function belongsHere(key: string, userId: string | undefined): boolean {
  const owner = ownerOf(key);
  if (!owner) return true;
  const note = noteOn(owner);
  return note ? !note.movedTo : owner === userId;
}

export function movedDocId({ documents }: Note, docId: string): string {
  return documents?.find(({ from }) => from === docId)?.to ?? docId;
}

/** Files the typing of guests who have moved under their account. */
export function carryOver(area: Area): void {
  for (const key of storedKeys(area, "")) {
    const [owner, ...rest] = key.split(":");
    const note = ownerOf(key) && noteOn(owner);
    if (!note || !note.movedTo) continue;
    const tail = rest.join(":");
    const clash = note.documents?.find(({ from }) => tail.startsWith(`${from}:`));
    const target = `${note.movedTo}:${clash ? clash.to + tail.slice(clash.from.length) : tail}`;
    const [value, there] = [key, target].map((each) => readStored(area, each));
    const isText = typeof value === "string" && typeof there === "string" && value !== there;
    // Removed first, so that there is room.
    writeStored(area, key, undefined);
    writeStored(area, target, isText ? `${there}\n${value}` : value);
  }
}

export function tidyTab(userId: string | undefined): void {
  carryOver("sessionStorage");
  for (const key of storedKeys("sessionStorage", "")) {
    if (!belongsHere(key, userId)) writeStored("sessionStorage", key, undefined);
  }
}

export function forgetEveryone(): void {
  for (const area of AREAS) {
    for (const key of storedKeys(area, "")) {
      if (key !== SCHEME_KEY) writeStored(area, key, undefined);
    }
  }
}
