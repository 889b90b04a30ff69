/** The client against a scripted loopback server. These run on Deno, and bundled, on Node 20. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { ValueCanvasClient } from "../../shared/client/mod.ts";

const TEXT = "Café 你好 🚀";
const IDS = { thread_id: "thread", doc_id: "doc" };
const frame = (content: string, custom_data = {}) => JSON.stringify({ content, custom_data });
const FRAMES = [
  frame("", IDS),
  ...["Café ", "你好 ", "🚀"].map((piece) => frame(piece)),
  frame("", { ...IDS, asking: { kind: "nothing" } }),
  "[DONE]",
];
const sse = (frames: string[], end = "\n") =>
  frames.map((data) => `data: ${data}${end}${end}`).join("");

type Answer = (response: ServerResponse) => unknown;
const sends = (body: string, status = 200): Answer => (response) =>
  response.writeHead(status).end(body);
const refuses = (status: number, code: string) =>
  sends(JSON.stringify({ error: { code, message: `It is ${code}`, retryable: true } }), status);
const stalls: Answer = (response) => response.write(sse(FRAMES.slice(0, 2)));
const breaksOff: Answer = (response) =>
  response.write(sse(FRAMES.slice(0, 2)), () => response.destroy());

/** Gives each request the next answer. */
async function withServer(answers: Answer[], options: object, use) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const closed = new Promise((resolve) => response.once("close", resolve));
    const { url, headers } = request;
    requests.push({ url, headers, closed, body: JSON.parse(await text(request) || "null") });
    answers[requests.length - 1](response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}/`;
  try {
    await use(new ValueCanvasClient({ url, apiKey: "key", ...options }), requests);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

async function streamed(client: ValueCanvasClient) {
  const events = [];
  for await (const event of client.stream({ message: "Hello" })) events.push(event);
  return events;
}

export const CASES: Record<string, () => Promise<void>> = {
  async "text is the same however it is split, with pings and any line ending"() {
    for (const end of ["\n", "\r\n"]) {
      const bytes = Buffer.from(sse(FRAMES.flatMap((data) => ['{"ping":true}', data]), end));
      for (const size of [1, 2, 3, 7, bytes.length]) {
        // A socket may join small writes, so the reads are made here.
        const reads = function* () {
          for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
        };
        const fetch = () => Promise.resolve(new Response(ReadableStream.from(reads())));
        const events = await streamed(
          new ValueCanvasClient({ url: "http://127.0.0.1", apiKey: "key", fetch }),
        );
        assert.deepEqual(events.map(({ type }) => type), ["start", "text", "text", "text", "done"]);
        assert.equal(events.map((event) => event.text ?? "").join(""), TEXT);
        assert.equal(events.at(-1).message.content, TEXT);
      }
    }
  },

  async "a stream that is cut, anywhere and in any way, is a failure"() {
    const cuts = FRAMES.map((_, count) => sends(sse(FRAMES.slice(0, count))));
    for (
      const answer of [...cuts, breaksOff, stalls, sends(sse(["[DONE]"])), sends(sse(["<p>"]))]
    ) {
      await withServer(
        [answer],
        { retries: 0, silenceSeconds: 0.05 },
        (client) => assert.rejects(streamed(client), { name: "ConnectionError" }),
      );
    }
  },

  "a cut stream is retried with its request id, for as long as its turn is busy": () =>
    withServer(
      [breaksOff, refuses(409, "thread_busy"), refuses(409, "thread_busy"), sends(sse(FRAMES))],
      { retries: 1 },
      async (client, requests) => {
        assert.equal((await streamed(client)).at(-1).message.content, TEXT);
        const [{ body }] = requests;
        assert.match(body.request_id, /^[0-9a-f]{32}$/);
        assert.deepEqual(requests.map((request) => request.body), Array(4).fill(body));
      },
    ),

  "invoke is retried with its request id, and then gives up": () =>
    withServer(
      [sends("", 546), refuses(503, "store_unavailable")],
      { retries: 1 },
      async (client, requests) => {
        await assert.rejects(client.invoke({ message: "Hello" }), { code: "store_unavailable" });
        assert.deepEqual(requests[1].body, requests[0].body);
      },
    ),

  "a refusal or an error frame is an ApiError, and is not retried": () =>
    withServer(
      [
        refuses(429, "rate_limited"),
        sends(
          sse([FRAMES[0], JSON.stringify({ error: { code: "model_failed", ...IDS } }), "[DONE]"]),
        ),
      ],
      {},
      async (client) => {
        const refusal = { name: "ApiError", status: 429, message: "It is rate_limited" };
        await assert.rejects(streamed(client), refusal);
        await assert.rejects(streamed(client), { code: "model_failed", details: IDS });
      },
    ),

  "aborting, or leaving the loop, closes the connection and spoils no later call": () =>
    withServer([stalls, stalls, sends(sse(FRAMES))], {}, async (client, requests) => {
      const stop = new AbortController();
      await assert.rejects(async () => {
        for await (const _ of client.stream({ message: "Hello" }, stop)) stop.abort();
      }, { name: "AbortError" });
      for await (const _ of client.stream({ message: "Hello" })) break;
      await Promise.all(requests.map(({ closed }) => closed));
      assert.equal((await streamed(client)).at(-1).type, "done");
    }),

  "the token is asked for each time, and an id stays one path segment": () => {
    const tokens = ["first", "second"];
    const options = { accessToken: () => tokens.shift(), userId: "a&b=c" };
    return withServer([sends("{}"), sends("<html>")], options, async (client, requests) => {
      await client.getDocument("a/b?c");
      await assert.rejects(client.info(), /not JSON; is the URL right/);
      for (const id of ["", ".", ".."]) {
        await assert.rejects(client.getSection("doc", id), { code: "invalid_request" });
      }
      assert.deepEqual(requests.map(({ url, headers }) => [url, headers.authorization]), [
        ["/functions/v1/documents/a%2Fb%3Fc?user_id=a%26b%3Dc", "Bearer first"],
        ["/functions/v1/info?user_id=a%26b%3Dc", "Bearer second"],
      ]);
    });
  },
};
