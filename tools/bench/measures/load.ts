/** Many users' streams at once, in one function process, against a slow model. */
import type { Pace } from "../answers.ts";
import { type Bench, interleave, range } from "../bench.ts";
import { Contender } from "../contender.ts";
import { each } from "../entries.ts";
import { comparisonTable, spread, sum } from "../report.ts";
import { CANVAS, longThreadTurn, type ScriptedTurn, TURNS_BEFORE_REWORDING } from "../script.ts";
import { copyUser } from "../storage.ts";
import { Thread } from "../thread.ts";

const TWO_SECONDS: Pace = { tokenMs: 50, callMs: 2000 };

/** Each stream's time, or nothing for one that failed. */
async function burst(threads: Thread[], turn: ScriptedTurn): Promise<(number | undefined)[]> {
  const { platform: { model }, entry } = threads[0].contender;
  model.fallback = (request) => entry.answer(turn, request, TWO_SECONDS, {});
  await Promise.all(threads.map(({ token }) => token));
  const ends = await Promise.allSettled(threads.map((thread) => thread.send(turn)));
  model.reset();
  const failure = ends.find((end) => end.status === "rejected");
  if (failure) console.error(failure.reason);
  return ends.map((end) => end.status === "fulfilled" ? end.value.totalMs : undefined);
}

export async function measureLoad({ platform, entries, warm, sizes }: Bench): Promise<string> {
  await using processes = new AsyncDisposableStack();
  const fresh = each((name) => processes.use(new Contender(platform, entries[name])));
  const warmUp = each((name) => new Thread(fresh[name]));
  await interleave(CANVAS.slice(0, 10), (name, turn) => warmUp[name].play(turn));

  // Our threads are half-way through a canvas. The peer's start empty, which is less work.
  const original = new Thread(warm.ours);
  await original.playAll(range(1, TURNS_BEFORE_REWORDING).map(longThreadTurn));
  const copies = await copyUser(platform.stack, original.userId, sizes.streams);
  const threads = each((name) =>
    copies.map(({ userId, threadId }) => new Thread(fresh[name], userId, threadId))
  );

  const turns = range(TURNS_BEFORE_REWORDING + 1, sizes.bursts).map(longThreadTurn);
  const bursts = await interleave(turns, (name, turn) => burst(threads[name], turn));
  const times = each((name) => bursts[name].flat().filter((ms) => ms !== undefined));
  return comparisonTable(`${sizes.streams} streams at once, ${sizes.bursts} times, 2 s model`, [
    ["Errors", each((name) => sum(bursts[name].map(({ length }) => length)) - times[name].length)],
    ...spread("Whole turn", times, (ms) => ms),
    ["Peak memory of the process, MB", each((name) => fresh[name].peakMegabytes())],
  ]);
}
