/** Many users' streams at once, in one function process, against a slow model. */
import { answerTo, type Pace } from "../answers.ts";
import { type Bench, interleave, range } from "../bench.ts";
import { Contender } from "../contender.ts";
import { each } from "../entries.ts";
import { countPromptTokens } from "../prompt_size.ts";
import { comparisonTable, spread } from "../report.ts";
import { CANVAS, longThreadTurn, type ScriptedTurn, TURNS_BEFORE_REWORDING } from "../script.ts";
import { copyPeerThread, copyUser } from "../storage.ts";
import { Thread } from "../thread.ts";

const TWO_SECONDS: Pace = { tokenMs: 50, callMs: 2000 };

interface Burst {
  /** Of the streams that did not fail. */
  times: number[];
  promptTokens: number;
}

async function burst(threads: Thread[], turn: ScriptedTurn): Promise<Burst> {
  const { model } = threads[0].contender.platform;
  model.fallback = () => answerTo(turn, TWO_SECONDS);
  await Promise.all(threads.map(({ token }) => token));
  const ends = await Promise.allSettled(threads.map((thread) => thread.send(turn)));
  const promptTokens = countPromptTokens(model.requests.slice(0, 1));
  model.reset();
  const failure = ends.find((end) => end.status === "rejected");
  if (failure) console.error(failure.reason);
  const times = ends.flatMap((end) => end.status === "fulfilled" ? end.value.totalMs : []);
  return { times, promptTokens };
}

export async function measureLoad({ platform, entries, warm, sizes }: Bench): Promise<string> {
  await using processes = new AsyncDisposableStack();
  const fresh = each((name) => processes.use(new Contender(platform, entries[name])));
  const warmUp = each((name) => new Thread(fresh[name]));
  await interleave(CANVAS.slice(0, 10), (name, turn) => warmUp[name].play(turn));

  // Every thread is half-way through a canvas.
  const [ours, peer] = [new Thread(warm.ours), new Thread(warm.peer)];
  for (const original of [ours, peer]) {
    await original.playAll(range(1, TURNS_BEFORE_REWORDING).map(longThreadTurn));
  }
  const copies = await copyUser(platform.stack, ours.userId, sizes.streams);
  await copyPeerThread(platform.stack, peer, copies);
  const threads = each((name) =>
    copies.map(({ userId, threadId }) => new Thread(fresh[name], userId, threadId))
  );

  const turns = range(TURNS_BEFORE_REWORDING + 1, sizes.bursts).map(longThreadTurn);
  const bursts = await interleave(turns, (name, turn) => burst(threads[name], turn));
  const times = each((name) => bursts[name].flatMap(({ times }) => times));
  return comparisonTable(`${sizes.streams} streams at once, ${sizes.bursts} times, 2 s model`, [
    ["Errors", each((name) => sizes.streams * sizes.bursts - times[name].length)],
    ["Prompt tokens of a stream", each((name) => bursts[name][0].promptTokens)],
    ...spread("Whole turn", times, (ms) => ms),
    ["Peak memory of the process, MB", each((name) => fresh[name].peakMegabytes())],
  ]);
}
