import {
  type AiMessage,
  type ChatMessage,
  type FieldText,
  newRequestId,
  payloads,
} from "../../../shared/client/mod.ts";
import { LABELS } from "../../../shared/coach/sentences.ts";
import type { CoachName } from "../../../shared/contract/messages.ts";
import type { PublicDefinition } from "../../../shared/definition/definition.ts";
import { sameValue } from "../../../shared/definition/values.ts";
import { coalesce, deadline } from "../base/coalesce.ts";
import { hasCode, isFull, isOffline, isOverloaded } from "../base/problems.ts";
import { retryWaitAfter } from "../base/retry_wait.ts";
import { readStored, writeStored } from "../base/storage.ts";
import { Store } from "../base/store.ts";
import { AwaitedImport } from "./awaited_import.ts";
import type { CanvasHost } from "./canvas_host.ts";
import { MessageBox } from "./message_box.ts";
import { TrailingText } from "./reply_text.ts";
import {
  findSent,
  isOnward,
  isOpener,
  isWords,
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
  /** A first greeting waits for an import, so as not to ask for what that is about to find. */
  awaitsImport?: boolean;
}

interface ConversationHost extends CanvasHost {
  definition(): PublicDefinition;
  /** Whether suggestions from an import wait. */
  hasProposals(): boolean;
  /** Saves what is typed, and gives the message as it must be sent after that. */
  beforeTurn(message: string): Promise<string>;
  refresh(): Promise<void>;
}

const PAGE_SIZE = 100;
const MOST_RETRIES = 10;
const FOLLOW_MILLISECONDS = 1500;
/** Buttons that send words. Nobody typed them, so there is nothing to keep. */
const BUTTON_WORDS: string[] = [payloads.draft, payloads.suggest, payloads.examples];

function openingOnSources(id: string): Outgoing {
  return { id, message: payloads.fromSources, label: LABELS.fromSources };
}

/** One canvas's chat. A turn runs to its end whether or not the canvas is on screen. */
export class Conversation extends Store<ConversationState> {
  threadId?: string;
  readonly unsent: MessageBox;
  readonly awaitedImport: AwaitedImport;
  readonly #docId: string;
  readonly #host: ConversationHost;
  #abort?: AbortController;
  #turnsBegun = 0;
  #limit = PAGE_SIZE;
  #timer?: ReturnType<typeof setTimeout>;
  #retryTimer?: ReturnType<typeof setTimeout>;
  #failures = 0;
  /** The import that this page is running, with the request id for the opening after it. */
  #import?: { openingId: string };
  /** A turn that an earlier page load began. This one finishes it. */
  #inherited?: Outgoing;
  /** A message for the model that waits for the conversation to be free. */
  #waiting?: Outgoing;
  /** Requests whose words went back to the message box. They are not sent or put back again. */
  #handedBack: string[];
  #serverCoach?: CoachName;

