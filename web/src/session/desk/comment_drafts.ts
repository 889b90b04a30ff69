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

  /** Has the others read from storage again, where another tab may have changed them. */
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

  /** Warns before a sign-out or the page's closing, until the function that it returns is called. */
  guard(unsaved: Unsaved): () => void {
    const warn = (event: Event): void => void (this.atRisk.length > 0 && event.preventDefault());
    unsaved.open.add(this);
    addEventListener("beforeunload", warn);
    return () => {
      unsaved.open.delete(this);
      removeEventListener("beforeunload", warn);
    };
  }
}
