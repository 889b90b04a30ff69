import { readStored, writeStored } from "../base/storage.ts";
import { Store } from "../base/store.ts";

/** Words for the coach that have not been sent. They outlast a reload, and the form shows them too. */
export class MessageBox extends Store<{ text: string }> {
  constructor(storageKey: string) {
    super({ text: readStored<string>("sessionStorage", storageKey) ?? "" });
    this.subscribe(() => writeStored("sessionStorage", storageKey, this.state.text || undefined));
  }

  /** Adds to what is there, and leaves a new line to write on. */
  quote(words: string): void {
    const lines = [this.state.text.trimEnd(), words].filter((text) => text);
    this.set({ text: `${lines.join("\n")}\n` });
  }

  /** Puts a message before whatever was typed since, unless it is there already. */
  putBack(words: string): void {
    if (`\n${this.state.text}\n`.includes(`\n${words.trim()}\n`)) return;
    this.set({ text: [words.trim(), this.state.text].filter((text) => text).join("\n") });
  }

  /** Takes out a message that was put back, and has gone after all. */
  takeOut(words: string): void {
    const [text, start] = [`${this.state.text}\n`, `${words.trim()}\n`];
    if (text.startsWith(start)) this.set({ text: text.slice(start.length, -1) });
  }
}
