import { ApiError } from "../../../shared/client/mod.ts";
import { coalesce } from "../base/coalesce.ts";
import { askedWaitSeconds, describe, hasCode, isFull, isOverloaded } from "../base/problems.ts";
import { retryWaitAfter } from "../base/retry_wait.ts";
import { Store } from "../base/store.ts";
import { Backups } from "./backups.ts";

export type SaveStatus = "saved" | "saving" | "offline" | "waiting" | "conflict" | "refused";

export interface Versioned<Value> {
  version: number;
  value: Value;
}

/** All that is needed to take up unsaved typing again. */
export interface Typing<Value> {
  /** What the user sees. */
  value: Value;
  /** The stored version that `value` builds on. */
  base: Versioned<Value>;
  /** A save with no answer yet. It is repeated as it was, so that its echo can be recognised. */
  sent?: Value;
  /** Keys of the parts where `value` and `base` hold rival texts. Nothing saves until they go. */
  conflicts: string[];
}

export interface AutosaveState<Value> extends Typing<Value> {
  status: SaveStatus;
  refusal?: string;
}

export type Joined<Value> = Pick<Typing<Value>, "value" | "conflicts">;

/** Thrown by a `save` that knows that the server would refuse. */
export class Refusal extends Error {}

const AUTOSAVE_MILLISECONDS = 700;
const RETRY_MILLISECONDS = 3000;

/**
 * Typing on its way between a box and the server. It outlives the box, is backed up in the browser
 * until it is stored, and is joined with changes from elsewhere. `Extra` is a use's own state.
 */
