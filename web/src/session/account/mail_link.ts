import type { Session } from "@supabase/supabase-js";
import { readStored, writeStored } from "../../base/storage.ts";
import { Store } from "../../base/store.ts";
import { toast } from "../../ui/toasts.tsx";
import type { GuestMove } from "./guest_move.ts";
import type { Identity } from "./identity.ts";

type Tokens = Pick<Session, "access_token" | "refresh_token">;

/** What has come of a link from an email. */
export type Opened =
  | { step: "dead" }
  /** A change of address needs a link opened at both addresses. */
  | { step: "half" }
  | { step: "checking"; tokens: Tokens; isRecovery: boolean }
  | { step: "asking"; session: Session; isRecovery: boolean }
  | { step: "new_password"; userId: string };

const KEY = "link";

/** Auth sends the browser here with its answer after the `#`. */
export function readLink(hash: string): Opened | undefined {
  const { access_token, refresh_token, type, error, error_code, message } = Object
    .fromEntries(new URLSearchParams(hash.slice(1)));
  if (error || error_code) return { step: "dead" };
  if (!access_token) return message ? { step: "half" } : undefined;
  if (!refresh_token) return { step: "dead" };
  const tokens = { access_token, refresh_token };
  return { step: "checking", tokens, isRecovery: type === "recovery" };
}

/**
 * Anyone can send a link to an account of their own, so one never replaces the browser's user, or
 * takes a guest's canvases, without a yes. A link works once, so the tab keeps it until then.
 */
export class MailLink extends Store<{ opened?: Opened; error?: unknown }> {
  readonly #identity: Identity;
  readonly #move: GuestMove;

  constructor(identity: Identity, move: GuestMove) {
    super({ opened: readStored("sessionStorage", KEY) });
    this.#identity = identity;
    this.#move = move;
    let { signOuts } = identity.state;
    identity.subscribe(() => {
      if (signOuts !== identity.state.signOuts) this.close();
      signOuts = identity.state.signOuts;
    });
    addEventListener("hashchange", () => this.#take());
    this.#take();
  }

  /** Asks Auth whose link it is. Its own word for that could be forged. */
  async check(): Promise<void> {
    const { opened } = this.state;
    if (opened?.step !== "checking") return;
    this.set({ error: undefined });
    try {
      const session = await this.#sessionOf(opened.tokens);
      if (this.state.opened !== opened) return;
      if (!session?.user.email || session.user.is_anonymous) return this.#show({ step: "dead" });
      const asking = { step: "asking", session, isRecovery: opened.isRecovery } as const;
      const { id = session.user.id } = this.#identity.state.account ?? {};
      if (id === session.user.id) await this.#enter(asking);
      else this.#show(asking);
    } catch (error) {
      this.set({ error });
    }
  }

  async accept(): Promise<void> {
    if (this.state.opened?.step === "asking") await this.#enter(this.state.opened);
  }

  decline(): void {
    if (this.state.opened?.step === "asking") this.#identity.revoke(this.state.opened.session);
    this.close();
  }

  close(): void {
    this.#show(undefined);
  }

  async #enter({ session, isRecovery }: Opened & { step: "asking" }): Promise<void> {
    const { id, email, user_metadata } = session.user;
    await this.#move.enter(session);
    const asksPassword = isRecovery || user_metadata?.needs_password === true;
    this.#show(asksPassword ? { step: "new_password", userId: id } : undefined);
    if (this.#identity.state.account?.id === id) toast(`Signed in as ${email}.`);
  }

  /** Nothing, if Auth refuses the tokens. */
  #sessionOf(tokens: Tokens): Promise<Session | null> {
    return this.#identity.aside(async (auth) => {
      const { data: { session }, error } = await auth.setSession(tokens);
      if (error && ![400, 401, 403, 404].includes(error.status ?? 0)) throw error;
      return session;
    });
  }

  #take(): void {
    const opened = readLink(location.hash);
    if (opened) {
      history.replaceState(null, "", location.pathname);
      this.#show(opened);
    }
    this.check();
  }

  #show(opened: Opened | undefined): void {
    // News is told once. Only a step that has more to do outlasts a reload.
    const isNews = opened?.step === "dead" || opened?.step === "half";
    writeStored("sessionStorage", KEY, isNews ? undefined : opened);
    this.set({ opened, error: undefined });
  }
}
