/** What the clients were told, to hold against the database afterwards. */
import type { AiMessage } from "../../shared/contract/messages.ts";
import { marksIn, type SystemFault, type TurnFault, userOf } from "./plan.ts";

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

export interface ToldEdit {
  mark: string;
  doc_id: string;
  section_id: string;
}

export const VIOLATIONS = [
  "lost",
  "doubled",
  "crossed",
  "stuck",
  "unstopped",
  "unexpected",
] as const;
export type Violation = typeof VIOLATIONS[number];

export class Ledger {
  readonly turns: ToldTurn[] = [];
  readonly edits: ToldEdit[] = [];
  /** The faults that did strike, and how often. */
  readonly faults = new Map<TurnFault | SystemFault, number>();
  readonly violations: { kind: Violation; what: string }[] = [];
  retries = 0;

  struck(fault: TurnFault | SystemFault): void {
    this.faults.set(fault, (this.faults.get(fault) ?? 0) + 1);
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
