import {
  type AiMessage,
  type ChatMessage,
  type FieldText,
  newRequestId,
  payloads,
} from "../../../shared/client/mod.ts";
import type { PublicDefinition } from "../../../shared/definition/definition.ts";
import { sameValue } from "../../../shared/definition/values.ts";
import { coalesce, deadline } from "../base/coalesce.ts";
import { hasCode, isOffline } from "../base/problems.ts";
import { readStored, writeStored } from "../base/storage.ts";
import { Store } from "../base/store.ts";
import type { CanvasHost } from "./canvas_host.ts";
import { TrailingText } from "./reply_text.ts";
import {
  findSent,
  isOnward,
  isOpener,
  lastSent,
  onwardId,
  openerId,
  type Outgoing,
  outgoingOf,
  withTurn,
} from "./transcript.ts";
import { withinDefinition } from "./within_definition.ts";

interface ConversationState {
  messages?: ChatMessage[];
  hasEarlier?: boolean;
  loadError?: unknown;
  /** The turn that this tab is running, with the reply so far. */
  turn?: { sent: Outgoing; reply: string };
  /** What the model has written so far in that turn. It is only ever shown. */
  provisional: FieldText[];
  /** The id of a reply that has come, while the sections that it changed are still on their way. */
  aheadOfDraft?: string;
  failure?: { sent: Outgoing; error?: unknown };
  /** The user chose the worksheet coach although there is a model. */
  withoutModel: boolean;
}

interface ConversationHost extends CanvasHost {
  definition(): PublicDefinition;
  /** Saves what is typed, and gives the message as it must be sent after that. */
  beforeTurn(message: string): Promise<string>;
  afterTurn(): Promise<void>;
}

const PAGE_SIZE = 100;
const FOLLOW_MILLISECONDS = 1500;

/** One canvas's chat. A turn runs to its end whether or not the canvas is on screen. */
export class Conversation extends Store<ConversationState> {
  threadId?: string;
  /** What is in the message box. */
  readonly unsent: Store<{ text: string }>;
  readonly #docId: string;
  readonly #host: ConversationHost;
  #abort?: AbortController;
  #turnsBegun = 0;
  #limit = PAGE_SIZE;
  #timer?: ReturnType<typeof setTimeout>;
  /** A turn that an earlier page load began. This one finishes it. */
  #inherited?: Outgoing;

