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
  "guest moves to an account during the turn",
  "guest moves to an account, and the answer is lost",
  "turn's start stalls until it is given up",
  "commit stalls until the lease has lapsed",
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
  "database slowed",
] as const;
export type SystemFault = typeof SYSTEM_FAULTS[number];

/** What an owner does between turns. */
export const ERRANDS = [
  "import, accept and reject",
  "restore",
  "write and edit copy",
  "export the account",
  "delete an account",
  "delete a guest during a turn",
] as const;
export type Errand = typeof ERRANDS[number];

/** Each strikes one database call of an errand. */
export const ERRAND_FAULTS = ["errand's call refused once", "errand's answer lost"] as const;
export type ErrandFault = typeof ERRAND_FAULTS[number];

export const FAULTS = [...SYSTEM_FAULTS, ...TURN_FAULTS, ...ERRAND_FAULTS] as const;
export type Fault = typeof FAULTS[number];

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
  /** What follows the turn. */
  errand?: { name: Errand; fault?: ErrandFault };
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

const TURNS_PER_ERRAND = 10;

/** Deals from a deck with `blanks` blanks to each card, so that all kinds occur in a short run. */
function dealer<Card>(
  random: Random,
  cards: readonly Card[],
  blanks: number,
): () => Card | undefined {
  let deck: (Card | undefined)[] = [];
  return () => {
    if (deck.length === 0) {
      deck = random.shuffled([
        ...cards,
        ...Array.from<undefined>({ length: cards.length * blanks }),
      ]);
    }
    return deck.pop();
  };
}

/** One list of turns a user. Half of the turns have a fault, and half of the errands. */
export function planTurns({ users, turns, seed }: Size): PlannedTurn[][] {
  const random = new Random(seed, "turns");
  const plans = Array.from({ length: users }, (): PlannedTurn[] => []);
  const nextFault = dealer(random, TURN_FAULTS, 1);
  const nextErrand = dealer(random, ERRANDS, TURNS_PER_ERRAND - 1);
  const nextErrandFault = dealer(random, ERRAND_FAULTS, 1);
  for (let serial = 0; serial < turns; serial++) {
    const [fault, name] = [nextFault(), nextErrand()];
    plans[serial % users].push({
      mark: markOf(serial % users, "t", serial),
      fault,
      streams: random.below(2) === 0 || fault === "connection cut in mid-reply",
      worksheet: !fault && random.below(4) === 0,
      errand: name && { name, fault: nextErrandFault() },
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
