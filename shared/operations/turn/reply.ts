/** A reply as it grows: the coach's words as they come, then code's once they are true. */
export class Reply {
  readonly #onText: (text: string) => void;
  #shown = "";

  constructor(onText: (text: string) => void) {
    this.#onText = onText;
  }

  say(text: string): void {
    this.#shown += text;
    if (text) this.#onText(text);
  }

  /** The whole reply, if it ended with these paragraphs. */
  endingWith(paragraphs: readonly string[]): string {
    return [this.#shown, ...paragraphs].filter((text) => text).join("\n\n");
  }

  /** Sends what is left of a text that starts with everything shown so far. */
  showUpTo(text: string): void {
    this.say(text.slice(this.#shown.length));
  }
}
