import { type EntryDetail, newRequestId } from "../../../shared/client/mod.ts";
import { sameContent } from "../../../shared/draft/parse_document.ts";
import { deadline } from "../base/coalesce.ts";
import { hasCode } from "../base/problems.ts";
import { onStoredChange, readStored, writeStored } from "../base/storage.ts";
import { Store } from "../base/store.ts";
import { mergeEdits } from "./entry_merge.ts";
import {
  type EntryValues,
  faultOf,
  filledIn,
  newValues,
  valuesOf,
  withEveryPart,
} from "./entry_values.ts";
import type { OpenCanvas } from "./open_canvas.ts";
import { perCanvas } from "./per_canvas.ts";
import { partsOf } from "./tested_parts.ts";

export interface EntryForm {
  /** The entry's. A new one's is chosen here, so that trying again makes no second entry. */
  id: string;
  /** A `transcript` has only notes, for the coach to read. An `answer` came by the link. */
  kind: "conversation" | "proposed" | "answer" | "transcript";
  /** The entry's version when `base` was read, or 0 for a new one. */
  version: number;
  base: EntryValues;
  values: EntryValues;
  /** What was last sent to be saved. */
  sent?: EntryValues;
  /** What the owner should know before saving. */
  notice?: string;
}

interface FormsState {
  forms: EntryForm[];
  openId?: string;
}

const CLASHED = "This was changed elsewhere while you were editing. The words of both are here " +
  "now, and your own choices. Look it over, then save.";
const DELETED = "This was deleted elsewhere while you were editing. Save, to add it again.";

export function isEdited({ base, values }: EntryForm): boolean {
  return !sameContent(filledIn(base), filledIn(values));
}

function kindOf({ origin, is_proposed }: EntryDetail): EntryForm["kind"] {
  return origin === "link" ? "answer" : is_proposed ? "proposed" : "conversation";
}

/** The conversations that are being written down. They outlast the tab, and all tabs share them. */
export class EntryForms extends Store<FormsState> {
  readonly #canvas: OpenCanvas;
  readonly #key: string;
  readonly #openKey: string;
  #isKept = true;

