/** One conversation, checked at every turn. Code decides when it ends. */
import { ApiError, ConnectionError, type ValueCanvasClient } from "../../shared/client/mod.ts";
import type { Fault, Finding } from "./checks/check.ts";
import { checkEnding } from "./checks/ending.ts";
import { checkTurn } from "./checks/mod.ts";
import type { ExaminerModel } from "./examiner_model.ts";
import { type ScoredFact, scoreFacts, settleDoubts } from "./facts.ts";
import { type Imported, importNotes, notesOf } from "./notes.ts";
import { type Canvas, isFinished } from "./observed.ts";
import type { Scenario } from "./scenarios.ts";
import { Session } from "./session.ts";
import type { Player, Turn } from "./turn.ts";

export const MAX_TURNS = 120;

export interface CheckedTurn extends Turn {
  findings: Finding[];
}

export interface Run {
  scenario: Scenario;
  startedAt: Date;
  imported?: Imported;
  turns: CheckedTurn[];
  /** Findings about the run as a whole. */
  ending: Finding[];
  canvas: Canvas;
  facts: ScoredFact[];
}

export interface RunOptions {
  client: ValueCanvasClient;
  player: Player;
  /** Settles the facts that code can call neither right nor wrong. */
  judge?: ExaminerModel;
  maxTurns?: number;
  /** Ends the run after the turn in hand, so that it is still reported. */
  signal?: AbortSignal;
  onTurn?(turn: CheckedTurn, number: number): void;
}

export function faultsIn(findings: readonly Finding[]): Fault[] {
  return findings.flatMap((finding) => "fault" in finding ? [finding.fault] : []);
}

export function findingsOf({ imported, turns, ending }: Run): Finding[] {
  return [...imported?.findings ?? [], ...turns.flatMap(({ findings }) => findings), ...ending];
}

async function converse(session: Session, run: Run, options: RunOptions): Promise<void> {
  const { player, maxTurns = MAX_TURNS, signal, onTurn } = options;
  const { turns, scenario } = run;
  const notes = notesOf(scenario);
  if (notes) run.imported = await importNotes(session, scenario);
  run.canvas = await session.read();
  while (!isFinished(run.canvas) && turns.length < maxTurns && !signal?.aborted) {
    const before = run.canvas;
    const move = await player.next(turns, before);
    const findings: Finding[] = [];
    const started = performance.now();
    const reply = await session.play(move, before, ({ code, message }) => {
      findings.push({ remark: "retried", detail: `${code}: ${message}` });
    });
    const seconds = (performance.now() - started) / 1000;
    run.canvas = await session.read();
    const turn = {
      move,
      reply,
      before,
      after: run.canvas,
      memory: session.memory,
      seconds,
      findings,
    };
    findings.push(...checkTurn({ scenario, turn, earlier: turns, notes }));
    turns.push(turn);
    onTurn?.(turn, turns.length);
    if (faultsIn(findings).includes("stall")) return;
  }
}

/** A failure of the agent is a finding. Any other, such as the player's model, is thrown. */
export async function examine(scenario: Scenario, options: RunOptions): Promise<Run> {
  const run: Run = {
    scenario,
    startedAt: new Date(),
    turns: [],
    ending: [],
    canvas: {},
    facts: [],
  };
  const session = new Session(options.client);
  await session.begin();
  let exported: string | undefined;
  try {
    await converse(session, run, options);
    if (isFinished(run.canvas)) exported = await session.exportMarkdown();
  } catch (error) {
    if (!(error instanceof ApiError || error instanceof ConnectionError)) throw error;
    run.ending.push({ fault: "api_error", detail: error.message });
  } finally {
    await session.end().catch((error: Error) => {
      run.ending.push({ fault: "api_error", detail: `Deleting the canvas: ${error.message}` });
    });
  }
  run.facts = scoreFacts(scenario, run.turns, run.canvas);
  if (options.judge && !options.signal?.aborted) {
    run.facts = await settleDoubts(options.judge, run.facts, run.canvas);
  }
  run.ending.push(...checkEnding({ ...run, turns: run.turns.length, exported }));
  return run;
}