  constructor(docId: string, host: ConversationHost) {
    const stored = <Value>(name: string): Value | undefined =>
      readStored<Value>("sessionStorage", `${host.storageKey}:${name}`);
    super({ withoutModel: stored("without_model") ?? false, provisional: [] });
    this.#docId = docId;
    this.#host = host;
    this.#inherited = stored("outgoing");
    this.unsent = new Store({ text: stored<string>("unsent") ?? "" });
    this.unsent.subscribe(() => this.#remember("unsent", this.unsent.state.text || undefined));
  }

  /** True while a turn runs, here or in another tab. */
  get isBusy(): boolean {
    const { turn, messages } = this.state;
    return Boolean(turn) || lastSent(messages)?.custom_data.status === "running";
  }

  get canSend(): boolean {
    return Boolean(this.threadId && this.state.messages) && !this.isBusy;
  }

  /** For a request's `coach`. Without one, the server uses the model if it has one. */
  get chosenCoach(): "worksheet" | undefined {
    return this.state.withoutModel ? "worksheet" : undefined;
  }

  send(message: string, label: string = message): void {
    if (this.canSend) this.#run({ id: newRequestId(), message, label });
  }

  /** Leaves a question that no longer stands. Code picks the next one, so no model is called. */
  moveOnFrom(reply: AiMessage): void {
    const id = onwardId(reply);
    if (!this.canSend || findSent(this.state.messages, id)) return;
    this.#run({ id, message: payloads.carryOn, label: "" });
  }

  retry(): void {
    const { failure } = this.state;
    if (failure) this.#run(failure.sent);
  }

  reconnect(): void {
    if (isOffline(this.state.failure?.error)) this.retry();
  }

  /** Gives up on a message that the server never stored, and puts its words back in the box. */
  takeBack({ message, label }: Outgoing): void {
    const words = [message === label ? message : "", this.unsent.state.text];
    this.unsent.set({ text: words.filter((text) => text).join("\n") });
    this.#remember("outgoing", undefined);
    this.set({ failure: undefined });
  }

  /** Adds to the message box, and leaves a new line to write on. */
  quote(words: string): void {
    const lines = [this.unsent.state.text.trimEnd(), words].filter((text) => text);
    this.unsent.set({ text: `${lines.join("\n")}\n` });
  }

  setWithoutModel(withoutModel: boolean): void {
    this.#remember("without_model", withoutModel);
    this.set({ withoutModel });
  }

  async stop(): Promise<void> {
    const request_id = this.state.turn?.sent.id ??
      lastSent(this.state.messages)?.custom_data.request_id;
    const abort = this.#abort;
    this.#inherited = undefined;
    try {
      // Asked first: a closed connection alone reads as a failure, which a reload would retry.
      if (this.threadId) await this.#host.client.stop({ thread_id: this.threadId, request_id });
    } finally {
      if (abort) abort.abort();
      else await this.#fetchHistory();
    }
  }

  showEarlier(): Promise<void> {
    this.#limit += PAGE_SIZE;
    return this.#fetchHistory();
  }

  async refresh(newestThread: string | undefined): Promise<void> {
    this.threadId = newestThread ?? this.threadId;
    if (this.threadId) return await this.#fetchHistory();
    if (this.state.messages) return;
    this.set({ messages: [] });
    this.#run({ id: openerId(this.#docId), message: payloads.carryOn, label: "" });
  }

  readonly #fetchHistory = coalesce(async () => {
    const turnsBegun = this.#turnsBegun;
    if (!this.threadId || this.state.turn) return;
    try {
      const request = { thread_id: this.threadId, limit: this.#limit };
      const { messages, has_more } = await this.#host.client.history(request, deadline());
      const shown = messages.map((message) => withinDefinition(this.#host.definition(), message));
      if (turnsBegun === this.#turnsBegun) this.#show(shown, has_more);
    } catch (loadError) {
      this.set({ loadError });
    }
    clearTimeout(this.#timer);
    // Nothing announces the end of a turn that another page is running.
    if (this.isBusy) this.#timer = setTimeout(this.#fetchHistory, FOLLOW_MILLISECONDS);
  });

  #show(messages: ChatMessage[], hasEarlier: boolean): void {
    const last = lastSent(messages);
    const failed = last?.custom_data.status === "failed" ? outgoingOf(last) : undefined;
    const isOpen = ({ id }: Outgoing): boolean => id === failed?.id || !findSent(messages, id);
    if (!this.state.messages) this.#inherited ??= failed;
    const { failure } = this.state;
    this.set({
      messages,
      hasEarlier,
      loadError: undefined,
      failure: failure && isOpen(failure.sent) ? failure : failed && { sent: failed },
    });
    const inherited = this.#inherited;
    if (!inherited || this.isBusy) return;
    this.#inherited = undefined;
    if (isOpen(inherited)) this.#run(inherited);
    else this.#remember("outgoing", undefined);
  }

  async #run(sent: Outgoing): Promise<void> {
    if (this.state.turn) return;
    const { signal } = this.#abort = new AbortController();
    const { failure } = this.state;
    const isStored = ({ id }: Outgoing): boolean => Boolean(findSent(this.state.messages, id));
    if (failure && failure.sent.id !== sent.id && !isStored(failure.sent)) {
      this.takeBack(failure.sent);
    }
    this.#turnsBegun++;
    this.#remember("outgoing", sent);
    this.set({ turn: { sent, reply: "" }, failure: undefined, provisional: [] });
    try {
      const message = await this.#host.beforeTurn(sent.message);
      if (message !== sent.message) {
        // A request id stands for one message, and an earlier attempt may have used this one.
        sent = { ...sent, id: newRequestId(), message };
        this.#remember("outgoing", sent);
        this.set({ turn: { sent, reply: "" } });
      }
      await this.#stream(sent, signal);
      this.#remember("outgoing", undefined);
    } catch (error) {
      const stopped = signal.aborted || hasCode(error, "stopped");
      if (stopped) await this.#settleStopped(sent);
      else this.set({ turn: undefined, failure: { sent, error } });
    }
    if (this.#abort?.signal === signal) this.#abort = undefined;
    this.#host.announce();
    await this.#host.afterTurn();
    if (!this.state.turn) this.set({ provisional: [], aheadOfDraft: undefined });
  }

  async #stream(sent: Outgoing, signal: AbortSignal): Promise<void> {
    const events = this.#host.client.stream({
      message: sent.message,
      request_id: sent.id,
      ...isOpener(sent.id) ? { doc_id: this.#docId } : { thread_id: this.threadId },
      coach: isOnward(sent.id) ? "worksheet" : this.chosenCoach,
    }, { signal, onProvisional: (provisional) => this.set({ provisional }) });
    const text = new TrailingText((reply) => this.set({ turn: { sent, reply } }));
    try {
      for await (const event of events) {
        if (event.type === "done") return this.#finish(sent, event.message);
        if (event.type === "text") text.add(event.text);
        else {
          this.threadId = event.thread_id;
          this.#host.announce();
          text.drop();
          this.set({ turn: { sent, reply: "" }, provisional: [] });
        }
      }
    } catch (error) {
      this.set({ provisional: [] });
      throw error;
    } finally {
      text.drop();
    }
  }

  #finish(sent: Outgoing, reply: AiMessage): void {
    const { messages = [], provisional } = this.state;
    // What was stored stays up until the draft has it, or the old text would flash back.
    const stored = provisional.filter(({ place, value }) =>
      reply.custom_data.changes.some((each) => each.place === place && sameValue(each.after, value))
    );
    this.set({
      messages: withTurn(messages, sent, reply),
      turn: undefined,
      provisional: stored,
      aheadOfDraft: reply.id,
    });
  }

  /** Stop may have overtaken its turn, which then is still to be stopped, or never arrived. */
  async #settleStopped(sent: Outgoing): Promise<void> {
    const { threadId: thread_id = "" } = this;
    await this.#host.client.stop({ thread_id, request_id: sent.id }, deadline()).catch(() => {});
    this.#remember("outgoing", undefined);
    this.set({ turn: undefined });
    await this.#fetchHistory();
    if (!findSent(this.state.messages, sent.id)) this.takeBack(sent);
  }

  #remember(name: string, value: unknown): void {
    writeStored("sessionStorage", `${this.#host.storageKey}:${name}`, value);
  }
}
