/** What the model billed each user, and so how many tokens the database should have settled. */
import type { Usage } from "../../shared/contract/messages.ts";

export interface TokenRange {
  least: number;
  most: number;
}

/** The calls of one turn or errand, with all of its retries. */
interface Bill extends TokenRange {
  user: number;
  /** What its reply said that it cost. A reply is stored together with its settlement. */
  told: number;
  /** A crash may have cost it the settlement of an attempt that was never answered. */
  excused: boolean;
}

/** For this long after a system fault, a call may still meet a dead connection. */
const AFTERMATH_MILLISECONDS = 1000;

export class Bills {
  readonly #all: Bill[] = [];
  /** A user does one thing at a time. */
  readonly #open = new Map<number, Bill>();
  #calmFrom = 0;

  /** Charges the user's calls to a new bill, until the result is disposed of. */
  open(user: number): Disposable {
    const excused = performance.now() < this.#calmFrom;
    const bill = { user, least: 0, most: 0, told: 0, excused };
    this.#all.push(bill);
    this.#open.set(user, bill);
    return { [Symbol.dispose]: () => void this.#open.delete(user) };
  }

  /** False if the user is doing nothing that could call the model. */
  charge(user: number, { least, most }: TokenRange): boolean {
    const bill = this.#open.get(user);
    if (!bill) return false;
    bill.least += least;
    bill.most += most;
    return true;
  }

  told(user: number, usage?: Usage): void {
    const bill = this.#open.get(user);
    if (bill && usage) bill.told = usage.prompt_tokens + usage.completion_tokens;
  }

  /** Excuses whatever is under way until the result is disposed of. */
  upheaval(): Disposable {
    this.#calmFrom = Infinity;
    for (const bill of this.#open.values()) bill.excused = true;
    return {
      [Symbol.dispose]: () => void (this.#calmFrom = performance.now() + AFTERMATH_MILLISECONDS),
    };
  }

  dueFrom(isUser: (user: number) => boolean): TokenRange {
    const due = { least: 0, most: 0 };
    for (const { least, most, told, excused } of this.#all.filter(({ user }) => isUser(user))) {
      due.least += Math.max(told, excused ? 0 : least);
      due.most += most;
    }
    return due;
  }
}
