/** A loopback relay between the agent and its model that keeps what the model wrote. */
import { createParser } from "eventsource-parser";
import type { ChatCompletionChunk } from "openai/resources/chat/completions";

export interface Recorder extends AsyncDisposable {
  /** Give this to the agent as its OPENAI_BASE_URL. */
  url: string;
  /** The text of each answer since the last call, in order. */
  take(): string[];
}

export function startRecorder(baseUrl: string): Recorder {
  const outputs: string[] = [];

  function keep(): TransformStream<Uint8Array, Uint8Array> {
    const index = outputs.push("") - 1;
    const decoder = new TextDecoder();
    const parser = createParser({
      onEvent({ data }): void {
        if (data === "[DONE]") return;
        const { choices } = JSON.parse(data) as Partial<ChatCompletionChunk>;
        outputs[index] += choices?.[0]?.delta?.content ?? "";
      },
    });
    return new TransformStream({
      transform(bytes, controller): void {
        parser.feed(decoder.decode(bytes, { stream: true }));
        controller.enqueue(bytes);
      },
    });
  }

  const options = { hostname: "127.0.0.1", port: 0, onListen: (): void => {} };
  const server = Deno.serve(options, async (request) => {
    const response = await fetch(baseUrl.replace(/\/+$/, "") + new URL(request.url).pathname, {
      method: "POST",
      headers: {
        "Authorization": request.headers.get("Authorization") ?? "",
        "Content-Type": "application/json",
      },
      body: await request.text(),
    });
    const headers = { "Content-Type": response.headers.get("Content-Type") ?? "" };
    const body = response.ok ? response.body?.pipeThrough(keep()) : response.body;
    return new Response(body, { status: response.status, headers });
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    take: () => outputs.splice(0),
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
