import type { Settings } from "../base/settings.ts";
import type { Span } from "../base/telemetry/trace.ts";
import type { CoachName } from "../contract/messages.ts";
import type { ChatModel } from "../model/chat_model.ts";
import type { DocumentKey } from "../store/documents.ts";
import { Rpc } from "../store/rpc.ts";

/** What an operation runs with, and for whom. Nothing in it speaks of a transport. */
export interface Context {
  settings: Settings;
  rpc: Rpc;
  /** Present when a model is configured and this function loads the SDK. */
  model?: ChatModel;
  span: Span;
  /** The user that it acts for. Empty for an operation that needs none. */
  userId: string;
  /** Whether the caller holds the secret key. */
  trusted: boolean;
  /** Keeps the worker, and the request's span, alive for work that outlasts the answer. */
  waitUntil(work: Promise<unknown>): void;
}

export function documentKey({ userId }: Context, docId: string): DocumentKey {
  return { user_id: userId, doc_id: docId };
}

export function coachOf({ settings }: Context): CoachName {
  return settings.model ? "model" : "worksheet";
}

/** The model, unless there is none or the request does without it. */
export function modelFor({ model }: Context, coach?: CoachName | null): ChatModel | undefined {
  return coach === "worksheet" ? undefined : model;
}
