import { isAuthSessionMissingError, type Session } from "@supabase/supabase-js";
import { ConnectionError, type ValueCanvasClient } from "../../../../shared/client/mod.ts";
import { hasAuthCode } from "../../base/auth_problems.ts";
import { coalesce } from "../../base/coalesce.ts";
import { hasCode } from "../../base/problems.ts";
import { retryWaitAfter } from "../../base/retry_wait.ts";
import { onStoredChange, readStored, writeStored } from "../../base/storage.ts";
import { Store } from "../../base/store.ts";
import { toast } from "../../ui/toasts.tsx";
import { keepFor, type Note } from "./belongings.ts";
import { type Identity, secondsLeft } from "./identity.ts";
import { DEAD_TOKEN_CODES } from "./renewal.ts";
import type { Unsaved } from "./unsaved.ts";

interface Move {
  guestId: string;
  account: Session;
  /** The last that was sent. Once the guest is gone it cannot be renewed, but it can be repeated. */
  guestToken?: string;
}

interface MoveHost {
  identity: Identity;
  unsaved: Unsaved;
  clientWith(accessToken: string): ValueCanvasClient;
}

const KEY = "move";
/** The server waits for a reply that the guest is being given. */
const ANSWER_MILLISECONDS = 120_000;
/** For the tab where the owner signed in, since the one that finishes the move says so. */
const HEAD_START_MILLISECONDS = 1000;

/**
 * Takes a guest's canvases into the account that they signed in to. The browser stays the guest's
 * until the server has confirmed, and the account's session waits in storage, so that any tab can
 * finish after a failure or a reload.
 */
export class GuestMove extends Store<{ move?: Move; error?: unknown; isTrying?: boolean }> {
  readonly #host: MoveHost;
  #isStored = true;
  #failures = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(host: MoveHost) {
    super({});
    this.#host = host;
    onStoredChange(KEY, () => {
      if (!this.#read() || this.#failures > 0) return;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(this.attempt, HEAD_START_MILLISECONDS);
    });
    addEventListener("online", () => this.attempt());
    if (this.#read()) this.attempt();
  }

  /** Signs in. A guest's canvases come along. */
  async enter(account: Session): Promise<void> {
    const { identity, unsaved } = this.#host;
    await unsaved.save();
    const guest = identity.state.account;
    if (!guest || guest.email || guest.id === account.user.id) return identity.enter(account);
    this.#write({ guestId: guest.id, account });
    this.attempt();
  }

  giveUp(): void {
    const move = this.#read();
    if (!move) return;
    const { identity } = this.#host;
    this.#write(undefined);
    identity.revoke(move.account);
    if (!move.guestToken) return;
    // Only the answer may have been lost. The guest is then gone, and their typing has to follow.
    keepFor(move.guestId, { offeredTo: move.account.user.id });
    identity.recheck().catch(() => {});
  }

  readonly attempt = coalesce(async () => {
    clearTimeout(this.#timer);
    this.set({ isTrying: true });
    try {
      const carry = (): Promise<void> => this.#carry();
      await (navigator.locks?.request(`value-canvas:${KEY}`, carry) ?? carry());
      this.#failures = 0;
      this.set({ isTrying: false, error: undefined });
    } catch (error) {
      const isLate = error instanceof DOMException && error.name === "TimeoutError";
      this.set({ isTrying: false, error: isLate ? new ConnectionError(error.message) : error });
      this.#timer = setTimeout(this.attempt, retryWaitAfter(error, ++this.#failures));
    }
  });

  async #carry(): Promise<void> {
    const { identity } = this.#host;
    const waiting = this.#read();
    if (!waiting) return;
    const { guestId } = waiting;
    const account = await this.#renewed(waiting.account);
    if (!account || !this.#read()) return this.giveUp();
    this.#write({ ...waiting, account });
    const token = await identity.accessToken();
    const guestToken = identity.state.account?.id === guestId ? token : waiting.guestToken;
    if (!this.#read()) return;
    const move = { guestId, account, guestToken };
    this.#write(move);
    const note = await this.#adopt(move);
    keepFor(guestId, note);
    if (!this.#read()) return await identity.recheck();
    identity.enter(account);
    this.#write(undefined);
    const brought = note.documents?.length ? " Your canvases came with you." : "";
    toast(`Signed in as ${account.user.email}.${brought}`);
  }

  async #adopt({ guestId, account, guestToken }: Move): Promise<Note> {
    const { identity, clientWith } = this.#host;
    const movedTo = account.user.id;
    if (!guestToken) return {};
    try {
      const signal = AbortSignal.timeout(ANSWER_MILLISECONDS);
      return {
        movedTo,
        ...await clientWith(account.access_token).account.adopt(guestToken, { signal }),
      };
    } catch (error) {
      if (!hasCode(error, "forbidden")) throw error;
      await identity.recheck();
      const now = identity.state.account;
      // An earlier attempt got through, and the guest's token has expired since.
      if (now?.id !== guestId) return { movedTo };
      // The guest has become an account on another device, and keeps the canvases.
      if (now.email) return {};
      throw error;
    }
  }

  /** Nothing, if the session has ended while it waited. */
  async #renewed(account: Session): Promise<Session | undefined> {
    if (secondsLeft(account) * 1000 > ANSWER_MILLISECONDS) return account;
    const { data, error } = await this.#host.identity.aside((auth) => auth.refreshSession(account));
    if (data.session) return data.session;
    if (!isAuthSessionMissingError(error) && !hasAuthCode(error, ...DEAD_TOKEN_CODES)) throw error;
    toast(`The sign-in as ${account.user.email} has ended. Sign in again.`, "error");
    return undefined;
  }

  #read(): Move | undefined {
    if (this.#isStored) this.set({ move: readStored("localStorage", KEY) });
    return this.state.move;
  }

  #write(move: Move | undefined): void {
    this.#isStored = writeStored("localStorage", KEY, move);
    this.set(move ? { move } : { move, error: undefined });
  }
}
