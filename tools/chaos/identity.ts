/** Who a simulated owner is signed in as: a guest at first, and later their account. */
import { createClient } from "@supabase/supabase-js";
import { ValueCanvasClient } from "../../shared/client/client.ts";
import { ConnectionError } from "../../shared/client/transport.ts";
import { mute } from "../local/mute.ts";
import type { Stack } from "../local/stack.ts";
import type { Ledger } from "./ledger.ts";
import { persist } from "./persist.ts";

// The local Auth prints a stack trace for each sign-up that a fault cuts off.
mute("error", (first) => first === "Auth error:");

interface Session {
  id: string;
  token: string;
}

export class Identity {
  /** It follows the owner from one session to the next. */
  readonly client: ValueCanvasClient;
  readonly #stack: Stack;
  readonly #ledger: Ledger;
  readonly #number: number;
  #guest?: Session;
  #account?: Session;

  constructor(stack: Stack, ledger: Ledger, number: number) {
    this.#stack = stack;
    this.#ledger = ledger;
    this.#number = number;
    this.client = this.#clientFor(() => this.#guest ?? this.#account);
  }

  get id(): string {
    return (this.#guest ?? this.#account)?.id ?? "";
  }

  get isGuest(): boolean {
    return this.#guest !== undefined;
  }

  async becomeGuest(): Promise<void> {
    this.#guest = await this.#signIn("guest");
  }

  async openAccount(): Promise<void> {
    this.#account ??= await this.#signIn("account");
  }

  /** Moves the guest's data to the account. If the first answer is lost, it asks again. */
  async move({ losesAnswer = false } = {}): Promise<void> {
    const guest = this.#guest;
    if (!guest) return;
    const { account } = this.#clientFor(() => this.#account);
    const adopt = async (): Promise<string> =>
      JSON.stringify(await persist(this.#ledger, () => account.adopt(guest.token)));
    const answer = await adopt();
    if (losesAnswer && await adopt() !== answer) {
      this.#ledger.found("doubled", `a repeat of user ${this.#number}'s move had another answer`);
    }
    this.#ledger.goneIds.add(guest.id);
    this.#guest = undefined;
  }

  #clientFor(session: () => Session | undefined): ValueCanvasClient {
    const { url, publishableKey: apiKey } = this.#stack;
    return new ValueCanvasClient({ url, apiKey, accessToken: () => session()?.token, retries: 0 });
  }

  #signIn(kind: "guest" | "account"): Promise<Session> {
    const { auth } = createClient(this.#stack.url, this.#stack.publishableKey, {
      auth: { persistSession: false, autoRefreshToken: false },
    });
    return persist(this.#ledger, async () => {
      // A new address for each try, since the last may have been taken with its answer lost.
      const { data: { session }, error } =
        await (kind === "guest" ? auth.signInAnonymously() : auth.signUp({
          email: `${crypto.randomUUID()}@example.com`,
          password: crypto.randomUUID(),
        }));
      if (!session) {
        throw new ConnectionError(`Auth answered: ${error?.message}`);
      }
      this.#ledger.numbers.set(session.user.id, this.#number);
      return { id: session.user.id, token: session.access_token };
    });
  }
}