  constructor(canvas: OpenCanvas) {
    const key = `${canvas.host.storageKey}:evidence:forms`;
    const openKey = `${canvas.host.storageKey}:open_entry`;
    super({
      forms: readStored("localStorage", key) ?? [],
      openId: readStored("sessionStorage", openKey),
    });
    this.#canvas = canvas;
    this.#key = key;
    this.#openKey = openKey;
    onStoredChange(key, () => this.#takeStored());
    canvas.autosaved.push(this);
  }

  /** The browser would not keep it, so closing the tab loses it. */
  get isAtRisk(): boolean {
    return !this.#isKept && this.state.forms.some(isEdited);
  }

  /** Nothing is sent until the owner saves it. */
  async flush(): Promise<void> {}

  discard(): void {
    this.#keep([]);
  }

  find(id: string | undefined): EntryForm | undefined {
    return this.state.forms.find((form) => form.id === id);
  }

  /** Returns the new form's id. */
  add(kind: "conversation" | "transcript", notes = ""): string {
    const base = newValues(partsOf(this.#canvas));
    const form = { id: newRequestId(), kind, version: 0, base, values: { ...base, notes } };
    this.#keep([...this.state.forms, form]);
    return form.id;
  }

  /** Opens an entry, with whatever was typed in it before. */
  async edit(entryId: string): Promise<void> {
    const entry = this.find(entryId) ? undefined : await this.#fetch(entryId);
    if (entry && !this.find(entryId)) {
      const base = valuesOf(entry);
      const kind = kindOf(entry);
      const marks = withEveryPart(base.marks, kind === "answer" ? [] : partsOf(this.#canvas));
      const form = { id: entryId, kind, version: entry.version, base, values: { ...base, marks } };
      this.#keep([...this.state.forms, form]);
    }
    this.show(entryId);
  }

  /** `undefined` closes the open one. It is kept if anything was typed in it. */
  show(openId: string | undefined): void {
    writeStored("sessionStorage", this.#openKey, openId);
    const forms = this.state.forms.filter((form) => form.id === openId || isEdited(form));
    this.set({ openId, forms });
  }

  change(id: string, change: Partial<EntryForm>): void {
    this.#keep(this.state.forms.map((form) => form.id === id ? { ...form, ...change } : form));
  }

  type(id: string, typed: Partial<EntryValues>): void {
    const form = this.find(id);
    if (form) this.change(id, { values: { ...form.values, ...typed } });
  }

  drop(id: string): void {
    this.#keep(this.state.forms.filter((form) => form.id !== id));
    if (this.state.openId === id) this.show(undefined);
  }

  /** Returns whether it is saved. If it is not, the form's `notice` says why. */
  async save(id: string): Promise<boolean> {
    const form = this.find(id);
    if (!form) return true;
    const sent = filledIn(form.values);
    const fault = faultOf(sent, partsOf(this.#canvas));
    if (fault) throw new Error(fault);
    this.change(id, { sent, notice: undefined });
    let saved: EntryDetail;
    try {
      saved = await this.#send(form, sent);
    } catch (error) {
      if (hasCode(error, "version_conflict")) {
        return this.#join(await this.#fetch(id), form.sent) && await this.save(id);
      }
      if (!hasCode(error, "not_found") || form.version === 0) throw error;
      const base = newValues([]);
      this.change(id, { kind: "conversation", version: 0, base, sent: undefined, notice: DELETED });
      return false;
    }
    this.#canvas.host.announce();
    await this.#canvas.evidence.refresh();
    const now = this.find(id);
    if (!now || sameContent(now.values, form.values)) {
      this.drop(id);
      return true;
    }
    // More was typed while it was on its way.
    this.change(id, { version: saved.version, base: valuesOf(saved) });
    return await this.save(id);
  }

  #send({ id, kind, version }: EntryForm, values: EntryValues): Promise<EntryDetail> {
    const { id: docId, host: { client: { evidence } } } = this.#canvas;
    if (version === 0) return evidence.add(docId, { ...values, entry_id: id }, deadline());
    const edit = { ...values, base_version: version };
    const body = kind === "proposed" ? { ...edit, is_proposed: false as const } : edit;
    return evidence.update(docId, id, body, deadline());
  }

  #fetch(id: string): Promise<EntryDetail> {
    return this.#canvas.host.client.evidence.get(this.#canvas.id, id, deadline());
  }

  /** Puts the typing on top of this version. Returns whether it can be saved without a look. */
  #join(entry: EntryDetail, sent: EntryValues | undefined): boolean {
    const form = this.find(entry.entry_id);
    if (!form) return true;
    const theirs = valuesOf(entry);
    const { values, hasClashed } = mergeEdits({ base: form.base, mine: form.values, sent, theirs });
    const notice = hasClashed ? CLASHED : undefined;
    this.change(form.id, { version: entry.version, base: theirs, values, sent: undefined, notice });
    return !hasClashed;
  }

  #keep(forms: EntryForm[]): void {
    const edited = forms.filter(isEdited);
    this.#isKept = writeStored("localStorage", this.#key, edited.length > 0 ? edited : undefined);
    this.set({ forms });
  }

  /** Another tab has typed in a form, saved it or dropped it. */
  #takeStored(): void {
    const stored = readStored<EntryForm[]>("localStorage", this.#key) ?? [];
    const onlyHere = this.state.forms.filter((form) =>
      isEdited(form) ? !this.#isKept : !stored.some(({ id }) => id === form.id)
    );
    const shared = stored.filter(({ id }) => !onlyHere.some((form) => form.id === id));
    this.set({ forms: [...shared, ...onlyHere] });
  }
}

export const entryFormsOf = perCanvas((canvas) => new EntryForms(canvas));
