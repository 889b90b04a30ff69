import { isBlank, linesOf } from "../../../../shared/base/text/clean.ts";
import { fingerprint } from "../../../../shared/base/text/fingerprint.ts";
import { type AddCommentRequest, newRequestId } from "../../../../shared/client/mod.ts";
import { type FieldValue, valueText } from "../../../../shared/definition/values.ts";
import { readStored, writeStored } from "../../base/storage.ts";
import { Store } from "../../base/store.ts";

interface Typed {
  kind?: "comment" | "suggestion";
  text: string;
  /** The suggested wording, once it has been edited. Until then it is the field's own text. */
  value?: string;
  /** New with each edit, so that only a retry of the same words repeats it. */
  id?: string;
  /** The fingerprint of the field when the typing began. The client's text is not stored. */
  basis?: string;
}

const EMPTY: Typed = {
  kind: undefined,
  text: "",
  value: undefined,
  id: undefined,
  basis: undefined,
};

function printOf(value: FieldValue): string {
  return fingerprint(valueText(value));
}

/** A comment or a suggestion on one field that has not been sent. It outlasts a reload. */
export class CommentDraft extends Store<Typed & { isAtRisk?: boolean }> {
  readonly key: string;
  #seen?: FieldValue;

  constructor(key: string) {
    super({ ...EMPTY, ...readStored<Typed>("localStorage", key) });
    this.key = key;
  }

  get hasWords(): boolean {
    return !isBlank(this.state.text) || !isBlank(this.state.value ?? "");
  }

  /** A suggestion stays one once its wording has been edited. */
  open(kind: Typed["kind"]): void {
    if (this.state.value === undefined) this.#keep({ kind });
  }

  type(change: Pick<Partial<Typed>, "text" | "value">, current: FieldValue): void {
    const beginsWording = change.value !== undefined && this.state.value === undefined;
    if (beginsWording || !this.hasWords) this.rebase(current);
    this.#keep({ ...change, id: newRequestId() });
  }

  /** The coach has read the field as it is now. */
  rebase(current: FieldValue): void {
    this.#seen = current;
    this.#keep({ basis: printOf(current) });
  }

  isBehind(current: FieldValue): boolean {
    return this.hasWords && this.state.basis !== printOf(current);
  }

  /** The wording to suggest, unless it is empty or says what the field says. */
  wording(current: FieldValue): FieldValue | undefined {
    const lines = linesOf(this.state.value ?? "");
    const text = lines.join("\n");
    if (!text || text === linesOf(valueText(current)).join("\n")) return undefined;
    return Array.isArray(current) ? lines : text;
  }

  request(current: FieldValue): Omit<AddCommentRequest, "section_id" | "field_id"> {
    const { text, id, basis } = this.state;
    return {
      comment_id: id,
      text: text.trim() || undefined,
      value: this.wording(current),
      // After a reload only the fingerprint is left of a text that has since changed. It differs
      // from the field as that text did, so the owner is still told.
      seen: this.isBehind(current) ? this.#seen ?? basis : current,
    };
  }

  /** Takes up what another tab has typed or sent, so that neither writes over the other. */
  readAgain(): void {
    const stored = readStored<Typed>("localStorage", this.key);
    const isSame = stored ? stored.id === this.state.id : !this.hasWords;
    if (isSame || this.state.isAtRisk) return;
    this.#seen = undefined;
    this.set({ ...EMPTY, ...stored });
  }

  clear(): void {
    this.#seen = undefined;
    this.#keep(EMPTY);
  }

  #keep(change: Partial<Typed>): void {
    const { isAtRisk: _, ...typed } = { ...this.state, ...change };
    const hasWords = !isBlank(typed.text + (typed.value ?? ""));
    const isKept = writeStored("localStorage", this.key, hasWords ? typed : undefined);
    this.set({ ...typed, isAtRisk: hasWords && !isKept });
  }
}
