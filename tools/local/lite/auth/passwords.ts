import { Buffer } from "node:buffer";
import { compare, hash } from "bcryptjs";
import { invalid, Refusal } from "./refusal.ts";
import type { User } from "./users.ts";

const SHORTEST = 6;
/** bcrypt reads no further. */
const LONGEST = 72;
const COST = 10;

export function requireSoundPassword(password: string): void {
  const bytes = Buffer.byteLength(password);
  if (bytes > LONGEST) throw invalid(`Password cannot be longer than ${LONGEST} characters`);
  if (bytes >= SHORTEST) return;
  throw new Refusal(422, "weak_password", `Password should be at least ${SHORTEST} characters.`, {
    weak_password: { reasons: ["length"] },
  });
}

export function hashPassword(password: string): Promise<string> {
  return hash(password, COST);
}

export async function hasPassword(user: User, password: string): Promise<boolean> {
  return !!user.encrypted_password && await compare(password, user.encrypted_password);
}
