import type { SectionDetail } from "../../../shared/client/mod.ts";
import type { SectionDefinition } from "../../../shared/definition/definition.ts";
import { buildDocument, readDraft } from "../../../shared/draft/fields.ts";
import { sameContent } from "../../../shared/draft/parse_document.ts";
import { changedFields } from "../../../shared/draft/section_state.ts";
import type { TiptapDocument } from "../../../shared/draft/tiptap.ts";
import { Autosave, type Joined, type Typing, type Versioned } from "./autosave.ts";
import { keyedParts, merge, type Resolution, resolveConflict, saysTheSame } from "./merge.ts";

type Content = TiptapDocument;

interface Backup {
  content: Content;
  base: { version: number; content: Content };
  sent?: Content;
  conflicts: string[];
}

interface Extra {
  /** The fields that the last change from outside touched. */
  changed: string[];
}

export interface DraftHost {
  storageKey: string;
  save(content: Content, baseVersion: number): Promise<SectionDetail>;
  fetch(): Promise<SectionDetail>;
  /** The user has left the editor, and what they typed is stored. */
  onFinished(): void;
}

function versionOf(section: SectionDefinition, stored: SectionDetail): Versioned<Content> {
  return { version: stored.version, value: stored.draft?.content ?? buildDocument(section) };
}

/** One section's text. Two edits are joined field by field. */
export class SectionDraft extends Autosave<Content, Backup, Extra> {
  readonly section: SectionDefinition;
  readonly #host: DraftHost;
  #isTyping = false;
  #coachIsBehind = false;
  #lastEdit?: Content;

  constructor(section: SectionDefinition, stored: SectionDetail, host: DraftHost) {
    super(host.storageKey, versionOf(section, stored), { changed: [] });
    this.section = section;
    this.#host = host;
    this.subscribe(() => this.#tellIfFinished());
  }

  /** The user is typing here, or has typed something that is not stored yet. */
  get isBeingEdited(): boolean {
    return this.#isTyping || this.state.status !== "saved";
  }

  /** The stored text is just what the user's last edit in this tab left on screen. */
  get isAsLastEdited(): boolean {
    return this.#lastEdit !== undefined && sameContent(this.#lastEdit, this.state.base.value);
  }

  override edit(content: Content): void {
    this.#isTyping = true;
    this.#lastEdit = content;
    super.edit(content);
  }

  /** The user has left the editor. */
  finish(): Promise<void> {
    this.#isTyping = false;
    this.#tellIfFinished();
    return this.flush();
  }

  receive(stored: SectionDetail): void {
    this.take(versionOf(this.section, stored));
  }

  resolve(conflict: string, resolution: Resolution): void {
    const { value: mine, base, conflicts } = this.state;
    this.change({
      value: resolveConflict(this.section, { mine, theirs: base.value }, conflict, resolution),
      conflicts: conflicts.filter((key) => key !== conflict),
    });
    this.#lastEdit = this.state.value;
  }

  /** Gives one field back what it had in `earlier`, formatting and all. The rest stays as it is. */
  restoreField(fieldId: string, earlier: Content): void {
    const documents = { mine: this.state.value, theirs: earlier };
    this.edit(resolveConflict(this.section, documents, fieldId, "theirs"));
    this.finish();
  }

  protected isSame(first: Content, second: Content): boolean {
    return sameContent(first, second);
  }

  protected async save(value: Content, baseVersion: number): Promise<Versioned<Content>> {
    const { version } = await this.#host.save(value, baseVersion);
    this.#coachIsBehind = true;
    return { version, value };
  }

  protected async fetch(): Promise<Versioned<Content>> {
    return versionOf(this.section, await this.#host.fetch());
  }

  protected join({ value: mine, base, sent }: Typing<Content>, theirs: Content): Joined<Content> {
    if (sent && sameContent(sent, theirs)) this.#coachIsBehind = true;
    const { content, conflicts } = merge(this.section, { base: base.value, sent, mine, theirs });
    return { value: content, conflicts };
  }

  protected override openConflicts({ value, base, conflicts }: Typing<Content>): string[] {
    const [mine, theirs] = [value, base.value].map((each) => keyedParts(this.section, each));
    return conflicts.filter((key) => !saysTheSame(mine.get(key), theirs.get(key)));
  }

  protected override onCaughtUp(before: Typing<Content>): void {
    const [was, now] = [before, this.state].map(({ value }) => readDraft(this.section, value));
    const changed = changedFields(was.fields, now.fields);
    if (changed.length > 0) this.set({ changed });
  }

  protected toBackup({ value, base, sent, conflicts }: Typing<Content>): Backup {
    return {
      content: value,
      base: { version: base.version, content: base.value },
      sent,
      conflicts,
    };
  }

  protected fromBackup({ content, base, sent, conflicts }: Backup): Typing<Content> {
    return {
      value: content,
      base: { version: base.version, value: base.content },
      sent,
      conflicts,
    };
  }

  #tellIfFinished(): void {
    if (!this.#coachIsBehind || this.#isTyping || this.state.status !== "saved") return;
    this.#coachIsBehind = false;
    this.#host.onFinished();
  }
}
