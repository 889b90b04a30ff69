import type { OpenWork, Unsaved } from "../account/unsaved.ts";
import { CommentDraft } from "./comment_draft.ts";

/** A coach's unsent comments in this tab. Those that storage had no room for live only here. */
export class CommentDrafts implements OpenWork {
  readonly #drafts = new Map<string, CommentDraft>();

  of(key: string): CommentDraft {
    const draft = this.#drafts.get(key) ?? new CommentDraft(key);
    this.#drafts.set(key, draft);
    return draft;
  }

  /** Drops those that storage holds too, and with them any client's text. */
  release(): void {
    for (const [key, draft] of this.#drafts) if (!draft.state.isAtRisk) this.#drafts.delete(key);
  }

  unstored(start = ""): CommentDraft[] {
    return [...this.#drafts.values()]
      .filter(({ key, state }) => state.isAtRisk && key.startsWith(start));
  }

  get atRisk(): string[] {
    return this.unstored().map(({ key }) => key);
  }

  /** A comment is sent only when the coach says so. */
  flush(): Promise<void> {
    return Promise.resolve();
  }

  /**
   * Follows other tabs, and warns before a sign-out or the page's closing. Returns the function
   * that stops it.
   */
  watch(unsaved: Unsaved): () => void {
    const listening = new AbortController();
    const { signal } = listening;
    unsaved.open.add(this);
    addEventListener("storage", () => this.#drafts.forEach((each) => each.readAgain()), { signal });
    addEventListener("beforeunload", (event) => {
      if (this.atRisk.length > 0) event.preventDefault();
    }, { signal });
    return () => {
      unsaved.open.delete(this);
      listening.abort();
    };
  }
}
