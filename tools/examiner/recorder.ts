/** A loopback relay between the agent and its model that keeps what the model wrote. */
import { createParser } from "eventsource-parser";
import type { ChatCompletion, ChatCompletionChunk } from "openai/resources/chat/completions";

export interface Recorder extends AsyncDisposable {
  /** Give this to the agent as its OPENAI_BASE_URL. */
  url: string;
  /** The text of each answer since the last call, in order. */
  take(): string[];
}

/** Some providers send content as a list of parts. */
function textOf(content: string | { text?: string }[] | null | undefined): string {
  return Array.isArray(content) ? content.map(({ text }) => text ?? "").join("") : content ?? "";
}

export function startRecorder(baseUrl: string): Recorder {
  const outputs: string[] = [];

  function keepStream(): TransformStream<Uint8Array, Uint8Array> {
    const index = outputs.push("") - 1;
    const decoder = new TextDecoder();
    const parser = createParser({
      onEvent({ data }): void {
        if (data === "[DONE]") return;
        const { choices } = JSON.parse(data) as Partial<ChatCompletionChunk>;
        outputs[index] += textOf(choices?.[0]?.delta?.content);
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
    const init = { status: response.status, headers };
    if (!response.ok) return new Response(response.body, init);
    if (!headers["Content-Type"].includes("json")) {
      return new Response(response.body?.pipeThrough(keepStream()), init);
    }
    const whole = await response.json() as Partial<ChatCompletion>;
    outputs.push(textOf(whole.choices?.[0]?.message?.content));
    return Response.json(whole);
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    take: () => outputs.splice(0),
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
