import { subscribeToSections } from "../../../shared/client/mod.ts";
import { hasCode } from "../base/problems.ts";
import { forgetStored } from "../base/storage.ts";
import type { Backend } from "./backend.ts";
import { UnknownCanvasType } from "./definitions.ts";
import { OpenCanvas } from "./open_canvas.ts";

const POLL_MILLISECONDS = 4000;

/** The canvases that one user has opened in this tab, and every cue to fetch them again. */
export class OpenCanvases {
  readonly #backend: Backend;
  readonly #userId: string;
  readonly #canvases = new Map<string, OpenCanvas>();
  #otherTabs?: BroadcastChannel;

  constructor(backend: Backend, userId: string) {
    this.#backend = backend;
    this.#userId = userId;
  }

  open(docId: string): OpenCanvas {
    const canvas = this.#canvases.get(docId) ?? new OpenCanvas(docId, {
      client: this.#backend.client,
      definitions: this.#backend.definitions,
      storageKey: `${this.#userId}:${docId}`,
      announce: () => this.#otherTabs?.postMessage(docId),
    });
    this.#canvases.set(docId, canvas);
    return canvas;
  }

  /** Drops what this browser holds of a deleted canvas. */
  forget(docId: string): void {
    this.#canvases.get(docId)?.autosaved.forEach((draft) => draft.discard());
    this.#canvases.delete(docId);
    forgetStored(`${this.#userId}:${docId}:`);
    this.#otherTabs?.postMessage(docId);
  }

  /** Starts listening, and returns the function that stops it. */
  watch(): () => void {
    const all = (): OpenCanvas[] => [...this.#canvases.values()];
    const shown = (id?: string): OpenCanvas | undefined =>
      all().find((canvas) => canvas.isShown && canvas.id === (id ?? canvas.id));
    let live = false;
    const unsubscribe = subscribeToSections(this.#backend.supabase, this.#userId, {
      onChange: (change) => shown(change.doc_id)?.hint(change),
      onConnection(connected): void {
        live = connected;
        if (connected) shown()?.refresh();
      },
    });
    const poll = setInterval(() => {
      const error = shown()?.state.error;
      const isGone = hasCode(error, "not_found", "invalid_request") ||
        error instanceof UnknownCanvasType;
      if (document.hidden || isGone) return;
      if (!live || error) shown()?.refresh();
    }, POLL_MILLISECONDS);

    const otherTabs = this.#otherTabs = new BroadcastChannel(`value-canvas:${this.#userId}`);
    otherTabs.onmessage = ({ data }) => shown(data)?.refresh();

    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("focus", () => shown()?.refresh(), { signal });
    document.addEventListener("visibilitychange", () => {
      if (document.hidden) all().forEach((canvas) => canvas.flush());
      else shown()?.refresh();
    }, { signal });
    addEventListener("online", () => {
      shown()?.refresh();
      for (const canvas of all()) canvas.flush().then(() => canvas.conversation.reconnect());
    }, { signal });
    addEventListener("beforeunload", (event) => {
      const drafts = all().flatMap((canvas) => canvas.autosaved);
      if (drafts.some((draft) => draft.isAtRisk)) event.preventDefault();
    }, { signal });

    return () => {
      listening.abort();
      clearInterval(poll);
      otherTabs.close();
      this.#otherTabs = undefined;
      unsubscribe();
    };
  }
}
