/** One user's conversation with a contender, timed from the client's side. */
import { EventSourceParserStream } from "eventsource-parser/stream";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import type { ReplyData } from "../../shared/contract/messages.ts";
import type { ModelRequest } from "../mock_model/mod.ts";
import { answerTo, type CallTimes, INSTANT, modelTokensOf, type Pace } from "./answers.ts";
import type { Contender } from "./contender.ts";
import type { ScriptedTurn } from "./script.ts";

interface Frame {
  content?: string;
  custom_data?: Partial<ReplyData>;
  error?: unknown;
}

export interface Heard {
  totalMs: number;
  firstWordAt: number;
  endedAt: number;
  bytes: number;
  data: Partial<ReplyData>;
}

export interface Played extends Heard {
  turn: ScriptedTurn;
  requests: ModelRequest[];
  /** The whole turn, less the time from the model's call to its last token of reply. */
  addedMs: number;
  /** From the model's first token of reply to the client's. */
  firstWordMs: number;
  /** From the model's last token of reply to the end of the client's stream. */
  tailMs: number;
}

export class Thread {
  readonly contender: Contender;
  readonly userId: string;
  threadId?: string;
  readonly token: Promise<string>;

  constructor(contender: Contender, userId: string = crypto.randomUUID(), threadId?: string) {
    this.contender = contender;
    this.userId = userId;
    this.threadId = threadId;
    const exp = Math.floor(Date.now() / 1000) + 3600;
    this.token = contender.platform.stack.tokens.sign({ sub: userId, role: "authenticated", exp });
  }

  /** Scripts the model and sends the message. One turn at a time, over all threads. */
  async play(turn: ScriptedTurn, pace: Pace = INSTANT): Promise<Played> {
    const { model } = this.contender.platform;
    const times: CallTimes = {};
    model.fallback = () => answerTo(turn, pace, times);
    const heard = await this.send(turn);
    const { called = NaN, firstWord = NaN, lastWord = NaN } = times;
    return {
      ...heard,
      turn,
      requests: model.requests.splice(0),
      addedMs: heard.totalMs - (lastWord - called),
      firstWordMs: heard.firstWordAt - firstWord,
      tailMs: heard.endedAt - lastWord,
    };
  }

  async playAll(turns: Iterable<ScriptedTurn>): Promise<Played[]> {
    const played: Played[] = [];
    for (const turn of turns) played.push(await this.play(turn));
    return played;
  }

  /** Throws unless the stream ends properly and holds the model's whole reply. */
  async send({ message, reply }: ScriptedTurn): Promise<Heard> {
    const { origin, entry } = this.contender;
    const url = `${await origin}/${entry.functionName}`;
    const headers = { Authorization: `Bearer ${await this.token}`, "Accept-Encoding": "identity" };
    const body = JSON.stringify({ message, thread_id: this.threadId });
    const [firstWord] = modelTokensOf(reply);
    const heard = { firstWordAt: NaN, bytes: 0, data: {} };
    let text = "";
    let ended = false;

    const startedAt = performance.now();
    const response = await fetch(url, { method: "POST", headers, body });
    if (!response.ok || !response.body) throw this.#failure(message, await response.text());
    const events = response.body.pipeThrough(new TextDecoderStream())
      .pipeThrough(new EventSourceParserStream());
    for await (const { data } of events) {
      heard.bytes += `data: ${data}\n\n`.length;
      ended = data === "[DONE]";
      const frame: Frame = ended ? {} : JSON.parse(data);
      if (frame.error) throw this.#failure(message, data);
      Object.assign(heard.data, frame.custom_data);
      this.threadId ??= frame.custom_data?.thread_id;
      text += frame.content ?? "";
      // The floor relays the model's JSON as it is.
      const spoke = text.startsWith(firstWord) || text.includes(`"reply":"${firstWord}`);
      if (spoke && Number.isNaN(heard.firstWordAt)) heard.firstWordAt = performance.now();
    }
    const endedAt = performance.now();
    if (!ended || !text.includes(reply)) {
      throw this.#failure(message, text);
    }
    return { ...heard, endedAt, totalMs: endedAt - startedAt };
  }

  /** For our other functions, where the contender serves them all. */
  async client(): Promise<ValueCanvasClient> {
    return new ValueCanvasClient({
      url: await this.contender.origin,
      apiKey: this.contender.platform.stack.publishableKey,
      accessToken: await this.token,
      // There is no gateway to take the prefix off.
      fetch: (url, request) => fetch(String(url).replace("/functions/v1", ""), request),
    });
  }

  #failure(message: string, answer: string): Error {
    const { entry, log } = this.contender;
    return new Error(`${entry.functionName} answered "${message}" with: ${answer}\n${log}`);
  }
}