export abstract class Autosave<Value, Backup, Extra extends object>
  extends Store<AutosaveState<Value> & Extra> {
  readonly #backups: Backups<Backup>;
  #latest: Versioned<Value>;
  #timer?: ReturnType<typeof setTimeout>;
  #inFlight = false;
  #held = false;
  #backedUp = true;
  /** The server has no time or no room. Typing on does not bring the next try forward. */
  #putOff?: { until: number; failures: number; isFull: boolean };

  constructor(storageKey: string, stored: Versioned<Value>, extra: Extra) {
    super({ value: stored.value, base: stored, conflicts: [], status: "saved", ...extra });
    this.#latest = stored;
    this.#backups = new Backups(storageKey);
    // Not before the subclass has its own fields.
    queueMicrotask(() => this.#backups.recover((backup) => this.#adopt(backup)));
  }

  protected abstract isSame(first: Value, second: Value): boolean;
  /** Returns the new base. */
  protected abstract save(value: Value, baseVersion: number): Promise<Versioned<Value>>;
  protected abstract fetch(): Promise<Versioned<Value>>;
  /** Joins unsaved typing with a newer stored value. */
  protected abstract join(typing: Typing<Value>, theirs: Value): Joined<Value>;
  /** Browsers hold backups from earlier releases, so each use keeps its shape. */
  protected abstract toBackup(typing: Typing<Value>): Backup;
  protected abstract fromBackup(backup: Backup): Typing<Value>;

  /** Those of the conflicts that still stand. */
  protected openConflicts({ value, base, conflicts }: Typing<Value>): string[] {
    return this.isSame(value, base.value) ? [] : conflicts;
  }

  /** A value that is too long is refused as it is typed, and is never sent. */
  protected isTooLong(_value: Value): boolean {
    return false;
  }

  /** A newer stored value has just been taken in. */
  protected onCaughtUp(_before: AutosaveState<Value>): void {}

  /** True when closing the page would lose typing. */
  get isAtRisk(): boolean {
    return this.#isDirty() && !this.#backedUp;
  }

  /** The storage quota is all that keeps it from being saved. */
  get awaitsRoom(): boolean {
    return Boolean(this.#putOff?.isFull);
  }

  edit(value: Value): void {
    this.change({ value });
  }

  /** While held, as when an input method composes a word, saves and changes from outside wait. */
  hold(held: boolean): void {
    this.#held = held;
    if (held) return;
    this.#catchUp();
    this.change({});
  }

  /** Saves now, unless the server has asked for time. It never throws: `status` tells how it went. */
  async flush(): Promise<void> {
    if (this.#putOff && !this.awaitsRoom && Date.now() < this.#putOff.until) return;
    do await this.#saveOnce(); while (this.#canSave && this.state.status === "saving");
  }

  /** Drops what is unsaved. */
  discard(): void {
    this.change({ value: this.state.base.value, sent: undefined, conflicts: [] });
  }

  /** Takes in what the server has. Echoes and late arrivals are known by their version. */
  protected take(stored: Versioned<Value>): void {
    if (stored.version > this.#latest.version) this.#latest = stored;
    this.#catchUp();
  }

  /** Every change comes through here, so the status, the backup and the next save follow it. */
  protected change(change: Partial<AutosaveState<Value>>): void {
    const next = { ...this.state, ...change };
    next.conflicts = this.openConflicts(next);
    const status = next.status = this.#statusOf(next, "value" in change);
    if (status !== "refused" || this.isTooLong(next.value)) next.refusal = undefined;
    this.#backedUp = this.#backups.write(status === "saved" ? undefined : this.toBackup(next));
    clearTimeout(this.#timer);
    if (status === "saved") this.#putOff = undefined;
    const wait = this.#waitFor(status);
    if (wait !== undefined) this.#timer = setTimeout(this.#saveOnce, wait);
    this.set(next);
  }

  #waitFor(status: SaveStatus): number | undefined {
    // The end of the save that is on its way sets the next one.
    if (this.#putOff) return this.#inFlight ? undefined : this.#putOff.until - Date.now();
    if (status === "offline") return RETRY_MILLISECONDS;
    return status === "saving" ? AUTOSAVE_MILLISECONDS : undefined;
  }

  #statusOf(state: AutosaveState<Value>, hasNewValue: boolean): SaveStatus {
    const { value, conflicts, status: last } = state;
    if (!this.#isDirty(state)) return "saved";
    if (conflicts.length > 0) return "conflict";
    if (this.isTooLong(value)) return "refused";
    if (this.#putOff && (last === "waiting" || last === "refused")) return last;
    return last === "offline" || (last === "refused" && !hasNewValue) ? last : "saving";
  }

  #isDirty({ value, base, sent }: Typing<Value> = this.state): boolean {
    return sent !== undefined || !this.isSame(value, base.value);
  }

  get #canSave(): boolean {
    const { value, conflicts } = this.state;
    return this.#isDirty() && !this.#held && conflicts.length === 0 && !this.isTooLong(value);
  }

  #adopt(backup: Backup): boolean {
    if (this.#isDirty()) return false;
    this.change(this.fromBackup(backup));
    this.#catchUp();
    return this.#backedUp;
  }

  readonly #saveOnce = coalesce(async () => {
    if (!this.#canSave) return;
    this.#inFlight = true;
    const { value, sent = value } = this.state;
    let failure: unknown;
    const outcome = await this.#send(sent).catch((error) => failureOf(failure = error));
    this.#inFlight = false;
    const failures = (this.#putOff?.failures ?? 0) + 1;
    this.#putOff = isFull(failure) || askedWaitSeconds(failure) !== undefined
      ? { until: Date.now() + retryWaitAfter(failure, failures), failures, isFull: isFull(failure) }
      : undefined;
    // A refusal is of what was sent, and says nothing of what has been typed since.
    const isSuperseded = outcome.status === "refused" && !this.#putOff &&
      !this.isSame(sent, this.state.value);
    this.change(isSuperseded ? { sent: undefined, status: "saving" } : outcome);
    this.#catchUp();
  });

  async #send(sent: Value): Promise<Partial<AutosaveState<Value>>> {
    const { base } = this.state;
    this.change({ sent });
    try {
      return { base: await this.save(sent, base.version), sent: undefined, status: "saving" };
    } catch (error) {
      if (!hasCode(error, "version_conflict")) throw error;
      this.#latest = await this.fetch();
      // Whatever the server has now is newer than our base.
      return { base: { ...base, version: -1 }, status: "saving" };
    }
  }

  #catchUp(): void {
    const [before, base] = [this.state, this.#latest];
    if (this.#inFlight || this.#held || base.version <= before.base.version) return;
    const { value, conflicts } = this.#isDirty()
      ? this.join(before, base.value)
      : { value: base.value, conflicts: [] };
    const allConflicts = [...new Set([...before.conflicts, ...conflicts])];
    this.change({ value, base, sent: undefined, conflicts: allConflicts });
    this.onCaughtUp(before);
  }
}

function failureOf(error: unknown): Partial<AutosaveState<never>> {
  if (isOverloaded(error)) return { status: "waiting" };
  const isFinal = error instanceof Refusal || (error instanceof ApiError && !error.retryable);
  if (!isFinal && !hasCode(error, "usage_limit")) return { status: "offline" };
  return { status: "refused", refusal: describe(error), sent: undefined };
}
