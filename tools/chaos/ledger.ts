/** What the clients were told, to hold against the database afterwards. */
import type { AiMessage } from "../../shared/contract/messages.ts";
import { Bills, type TokenRange } from "./bills.ts";
import { type Errand, type Fault, marksIn, userOf } from "./plan.ts";

export interface ToldTurn {
  mark: string;
  /** Every answer to its request id. A turn that was stopped should have none. */
  replies: AiMessage[];
  stopped: boolean;
  /** Whether any answer showed that the message had been stored. */
  received: boolean;
  /** Whether the message was the mark itself, rather than a button. */
  typed: boolean;
}

export interface SectionKey {
  doc_id: string;
  section_id: string;
}

/** A draft that was saved with `mark` in it, by hand or by a restore. */
export interface ToldEdit extends SectionKey {
  mark: string;
  version: number;
  /** A restore has since taken it out of the draft, so only a revision has it. */
  undone?: boolean;
}

/** Its text is `mark`. */
export interface ToldSuggestion extends SectionKey {
  mark: string;
  fate: "waiting" | "accepted" | "rejected";
}

/** A piece of copy whose text is `mark`. */
export interface ToldCopy {
  mark: string;
  doc_id: string;
  version: number;
}

export const VIOLATIONS = [
  "lost",
  "doubled",
  "crossed",
  "stuck",
  "unstopped",
  "revisions",
  "suggestions",
  "usage",
  "storage",
  "remains",
  "unexpected",
] as const;
export type Violation = typeof VIOLATIONS[number];

export class Ledger {
  turns: ToldTurn[] = [];
  edits: ToldEdit[] = [];
  suggestions: ToldSuggestion[] = [];
  copy: ToldCopy[] = [];
  readonly bills = new Bills();
  /** What the model billed the users who are left, and what the audit found settled. */
  tokens?: TokenRange & { settled: number };
  /** Each user's number, by every id that they have had. */
  readonly numbers = new Map<string, number>();
  /** The ids of guests who have moved, and of deleted users. */
  readonly goneIds = new Set<string>();
  readonly deletedUsers = new Set<number>();
  /** The errands that were done and the faults that did strike, and how often. */
  readonly errands = new Map<Errand, number>();
  readonly faults = new Map<Fault, number>();
  readonly violations: { kind: Violation; what: string }[] = [];
  retries = 0;

  struck(fault: Fault): void {
    this.faults.set(fault, (this.faults.get(fault) ?? 0) + 1);
  }

  ran(errand: Errand): void {
    this.errands.set(errand, (this.errands.get(errand) ?? 0) + 1);
  }

  /** What this user was told no longer holds: nothing of theirs may be left. */
  deleted(user: number, id: string): void {
    this.deletedUsers.add(user);
    this.goneIds.add(id);
    const isOthers = ({ mark }: { mark: string }): boolean => userOf(mark) !== user;
    this.turns = this.turns.filter(isOthers);
    this.edits = this.edits.filter(isOthers);
    this.suggestions = this.suggestions.filter(isOthers);
    this.copy = this.copy.filter(isOthers);
  }

  found(kind: Violation, what: string): void {
    this.violations.push({ kind, what });
  }

  /** Reports any other user's mark in something that belongs to `user`. */
  requireOwn(user: number, text: string, where: string): void {
    const foreign = marksIn(text).find((mark) => userOf(mark) !== user);
    if (foreign) this.found("crossed", `${foreign} is in ${where} of user ${user}`);
  }
}
