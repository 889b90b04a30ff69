import { countCharacters } from "../../../shared/base/text/clean.ts";
import { newRequestId } from "../../../shared/client/mod.ts";
import { COACHING_LIMITS } from "../../../shared/contract/coaching_limits.ts";
import { readStored, writeStored } from "../base/storage.ts";
import { Store } from "../base/store.ts";

interface ReplyState {
  text: string;
  /** The last try. The same words go again under the same id, so they are never posted twice. */
  tried?: { text: string; id: string };
}

/** A reply that has not been sent. The browser keeps it, and every tab shows the same one. */
export class ReplyDraft extends Store<ReplyState> {
  readonly #key: string;
  /** False while storage has refused the latest words, and so holds older ones. */
  #isStored = true;

  constructor(storageKey: string) {
    super(readStored<ReplyState>("localStorage", storageKey) ?? { text: "" });
    this.#key = storageKey;
  }

  /** The browser would not keep it, so it lasts only while its box is on screen. */
  get isAtRisk(): boolean {
    return !this.#isStored && this.state.text !== "";
  }

  /** By how many characters it is too long, if above zero. */
  get excess(): number {
    return countCharacters(this.state.text.trim()) - COACHING_LIMITS.comment_characters;
  }

  type(text: string): void {
    this.#keep({ text, tried: text ? this.state.tried : undefined });
  }

  /** Takes up what another tab, or another view in this one, has typed or sent. */
  readonly readAgain = (): void => {
    if (!this.#isStored) return;
    const { text = "", tried } = readStored<ReplyState>("localStorage", this.#key) ?? {};
    this.set({ text, tried });
  };

  async send(post: (text: string, id: string) => Promise<unknown>): Promise<void> {
    const { text, tried } = this.state;
    const id = tried?.text.trim() === text.trim() ? tried.id : newRequestId();
    this.#keep({ text, tried: { text, id } });
    await post(text.trim(), id);
    this.arrived(id);
  }

  /** Takes out the words of a reply that the server has, and leaves any that were typed since. */
  arrived(id: string): void {
    this.readAgain();
    const { text, tried } = this.state;
    if (tried?.id !== id) return;
    const rest = text.startsWith(tried.text) ? text.slice(tried.text.length).trimStart() : text;
    this.#keep({ text: rest, tried: undefined });
  }

  #keep(state: ReplyState): void {
    this.#isStored = writeStored("localStorage", this.#key, state.text ? state : undefined);
    this.set(state);
  }
}
