/** Keeps out of a reply's text what the workspace shows in its own way. */
import type { AiMessage } from "../../../shared/client/mod.ts";

const HOLD_MILLISECONDS = 500;

export function shownText({ content, custom_data }: AiMessage): string {
  return custom_data.text_only.reduce((text, part) => {
    // From the end, since the coach's own words come first and may say that too.
    const at = text.lastIndexOf(part);
    return at < 0 ? text : text.slice(0, at) + text.slice(at + part.length);
  }, content).trim();
}

/**
 * Shows a streaming reply one piece behind, unless it pauses. The last piece holds the receipt's
 * line, and only the end of the turn, which follows it at once, says so.
 */
export class TrailingText {
  readonly #show: (text: string) => void;
  #text = "";
  #timer?: ReturnType<typeof setTimeout>;

  constructor(show: (text: string) => void) {
    this.#show = show;
  }

  add(piece: string): void {
    clearTimeout(this.#timer);
    this.#show(this.#text);
    this.#text += piece;
    this.#timer = setTimeout(() => this.#show(this.#text), HOLD_MILLISECONDS);
  }

  /** Drops the text, and shows no more of it. */
  drop(): void {
    clearTimeout(this.#timer);
    this.#text = "";
  }
}
