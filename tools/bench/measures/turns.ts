/** The time that each contender adds to a turn, with a model that takes none, and with one that does. */
import { INSTANT, type Pace } from "../answers.ts";
import { type Bench, interleave, range } from "../bench.ts";
import { type Each, each } from "../entries.ts";
import { comparisonTable, spread, sum } from "../report.ts";
import { CANVAS, type ScriptedTurn } from "../script.ts";
import { type Played, Thread } from "../thread.ts";

const STREAMING: Pace = { tokenMs: 10, callMs: 0 };
const ONE_SECOND: Pace = { tokenMs: 10, callMs: 1000 };

type Sample = Played & { cpuMs: number };

async function playCanvas(
  { warm }: Bench,
  pace: Pace,
  turns: readonly ScriptedTurn[] = CANVAS,
): Promise<Each<Sample[]>> {
  const threads = each((name) => new Thread(warm[name]));
  return await interleave(turns, async (name, turn) => {
    const cpuBefore = warm[name].cpuMs();
    const played = await threads[name].play(turn, pace);
    return { ...played, cpuMs: warm[name].cpuMs() - cpuBefore };
  });
}

export async function measureTurns(bench: Bench): Promise<string> {
  const canvases: Each<Sample[]>[] = [];
  for (const _ of range(1, bench.sizes.canvases)) canvases.push(await playCanvas(bench, INSTANT));
  const samples = each((name) => canvases.flatMap((canvas) => canvas[name]));
  const count = samples.ours.length;
  return comparisonTable(`Instant model, ${count} turns`, [
    ...spread("Time added", samples, ({ addedMs }) => addedMs),
    ...spread("Whole turn", samples, ({ totalMs }) => totalMs),
    ["Function CPU, mean ms", each((name) => sum(samples[name].map(({ cpuMs }) => cpuMs)) / count)],
  ]);
}

export async function measureStreaming(bench: Bench): Promise<string> {
  const streaming = await playCanvas(bench, STREAMING);
  const slow = await playCanvas(bench, ONE_SECOND, CANVAS.slice(0, bench.sizes.slowTurns));
  const firstWord = ({ firstWordMs }: Sample): number => firstWordMs;
  return comparisonTable(`A token every ${STREAMING.tokenMs} ms`, [
    ...spread(`First word, ${streaming.ours.length} replies`, streaming, firstWord),
    ...spread(`Reply's end to stream's end, 1 s model`, slow, ({ tailMs }) => tailMs),
  ]);
}