  constructor(docId: string, host: ConversationHost) {
    const stored = <Value>(name: string): Value | undefined =>
      readStored<Value>("sessionStorage", `${host.storageKey}:${name}`);
    super({ withoutModel: stored("without_model") ?? false, provisional: [] });
    this.#docId = docId;
    this.#host = host;
    this.#inherited = stored("outgoing");
    this.#waiting = stored("waiting");
    this.#handedBack = stored("handed_back") ?? [];
    this.unsent = new MessageBox(`${host.storageKey}:unsent`);
    this.awaitedImport = new AwaitedImport(host.storageKey);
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

  beginImport(): void {
    this.#import = { openingId: this.threadId ? newRequestId() : openerId(this.#docId) };
    this.set({ awaitsImport: true });
  }

  /** After the model has read the sources, the coach opens on them as soon as the chat is free. */
  endImport({ wasReadByModel }: { wasReadByModel: boolean }): void {
    if (wasReadByModel && this.#import) this.#setWaiting(openingOnSources(this.#import.openingId));
    this.#import = undefined;
    this.#sendWaiting();
  }

  /** Leaves a question that no longer stands. Code picks the next one, so no model is called. */
  moveOnFrom(message: ChatMessage): void {
    const id = onwardId(message);
    if (!this.canSend || findSent(this.state.messages, id)) return;
    this.#run({ id, message: payloads.carryOn, label: "" });
  }

  retry(): void {
    const { failure } = this.state;
    if (failure) this.#run(failure.sent);
  }

  /** The failed message waits for a busy server or for room, and needs no click. */
  get willRetry(): boolean {
    const error = this.state.failure?.error;
    return (isOverloaded(error) || isFull(error)) && this.#failures <= MOST_RETRIES;
  }

  /** The network is back, or room has been made. */
  resume(): void {
    const error = this.state.failure?.error;
    if (isOffline(error) || isFull(error)) this.retry();
  }

  /** Gives up on a message that the server never stored, and puts its words back in the box. */
  takeBack(sent: Outgoing): void {
    if (isWords(sent) && !BUTTON_WORDS.includes(sent.message)) this.unsent.putBack(sent.message);
    this.#remember("outgoing", undefined);
    this.set({ failure: undefined });
  }

  setWithoutModel(withoutModel: boolean): void {
    this.#remember("without_model", withoutModel);
    this.set({ withoutModel });
    this.#handBack();
  }

  /** Says who answers a request that names no coach. Inherited words wait until that is known. */
  setServerCoach(coach: CoachName): void {
    this.#serverCoach = coach;
    this.#handBack();
    this.#resume();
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
    if (!this.state.messages && !this.#import) this.#open();
  }

  /** Starts the thread: on the sources if the model has read any, and else with the greeting. */
  #open(): void {
    const id = openerId(this.#docId);
    const left = this.awaitedImport.millisecondsLeft;
    const hasRead = (this.#waiting ?? this.#inherited)?.message === payloads.fromSources ||
      (left !== undefined && this.#host.hasProposals());
    clearTimeout(this.#timer);
    if (!hasRead && left !== undefined && left > 0) {
      this.#timer = setTimeout(() => this.#host.refresh(), left);
      return this.set({ awaitsImport: true });
    }
    this.#inherited = undefined;
    this.#setWaiting(undefined);
    this.set({ messages: [], awaitsImport: false });
    this.#run(hasRead ? openingOnSources(id) : { id, message: payloads.carryOn, label: "" });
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
    const hasFailed = last?.custom_data.status === "failed" &&
      !this.#handedBack.includes(last.custom_data.request_id);
    const failed = hasFailed ? outgoingOf(last) : undefined;
    const isOpen = ({ id }: Outgoing): boolean => id === failed?.id || !findSent(messages, id);
    if (!this.state.messages) this.#inherited ??= failed;
    const { failure } = this.state;
    this.set({
      messages,
      hasEarlier,
      loadError: undefined,
      awaitsImport: false,
      failure: failure && isOpen(failure.sent) ? failure : failed && { sent: failed },
    });
    this.#takeOutAnswered();
    this.#handBack();
    this.#resume();
    this.#sendWaiting();
    this.awaitedImport.end();
    // A stopped opening would leave the chat and the form with no question.
    if (messages.length === 1 && last?.custom_data.status === "stopped") this.moveOnFrom(last);
  }

  #sendWaiting(): void {
    const waiting = this.#waiting;
    if (!waiting || !this.canSend || this.#inherited || this.willRetry) return;
    const { messages, withoutModel } = this.state;
    // Another tab has begun the thread, and its first message is still to be fetched.
    if (messages?.length === 0) return;
    this.#setWaiting(undefined);
    const wasSent = findSent(messages, waiting.id)?.custom_data.payload === waiting.message;
    if (withoutModel || wasSent) return;
    this.#run(isOpener(waiting.id) ? { ...waiting, id: newRequestId() } : waiting);
  }

  #setWaiting(waiting: Outgoing | undefined): void {
    this.#waiting = waiting;
    this.#remember("waiting", waiting);
  }

  #resume(): void {
    const inherited = this.#inherited;
    const { messages } = this.state;
    if (!inherited || !messages || this.isBusy) return;
    if (isWords(inherited) && !this.#serverCoach) return;
    this.#inherited = undefined;
    const stored = findSent(messages, inherited.id);
    const isOpen = !stored ||
      (stored === lastSent(messages) && stored.custom_data.status === "failed");
    if (isOpen) this.#run(inherited);
    else this.#remember("outgoing", undefined);
  }

  /**
   * With no model, unanswered words go back to the message box. They were written for the model,
   * and the worksheet coach would store "the second one, but warmer" as an answer.
   */
  #handBack(): void {
    const { turn, failure, messages, withoutModel } = this.state;
    if (!messages || (!withoutModel && this.#serverCoach !== "worksheet")) return;
    const last = lastSent(messages);
    const stopped = last?.custom_data.status === "stopped" ? outgoingOf(last) : undefined;
    const sent = turn?.sent ?? this.#inherited ?? failure?.sent ?? stopped;
    if (!sent || !isWords(sent) || this.#handedBack.includes(sent.id)) return;
    const status = findSent(messages, sent.id)?.custom_data.status;
    // If the server does not hear of the stop, the reply may still come, which does no harm.
    if (turn || status === "running") this.stop().catch(() => {});
    this.#inherited = undefined;
    if (status === "done") return this.#remember("outgoing", undefined);
    this.#setHandedBack([...this.#handedBack, sent.id]);
    this.takeBack(sent);
  }

  /** A reply can beat the stop, and another tab can send a failed message again. */
  #takeOutAnswered(): void {
    for (const id of this.#handedBack) {
      const sent = findSent(this.state.messages, id);
      if (sent?.custom_data.status !== "done") continue;
      this.unsent.takeOut(sent.content);
      this.#setHandedBack(this.#handedBack.filter((other) => other !== id));
    }
  }

  #setHandedBack(ids: string[]): void {
    this.#handedBack = ids;
    this.#remember("handed_back", ids);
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
    clearTimeout(this.#retryTimer);
    if (failure?.sent.id !== sent.id) this.#failures = 0;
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
      const isBeaten = isOpener(sent.id) && hasCode(error, "request_id_reused", "thread_busy");
      if (stopped || this.#handedBack.includes(sent.id)) await this.#settleStopped(sent);
      else if (isBeaten) this.#giveWay(sent);
      else this.#fail(sent, error);
    }
    if (this.#abort?.signal === signal) this.#abort = undefined;
    this.#host.announce();
    await this.#host.refresh();
    if (!this.state.turn) this.set({ provisional: [], aheadOfDraft: undefined });
    this.#sendWaiting();
  }

  /** Another tab began the thread first. If that was with the greeting, the opening follows it. */
  #giveWay(opener: Outgoing): void {
    if (opener.message === payloads.fromSources) this.#setWaiting(opener);
    this.#remember("outgoing", undefined);
    this.set({ turn: undefined });
  }

  #fail(sent: Outgoing, error: unknown): void {
    const wait = retryWaitAfter(error, ++this.#failures);
    this.set({ turn: undefined, failure: { sent, error } });
    if (this.willRetry) this.#retryTimer = setTimeout(() => this.willRetry && this.retry(), wait);
  }

  async #stream(sent: Outgoing, signal: AbortSignal): Promise<void> {
    // The AI may have been turned off while typing was being saved.
    const chosen = isWords(sent) ? undefined : this.chosenCoach;
    const events = this.#host.client.stream({
      message: sent.message,
      request_id: sent.id,
      ...isOpener(sent.id) ? { doc_id: this.#docId } : { thread_id: this.threadId },
      coach: isOnward(sent.id) ? "worksheet" : chosen,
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
    const isKept = findSent(this.state.messages, sent.id) || this.#handedBack.includes(sent.id);
    if (!isKept) this.takeBack(sent);
  }

  #remember(name: string, value: unknown): void {
    writeStored("sessionStorage", `${this.#host.storageKey}:${name}`, value);
  }
}
