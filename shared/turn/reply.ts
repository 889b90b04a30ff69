/** A reply as it grows: the coach's words as they come, then code's once they are true. */
export class Reply {
  readonly #onText: (text: string) => void;
  /** Held back until there is something to follow it, so that a failed turn shows nothing. */
  #opening: string;
  #shown = "";

  constructor(opening: string, onText: (text: string) => void) {
    this.#opening = opening;
    this.#onText = onText;
  }

  say(text: string): void {
    this.showUpTo(this.#opening ? `${this.#opening}\n\n${text}` : this.#shown + text);
  }

  /** The whole reply, if it ended with these paragraphs. */
  endingWith(paragraphs: readonly string[]): string {
    return [this.#shown || this.#opening, ...paragraphs].filter((text) => text).join("\n\n");
  }

  /** Sends what is left of a text that starts with everything shown so far. */
  showUpTo(text: string): void {
    const rest = text.slice(this.#shown.length);
    this.#shown = text;
    this.#opening = "";
    if (rest) this.#onText(rest);
  }
}
