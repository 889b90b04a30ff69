import { Autosave, type Joined, type Typing } from "./autosave.ts";

interface Backup {
  text: string;
  /** The version that `text` builds on. */
  base: number;
  sent?: string;
}

/** A backup lacks its base's text. This stands in for it, and differs from any typing. */
const UNKNOWN = "\0";

/** A text that saves itself, and cannot be merged: of two edits, the user chooses one. */
export abstract class CopyText<Extra extends object> extends Autosave<string, Backup, Extra> {
  keepMine(): void {
    this.change({ conflicts: [] });
  }

  protected join({ value, sent, base }: Typing<string>, theirs: string): Joined<string> {
    const isKnown = base.value === theirs ||
      [value, sent ?? value].some((typed) => this.isSame(typed, theirs));
    return { value, conflicts: isKnown ? [] : ["text"] };
  }

  /** A conflict is kept as typing on an older version, and so comes up again. */
  protected toBackup({ value, base, sent, conflicts }: Typing<string>): Backup {
    return { text: value, base: base.version - conflicts.length, sent };
  }

  protected fromBackup({ text, base: version, sent }: Backup): Typing<string> {
    const { base } = this.state;
    const value = version === base.version ? base.value : UNKNOWN;
    return { value: text, base: { version, value }, sent, conflicts: [] };
  }
}
