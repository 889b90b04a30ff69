import { decodeFrame, encodeFrame, type Frame } from "./frames.ts";

/** Until when a token may receive a topic, in epoch milliseconds, or why it may not. */
export type Verdict = { until: number } | { refusal: string };
export type Authorize = (token: string, topic: string) => Promise<Verdict>;

interface Channel {
  join: Frame;
  expiry: ReturnType<typeof setTimeout>;
}

const PREFIX = "realtime:";
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** One WebSocket and the channels that it has joined. */
export class Subscriber {
  readonly #socket: WebSocket;
  readonly #protocol: string;
  readonly #authorize: Authorize;
  readonly #channels = new Map<string, Channel>();

  constructor(socket: WebSocket, protocol: string, authorize: Authorize) {
    this.#socket = socket;
    this.#protocol = protocol;
    this.#authorize = authorize;
    // In order, so that a leave cannot overtake the join that is still being authorised.
    let inbox = Promise.resolve();
    socket.addEventListener("message", ({ data }) => {
      const frame = decodeFrame(data);
      if (frame) inbox = inbox.then(() => this.#receive(frame));
    });
    socket.addEventListener("close", () => {
      inbox = inbox.then(() => this.#channels.forEach((_channel, topic) => this.#forget(topic)));
    });
  }

  broadcast(topic: string, event: string, payload: unknown): void {
    if (!this.#channels.has(PREFIX + topic)) return;
    const message = { type: "broadcast", event, payload };
    this.#send({ topic: PREFIX + topic, event: "broadcast", payload: message });
  }

  /** The client will connect and join again. */
  disconnect(): void {
    this.#socket.close(1000);
  }

  async #receive(frame: Frame): Promise<void> {
    switch (frame.event) {
      case "heartbeat":
        return this.#reply(frame, "ok", {});
      case "phx_join":
        return await this.#join(frame);
      case "access_token":
        return await this.#renew(frame);
      case "phx_leave":
        this.#reply(frame, "ok", {});
        return this.#close(frame.topic);
      default:
        return this.#reply(frame, "error", { reason: "Clients cannot send on this server" });
    }
  }

  async #join(join: Frame): Promise<void> {
    this.#forget(join.topic);
    const verdict = join.topic.startsWith(PREFIX) && join.payload.config?.private
      ? await this.#judge(join)
      : { refusal: "This server has private broadcast channels only" };
    if ("refusal" in verdict) return this.#reply(join, "error", { reason: verdict.refusal });
    this.#admit(join, verdict.until);
    this.#reply(join, "ok", { postgres_changes: [] });
    // This server listens to the database from its start, and drops its sockets after any gap.
    if (join.payload.config?.broadcast?.replication_ready) {
      this.#tell(join, "ok", "Replication connection established");
    }
  }

  async #renew(frame: Frame): Promise<void> {
    if (!this.#channels.has(frame.topic)) return;
    const verdict = await this.#judge(frame);
    const channel = this.#channels.get(frame.topic);
    if ("refusal" in verdict) this.#close(frame.topic, verdict.refusal);
    else if (channel) this.#admit(channel.join, verdict.until);
  }

  #judge({ payload, topic }: Frame): Promise<Verdict> {
    return this.#authorize(payload.access_token ?? "", topic.slice(PREFIX.length));
  }

  #admit(join: Frame, until: number): void {
    this.#forget(join.topic);
    const lifetime = Math.min(until - Date.now(), LONGEST_TIMER_MS);
    const expiry = setTimeout(() => this.#close(join.topic, "Token has expired"), lifetime);
    this.#channels.set(join.topic, { join, expiry });
  }

  #close(topic: string, reason?: string): void {
    const join = this.#channels.get(topic)?.join;
    if (!join) return;
    this.#forget(topic);
    if (reason) this.#tell(join, "error", reason);
    this.#send({ ...join, event: "phx_close", payload: {} });
  }

  #forget(topic: string): void {
    clearTimeout(this.#channels.get(topic)?.expiry);
    this.#channels.delete(topic);
  }

  #reply(to: Frame, status: "ok" | "error", response: object): void {
    this.#send({ ...to, event: "phx_reply", payload: { status, response } });
  }

  #tell({ join_ref, topic }: Frame, status: "ok" | "error", message: string): void {
    const payload = { extension: "system", status, message, channel: topic.slice(PREFIX.length) };
    this.#send({ join_ref, topic, event: "system", payload });
  }

  #send(frame: Frame): void {
    if (this.#socket.readyState !== WebSocket.OPEN) return;
    this.#socket.send(encodeFrame(frame, this.#protocol));
  }
}
