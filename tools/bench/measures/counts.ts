/** What a canvas takes in model calls, tokens, round trips and bytes. None of it depends on speed. */
import assert from "node:assert/strict";
import { FUNCTIONS_DIR } from "../../local/paths.ts";
import type { Bench } from "../bench.ts";
import { Contender } from "../contender.ts";
import { countPromptTokens, tokensAfterPrefix } from "../prompt_size.ts";
import { startRelay, type Traffic } from "../relay.ts";
import { figure, median, sum, table } from "../report.ts";
import { CANVAS } from "../script.ts";
import { OUR_SCHEMAS, rowBytes } from "../storage.ts";
import { type Played, Thread } from "../thread.ts";

async function count(
  { platform, entries }: Bench,
  name: "ours" | "peer",
): Promise<{ counts: Record<string, number>; prompts: unknown[] }> {
  const { stack, databaseUrl } = platform;
  const [setting, url, schemas] = name === "ours"
    ? ["SUPABASE_URL", stack.url, OUR_SCHEMAS]
    : ["SUPABASE_DB_URL", databaseUrl, ["peer"]];
  using relay = await startRelay(url);
  await using contender = new Contender(platform, entries[name], { [setting]: relay.url });
  // The first turn also opens connections and fetches the signing keys.
  await new Thread(contender).play(CANVAS[0]);
  relay.take();

  const bytesBefore = await rowBytes(stack, schemas);
  const thread = new Thread(contender);
  const played: (Played & Traffic)[] = [];
  for (const turn of CANVAS) played.push({ ...await thread.play(turn), ...relay.take() });
  const tokens = played.map(({ requests }) => countPromptTokens(requests));
  const fresh = played.slice(1).map(({ requests }, index) =>
    sum(requests.map((request, call) => tokensAfterPrefix(played[index].requests[call], request)))
  );
  const counts = {
    "Model calls a message, most": Math.max(...played.map(({ requests }) => requests.length)),
    "Model calls a canvas": sum(played.map(({ requests }) => requests.length)),
    "Prompt tokens a message, median": median(tokens),
    "Prompt tokens a message, most": Math.max(...tokens),
    "Prompt tokens a canvas": sum(tokens),
    "Outside the prefix shared with the call before, median tokens": median(fresh),
    "Outside that prefix, tokens a canvas": tokens[0] + sum(fresh),
    "Database round trips a turn, median": median(
      played.map(({ roundTrips }) => roundTrips.length),
    ),
    "Database to function, KB a canvas": sum(played.map((turn) => turn.bytesFromDatabase)) / 1000,
    "Function to client, KB a canvas": sum(played.map(({ bytes }) => bytes)) / 1000,
    "Stored rows, KB a canvas": (await rowBytes(stack, schemas) - bytesBefore) / 1000,
  };
  const prompts = played.flatMap(({ requests }) => requests)
    .map(({ body }) => [body.response_format, body.messages]);
  return { counts, prompts };
}

/** What the live draft adds: the workspace fetches the document again when Realtime tells it to. */
async function describeLiveDraft({ platform, entries }: Bench): Promise<string> {
  await using functions = new Contender(platform, { ...entries.ours, dir: FUNCTIONS_DIR });
  const thread = new Thread(functions);
  const [{ data: { doc_id = "" } }] = await thread.playAll(CANVAS);
  const document = JSON.stringify(await (await thread.client()).getDocument(doc_id));
  const [{ events }] = await platform.stack.sql<{ events: number }>(
    "select count(*)::integer as events from realtime.messages where topic = $1",
    [`user:${thread.userId}`],
  );
  const kilobytes = figure(new Blob([document]).size / 1000);
  return `Our canvas sends ${events} Realtime events, and the finished document is ${kilobytes} KB of JSON.`;
}

export async function measureCounts(bench: Bench): Promise<string> {
  const [ours, peer] = [await count(bench, "ours"), await count(bench, "peer")];
  assert.deepEqual(peer.prompts, ours.prompts, "The peer no longer sends our prompts");
  const counts = table(
    [`A canvas of ${CANVAS.length} turns`, "Ours", "Peer"],
    Object.entries(ours.counts).map((
      [label, count],
    ) => [label, figure(count), figure(peer.counts[label])]),
  );
  return `${counts}\n\n${await describeLiveDraft(bench)}`;
}
