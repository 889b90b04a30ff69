/** What goes wrong in each turn, drawn from the seed before anything runs. */
import { Random } from "./random.ts";

/** Each strikes one turn, once. */
export const TURN_FAULTS = [
  "connection cut in mid-reply",
  "answer lost on its way to the client",
  "request sent twice at once",
  "request repeated afterwards",
  "edit to the asked field during the turn",
  "edit to the notes during the turn",
  "stop while the commit is on its way",
  "another user's thread asked for",
  "commit refused once",
  "commit's answer lost",
  "commit delayed until its retry runs",
  "model error",
  "model stalls",
  "model breaks off",
  "model answers in prose",
  "model thinks aloud, keys reversed",
] as const;
export type TurnFault = typeof TURN_FAULTS[number];

/** Each strikes every turn under way. */
export const SYSTEM_FAULTS = [
  "function process killed",
  "database restarted",
  "database connections cut",
] as const;
export type SystemFault = typeof SYSTEM_FAULTS[number];

export interface Size {
  users: number;
  turns: number;
  seed: number;
}

export interface PlannedTurn {
  /** Unique, and the turn's request id. It is also the text that the user sends. */
  mark: string;
  fault?: TurnFault;
  streams: boolean;
  worksheet: boolean;
}

const MARK = /zq\d+[te]\d+z/g;

export function markOf(user: number, kind: "t" | "e", serial: number): string {
  return `zq${user}${kind}${serial}z`;
}

export function marksIn(text: string): string[] {
  return text.match(MARK) ?? [];
}

export function userOf(mark: string): number {
  return parseInt(mark.slice(2));
}

/** One list of turns a user. Half of them have a fault, dealt from a deck so that all kinds occur. */
export function planTurns({ users, turns, seed }: Size): PlannedTurn[][] {
  const random = new Random(seed, "turns");
  const plans = Array.from({ length: users }, (): PlannedTurn[] => []);
  let deck: (TurnFault | undefined)[] = [];
  for (let serial = 0; serial < turns; serial++) {
    if (deck.length === 0) {
      deck = random.shuffled(TURN_FAULTS.flatMap((fault) => [fault, undefined]));
    }
    const fault = deck.pop();
    plans[serial % users].push({
      mark: markOf(serial % users, "t", serial),
      fault,
      streams: random.below(2) === 0 || fault === "connection cut in mid-reply",
      worksheet: !fault && random.below(4) === 0,
    });
  }
  return plans;
}

const TURNS_PER_SYSTEM_FAULT = 80;

/** The system faults, by the number of finished turns after which each strikes. */
export function planSystemFaults({ turns, seed }: Size): Map<number, SystemFault> {
  const random = new Random(seed, "system");
  const count = Math.max(SYSTEM_FAULTS.length, Math.floor(turns / TURNS_PER_SYSTEM_FAULT));
  const faults = random.shuffled(
    Array.from({ length: count }, (_, index) => SYSTEM_FAULTS[index % SYSTEM_FAULTS.length]),
  );
  return new Map(
    faults.map((fault, index) => [Math.ceil(turns * (index + 1) / (count + 1)), fault]),
  );
}
