import { EVIDENCE_LIMITS } from "../../../shared/base/limits.ts";
import { clip } from "../../../shared/base/text/clean.ts";
import { idStartOf } from "../../../shared/features/evidence/entry.ts";
import { spokenText } from "../../../shared/features/import/transcript.ts";
import { describe, isOffline } from "../base/problems.ts";
import { Store } from "../base/store.ts";
import { readFile } from "../files/read_file.ts";
import { type EntryForm, entryFormsOf } from "./entry_forms.ts";
import { tooLong } from "./entry_values.ts";
import { MOST_IN_A_BOX } from "./gathering.ts";
import type { OpenCanvas } from "./open_canvas.ts";
import { perCanvas } from "./per_canvas.ts";

interface ReaderState {
  /** What is being read, and what waits its turn. */
  reading: { name: string; formId?: string }[];
  /** What the last reading left out. */
  remarks: string[];
  /** The entries that it proposed. */
  entryIds: string[];
  /** Why each file could not be read. */
  refusals: string[];
}

type Reading = ReaderState["reading"][number];

const UNANSWERED = "No answer came back, but the coach may be reading this. " +
  "Wait, or have it read again: nobody will be added twice.";

/**
 * Turns transcripts into proposed entries. Each text is kept as a form's notes until the server has
 * it, so that a failure or a reload leaves it to be marked by hand.
 */
export class TranscriptReader extends Store<ReaderState> {
  readonly #canvas: OpenCanvas;
  #last: Promise<void> = Promise.resolve();

  constructor(canvas: OpenCanvas) {
    super({ reading: [], remarks: [], entryIds: [], refusals: [] });
    this.#canvas = canvas;
    canvas.evidence.subscribe(() => this.#dropAnswered());
  }

  addFiles(files: File[], usesModel: boolean): void {
    for (const file of files) {
      this.#inTurn({ name: file.name }, (reading) => this.#readFile(file, reading, usesModel));
    }
  }

  /** Has the coach read what was pasted into this form. */
  addPasted(formId: string): void {
    if (this.isReading(formId)) return;
    entryFormsOf(this.#canvas).show(undefined);
    this.#inTurn({ name: "your text", formId }, () => this.#propose(formId));
  }

  isReading(formId: string): boolean {
    return this.state.reading.some((each) => each.formId === formId);
  }

  #inTurn(reading: Reading, read: (reading: Reading) => Promise<void>): void {
    if (this.state.reading.length === 0) this.set({ remarks: [], entryIds: [], refusals: [] });
    this.set({ reading: [...this.state.reading, reading] });
    this.#last = this.#last.then(() => read(reading)).catch((error) => {
      const refusal = `${reading.name} was not read. ${describe(error)}`;
      this.set({ refusals: [...this.state.refusals, refusal] });
    }).finally(() => this.set({ reading: this.state.reading.filter((each) => each !== reading) }));
  }

  async #readFile(file: File, reading: Reading, usesModel: boolean): Promise<void> {
    const { text, warning } = await readFile(file);
    // One that is only a little too long can be cut down in the form.
    const excess = tooLong("Its text", text, EVIDENCE_LIMITS.notes_characters);
    if (excess && text.length > MOST_IN_A_BOX) throw new Error(excess);
    const formId = reading.formId = entryFormsOf(this.#canvas).add("conversation", text);
    if (!usesModel) return this.#leaveToOwner(formId, warning);
    if (warning) this.set({ remarks: [...this.state.remarks, warning] });
    await this.#propose(formId, clip(file.name, 200));
  }

  async #propose(formId: string, name?: string): Promise<void> {
    const { id, host, evidence } = this.#canvas;
    const forms = entryFormsOf(this.#canvas);
    const text = forms.find(formId)?.values.notes ?? "";
    try {
      const { entries, remarks } = await host.client.evidence.readTranscript(id, { text, name });
      // Another tab may have typed in it meanwhile.
      if (forms.find(formId)?.values.notes === text) forms.drop(formId);
      host.announce();
      await evidence.refresh();
      // A text that was read and kept before has no proposal to show its remark beside.
      if (!entries.some(({ is_proposed }) => is_proposed)) {
        return this.set({ refusals: [...this.state.refusals, ...remarks] });
      }
      this.set({
        remarks: [...this.state.remarks, ...remarks],
        entryIds: [...this.state.entryIds, ...entries.map(({ entry_id }) => entry_id)],
      });
    } catch (error) {
      // A reload ends the request too, and the reading goes on without it.
      if (isOffline(error)) return this.#leaveToOwner(formId, UNANSWERED, "transcript");
      const why = `The coach could not read this. ${describe(error)}`;
      this.#leaveToOwner(formId, `${why} The text is in the notes, for you to mark by hand.`);
    }
  }

  /** A reading whose answer was lost arrives with the evidence, which has the text as notes. */
  #dropAnswered(): void {
    const forms = entryFormsOf(this.#canvas);
    const proposed = this.#canvas.evidence.state.evidence?.entries.filter((at) => at.is_proposed);
    for (const { id, notice, values } of forms.state.forms) {
      if (notice !== UNANSWERED) continue;
      const start = idStartOf((spokenText(values.notes) ?? values.notes).trim());
      if (proposed?.some(({ entry_id }) => entry_id.startsWith(start))) forms.drop(id);
    }
  }

  #leaveToOwner(formId: string, notice?: string, kind: EntryForm["kind"] = "conversation"): void {
    const forms = entryFormsOf(this.#canvas);
    forms.change(formId, { kind, notice });
    if (!forms.find(forms.state.openId)) forms.show(formId);
  }
}

export const transcriptReaderOf = perCanvas((canvas) => new TranscriptReader(canvas));
