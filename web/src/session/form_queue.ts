import { type AiMessage, payloads } from "../../../shared/client/mod.ts";
import { type CanvasFields, type Fields, sameValue } from "../../../shared/definition/values.ts";
import { isOffline, isOverloaded } from "../base/problems.ts";
import { readStored, writeStored } from "../base/storage.ts";
import { Store } from "../base/store.ts";
import type { SaveStatus } from "./autosave.ts";
import type { Position } from "./form_position.ts";
import type { OpenCanvas } from "./open_canvas.ts";
import { findSent, lastReply } from "./transcript.ts";

/** A score, or with none a plain yes. */
export interface Verdict {
  section: string;
  score?: number;
}

/** One thing that the owner did in the form. It becomes one turn. */
export interface Step {
  /** A verdict names a version, which is known only once the steps before it have landed. */
  message: string | Verdict;
  label: string;
  /** What the form shows meanwhile. */
  leadsTo: Position;
  fills?: CanvasFields;
  /** For a verdict, the answers that were on show. */
  about?: Fields;
  /** Its request, once it has been sent. */
  id?: string;
}

interface QueueState {
  steps: Step[];
  status: SaveStatus;
}

const VERDICT_PAYLOAD = /^vc:(?:rate|approve):(\w+):(\d+)/;

function statusAfter(error: unknown): SaveStatus {
  return isOffline(error) ? "offline" : isOverloaded(error) ? "waiting" : "refused";
}

/**
 * Sends the form's steps one at a time and in order, so that the owner never waits for one. A step
 * that fails holds back the rest, until it is tried again or given up.
 */
export class FormQueue extends Store<QueueState> {
  readonly #canvas: OpenCanvas;
  readonly #storageKey: string;
  readonly #onLanded: (step: Step, reply: AiMessage) => void;

  constructor(canvas: OpenCanvas, onLanded: (step: Step, reply: AiMessage) => void) {
    const storageKey = `${canvas.host.storageKey}:form_steps`;
    super({ steps: readStored("sessionStorage", storageKey) ?? [], status: "saved" });
    this.#canvas = canvas;
    this.#storageKey = storageKey;
    this.#onLanded = onLanded;
    // Not at once: the conversation announces its messages just before it resumes a turn.
    const advanceSoon = (): void => queueMicrotask(() => this.#advance());
    canvas.subscribe(advanceSoon);
    canvas.conversation.subscribe(advanceSoon);
    advanceSoon();
  }

  get failed(): Step | undefined {
    const [first] = this.state.steps;
    const { failure } = this.#canvas.conversation.state;
    return failure && failure.sent.id === first?.id ? first : undefined;
  }

  add(step: Step): void {
    this.#hold([...this.state.steps, step]);
    this.#advance();
  }

  clear(): void {
    this.#hold([]);
  }

  #hold(steps: Step[]): void {
    writeStored("sessionStorage", this.#storageKey, steps.length > 0 ? steps : undefined);
    this.set({ steps, status: steps.length > 0 ? this.state.status : "saved" });
  }

  #advance(): void {
    const { conversation } = this.#canvas;
    const [first, ...rest] = this.state.steps;
    if (!first) return;
    const { turn, failure } = conversation.state;
    // A verdict that follows an edit is renewed before it goes, under a request id of its own.
    const isRenewed = first.id && turn && typeof first.message !== "string" &&
      turn.sent.id !== first.id && turn.sent.label === first.label;
    if (isRenewed) return this.#hold([{ ...first, id: turn.sent.id }, ...rest]);
    const status = this.failed ? statusAfter(failure?.error) : "saving";
    if (status !== this.state.status) this.set({ status });
    if (this.failed || !conversation.canSend) return;
    if (!first.id) {
      conversation.send(this.#payloadOf(first), first.label);
      return this.#hold([{ ...first, id: conversation.state.turn?.sent.id }, ...rest]);
    }
    const reply = this.#replyTo(first.id);
    // It was stopped or taken back. What was typed for it, and after it, is still kept.
    if (!reply) return this.clear();
    const isInDraft = reply.custom_data.saved.every(({ section_id, version }) =>
      (this.#canvas.section(section_id)?.version ?? 0) >= version
    );
    if (!isInDraft) return;
    this.#onLanded(first, reply);
    this.#hold(rest);
    this.#advance();
  }

  #replyTo(requestId: string): AiMessage | undefined {
    const { messages = [] } = this.#canvas.conversation.state;
    const runId = findSent(messages, requestId)?.run_id;
    return messages.filter((message) => message.type === "ai").find(({ id }) => id === runId);
  }

  #payloadOf({ message, about = {} }: Step): string {
    if (typeof message === "string") return message;
    const { section, score } = message;
    const buttons = lastReply(this.#canvas.conversation.state.messages)?.custom_data.ui_elements;
    const now = this.#canvas.fields()[section];
    const wasSeen = Object.entries(about).every(([id, value]) => sameValue(value, now[id] ?? ""));
    // Either the reply or the document may be the newer. Version 0 is one that the server refuses.
    const version = !wasSeen ? 0 : Math.max(
      this.#canvas.section(section)?.version ?? 0,
      ...(buttons ?? []).map(({ payload }) => payload.match(VERDICT_PAYLOAD) ?? [])
        .map(([, rated, version]) => rated === section ? Number(version) : 0),
    );
    return score === undefined
      ? payloads.approve(section, version)
      : payloads.rate(section, version, score);
  }
}
