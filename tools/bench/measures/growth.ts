/** A late turn beside an early one, and the same again in a database full of other canvases. */
import { type Bench, range, rotated } from "../bench.ts";
import { Contender } from "../contender.ts";
import { FUNCTIONS_DIR } from "../../local/paths.ts";
import { type ExplainedCall, rowsRead, startExplainer, useAndDeleteCanvas } from "../plans.ts";
import { countPromptTokens } from "../prompt_size.ts";
import { figure, median, percentile, ratio, table } from "../report.ts";
import { CANVAS, longThreadTurn } from "../script.ts";
import { copyUser, diskBytes } from "../storage.ts";
import { type Played, Thread } from "../thread.ts";

const EARLY_TURN = 50;
/** The samples for a turn are this many turns around it. */
const WINDOW = 28;

/** A thread that is about to play the turns around `turn`. */
interface Lane {
  thread: Thread;
  turn: number;
}

async function laneAt(contender: Contender, turn: number): Promise<Lane> {
  const thread = new Thread(contender);
  for (const number of range(1, turn - WINDOW / 2 - 1)) await thread.play(longThreadTurn(number));
  return { thread, turn };
}

async function copyOf({ thread: { contender, userId }, turn }: Lane): Promise<Lane> {
  const [copy] = await copyUser(contender.platform.stack, userId, 1);
  return { thread: new Thread(contender, copy.userId, copy.threadId), turn };
}

async function playWindows(lanes: Lane[]): Promise<Played[][]> {
  const samples = lanes.map((): Played[] => []);
  for (const round of range(0, WINDOW)) {
    for (const lane of rotated(lanes, round)) {
      const turn = longThreadTurn(lane.turn - WINDOW / 2 + round);
      samples[lanes.indexOf(lane)].push(await lane.thread.play(turn));
    }
  }
  return samples;
}

function compare(who: string, early: Played[], late: Played[]): string[][] {
  const row = (label: string, of: (played: Played[]) => number): string[] => [
    `${who}, ${label}`,
    figure(of(early)),
    figure(of(late)),
    ratio(of(late), of(early)),
  ];
  const times = (played: Played[]): number[] => played.map(({ totalMs }) => totalMs);
  return [
    row("median ms", (played) => median(times(played))),
    row("p95 ms", (played) => percentile(times(played), 95)),
    row("prompt tokens", (played) => countPromptTokens(played[WINDOW / 2].requests)),
  ];
}

/** Every RPC of a canvas's life, as Postgres explains it. Only a small table may be read whole. */
async function plansTable({ platform, entries }: Bench, { thread, turn }: Lane): Promise<string> {
  await using explainer = await startExplainer(platform.databaseUrl, platform.stack.url);
  const entry = { ...entries.ours, dir: FUNCTIONS_DIR };
  await using functions = new Contender(platform, entry, { SUPABASE_URL: explainer.url });
  const watched = new Thread(functions, thread.userId, thread.threadId);
  await watched.playAll(range(turn + WINDOW / 2, 7).map(longThreadTurn));
  await useAndDeleteCanvas(watched);
  const row = ([rpc, calls]: [string, ExplainedCall[]]): string[] => {
    const whole = calls.flatMap(({ scans }) => scans).filter(({ sequential }) => sequential);
    return [
      `\`${rpc}\``,
      figure(Math.max(...calls.map((call) => rowsRead([call])))),
      [...new Set(whole.map(({ table }) => `\`${table}\``))].join(", ") || "none",
    ];
  };
  const head = [`RPC, on a thread past turn ${turn}`, "Most rows read", "Sequential scans"];
  return table(head, Array.from(Map.groupBy(explainer.take(), ({ rpc }) => rpc), row));
}

export async function measureGrowth(bench: Bench): Promise<string> {
  const { platform: { stack }, warm, sizes: { lateTurn, otherCanvases } } = bench;
  const lanesOf = async (contender: Contender): Promise<Lane[]> => [
    await laneAt(contender, EARLY_TURN),
    await laneAt(contender, lateTurn),
  ];
  const lanes = await lanesOf(warm.ours);
  const again = [await copyOf(lanes[0]), await copyOf(lanes[1])];
  const ours = await playWindows(lanes);

  const finished = new Thread(warm.ours);
  await finished.playAll(CANVAS);
  const bytesBefore = await diskBytes(stack);
  // The vacuuming of all these canvases would otherwise all fall in the seconds that are measured.
  await stack.exec("alter system set autovacuum = off");
  await stack.exec("select pg_reload_conf()");
  // Neither is timed, so the peer's threads grow while the database fills.
  const [peerLanes] = await Promise.all([
    lanesOf(warm.peer),
    copyUser(stack, finished.userId, otherCanvases),
  ]);
  await stack.exec("checkpoint");
  const bytesEach = (await diskBytes(stack) - bytesBefore) / otherCanvases;
  const among = await playWindows(again);
  const peer = await playWindows(peerLanes);

  const others = `${figure(otherCanvases)} other canvases`;
  return [
    table(["Instant model", `Turn ${EARLY_TURN}`, `Turn ${lateTurn}`, "Ratio"], [
      ...compare("Ours", ours[0], ours[1]),
      ...compare(`Ours among ${others}`, among[0], among[1]).slice(0, 2),
      ...compare("Peer", peer[0], peer[1]),
    ]),
    `The ${others} take ${figure(bytesEach / 1000)} KB each on disk, indexes included.`,
    "Autovacuum is off from the moment that those canvases are copied in.",
    await plansTable(bench, again[1]),
  ].join("\n\n");
}
