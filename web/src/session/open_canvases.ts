import {
  type DeskChanged,
  subscribeToSections,
  type ValueCanvasClient,
} from "../../../shared/client/mod.ts";
import { hasCode } from "../base/problems.ts";
import { forgetStored } from "../base/storage.ts";
import type { Backend } from "./backend.ts";
import { type CanvasComments, commentsOf } from "./canvas_comments.ts";
import { UnknownCanvasType } from "./definitions.ts";
import { OpenCanvas } from "./open_canvas.ts";

const POLL_MILLISECONDS = 4000;

/** Between tabs: a canvas that has changed, or one that was deleted. */
type News = string | { deleted: string };

/** Without a change, anything on any desk may have changed. */
type DeskListener = (change?: DeskChanged) => void;

/** The canvases that one user has opened in this tab, and every cue to fetch them again. */
export class OpenCanvases {
  readonly #backend: Backend;
  readonly #userId: string;
  readonly #client: ValueCanvasClient;
  readonly #canvases = new Map<string, OpenCanvas>();
  readonly #deskListeners = new Set<DeskListener>();
  #otherTabs?: BroadcastChannel;

  constructor(backend: Backend, userId: string) {
    this.#backend = backend;
    this.#userId = userId;
    this.#client = backend.clientOfUser();
  }

  open(docId: string): OpenCanvas {
    const canvas = this.#canvases.get(docId) ?? new OpenCanvas(docId, {
      client: this.#client,
      definitions: this.#backend.definitions,
      storageKey: `${this.#userId}:${docId}`,
      announce: () => this.#otherTabs?.postMessage(docId),
    });
    this.#canvases.set(docId, canvas);
    return canvas;
  }

  /** Drops what this browser holds of a deleted canvas. */
  forget(docId: string): void {
    this.#otherTabs?.postMessage({ deleted: docId } satisfies News);
    this.#drop(docId);
  }

  /** Each tab has typing of its own to drop, and other typing that waited for the room. */
  #drop(docId: string): void {
    const canvas = this.#canvases.get(docId);
    canvas?.autosaved.forEach((draft) => draft.discard());
    if (canvas?.isShown) canvas.refresh();
    this.#canvases.delete(docId);
    forgetStored(`${this.#userId}:${docId}:`);
    this.#resume();
  }

  /** The storage keys of the canvases whose typing would be lost by closing the page. */
  get atRisk(): string[] {
    return [...this.#canvases.values()]
      .filter(({ autosaved }) => autosaved.some((draft) => draft.isAtRisk))
      .map(({ host }) => `${host.storageKey}:`);
  }

  flush(): Promise<unknown> {
    return Promise.all([...this.#canvases.values()].map((canvas) => canvas.flush()));
  }

  #resume(): void {
    for (const canvas of this.#canvases.values()) canvas.resume();
  }

  /** Gives a human coach every cue to fetch a desk again. Returns the function that stops it. */
  onDesk(listener: DeskListener): () => void {
    this.#deskListeners.add(listener);
    return () => void this.#deskListeners.delete(listener);
  }

  #hintDesk(change?: DeskChanged): void {
    for (const listener of [...this.#deskListeners]) listener(change);
  }

  /** Starts listening, and returns the function that stops it. */
  watch(): () => void {
    const all = (): OpenCanvas[] => [...this.#canvases.values()];
    const shown = (id?: string): OpenCanvas | undefined =>
      all().find((canvas) => canvas.isShown && canvas.id === (id ?? canvas.id));
    const comments = (id?: string): CanvasComments | undefined => {
      const canvas = shown(id);
      return canvas && commentsOf(canvas);
    };
    const catchUp = (): void => {
      shown()?.refresh();
      comments()?.hint();
      this.#hintDesk();
    };
    const { identity, unsaved } = this.#backend;
    unsaved.open.add(this);
    let live = false;
    let hasDropped = false;
    const unsubscribe = subscribeToSections(identity.supabase, this.#userId, {
      onChange(change): void {
        shown(change.doc_id)?.hint(change);
        comments(change.doc_id)?.hintSection(change.section_id);
      },
      onCoaching: (change) => comments(change.doc_id)?.hint(),
      onEvidence: (change) => shown(change.doc_id)?.evidence.hint(),
      onDesk: (change) => this.#hintDesk(change),
      onConnection: (connected) => {
        live = connected;
        hasDropped ||= !connected;
        if (!connected) return;
        if (hasDropped) return catchUp();
        // The page has only just asked who can see the canvas.
        shown()?.refresh();
        comments()?.hintIfCoached();
        this.#hintDesk();
      },
    });
    const poll = setInterval(() => {
      if (!live && !document.hidden) this.#hintDesk();
      const { error, busyUntil = 0 } = shown()?.state ?? {};
      const isGone = hasCode(error, "not_found", "invalid_request") ||
        error instanceof UnknownCanvasType;
      if (document.hidden || isGone || Date.now() < busyUntil) return;
      if (!live || comments()?.state.error) comments()?.hintIfCoached();
      if (!live || error) shown()?.refresh();
      else if (shown()?.evidence.state.error) shown()?.evidence.hint();
    }, POLL_MILLISECONDS);

    const otherTabs = this.#otherTabs = new BroadcastChannel(`value-canvas:${this.#userId}`);
    otherTabs.onmessage = ({ data }: MessageEvent<News>) =>
      typeof data === "object" ? this.#drop(data.deleted) : shown(data)?.refresh();

    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("focus", catchUp, { signal });
    document.addEventListener("visibilitychange", () => {
      if (document.hidden) this.flush();
      else catchUp();
    }, { signal });
    addEventListener("online", () => {
      catchUp();
      this.#resume();
    }, { signal });
    addEventListener("beforeunload", (event) => {
      if (this.atRisk.length > 0) event.preventDefault();
    }, { signal });

    return () => {
      unsaved.open.delete(this);
      listening.abort();
      clearInterval(poll);
      otherTabs.close();
      this.#otherTabs = undefined;
      unsubscribe();
    };
  }
}
