/** A visit to a customer link: its page, the reply so far, and sending it. Needs no sign-in. */
import {
  ApiError,
  ConnectionError,
  type CustomerLink,
  newRequestId,
} from "../../../shared/client/mod.ts";
import { LINK_IS_FULL } from "../../../shared/contract/customer_link_limits.ts";
import { hasCode } from "../base/problems.ts";
import { onStoredChange, readStored, writeStored } from "../base/storage.ts";
import { Store } from "../base/store.ts";
import { answerOf, newReply, type Reply, resumed } from "./customer_reply.ts";

/** On a poor signal a request can hang, and the page would wait for good. */
const PATIENCE_MILLISECONDS = 30_000;

/** What the browser keeps. Once a reply is sent its words go, since the phone may be passed on. */
interface Kept {
  reply?: Reply;
  isSent?: boolean;
}

interface VisitState extends Kept {
  link: "loading" | "failed" | "open" | "full" | "closed";
  greeting: string;
  isSending: boolean;
  /** Why the page did not load, or the reply was not sent. */
  error?: unknown;
}

async function inTime<Result>(call: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
  try {
    return await call(signal);
  } catch (error) {
    throw signal.aborted ? new ConnectionError("The server did not answer in time") : error;
  }
}

export class CustomerVisit extends Store<VisitState> {
  readonly #api: CustomerLink;
  readonly #token: string;
  readonly #key: string;

  constructor(api: CustomerLink, token: string) {
    super({ link: "loading", greeting: "", isSending: false });
    this.#api = api;
    this.#token = token;
    this.#key = `ask:${token}`;
    this.set(readStored<Kept>("localStorage", this.#key) ?? {});
    onStoredChange(this.#key, () => this.#followOtherTab());
  }

  /** Someone who has answered is thanked, and the server is not asked. */
  async load(): Promise<void> {
    if (this.state.isSent) return;
    this.set({ link: "loading", error: undefined });
    try {
      const { takes_answers, greeting, groups } = await inTime((signal) =>
        this.#api.page(this.#token, { signal })
      );
      const { reply, isSent } = this.state;
      if (takes_answers && !isSent) {
        this.#keep({ reply: reply ? resumed(reply, groups) : newReply(newRequestId(), groups) });
      }
      this.set({ link: takes_answers ? "open" : "full", greeting });
    } catch (error) {
      if (hasCode(error, "not_found")) this.set({ link: "closed" });
      // A reply holds its page, so they can carry on while the link is busy.
      else this.set(this.state.reply ? { link: "open" } : { link: "failed", error });
    }
  }

  /** Not while it is on its way, or the change would be lost when it arrives. */
  change(change: Partial<Reply>): void {
    const { reply, isSending } = this.state;
    if (reply && !isSending) this.#keep({ reply: { ...reply, ...change } });
  }

  async send(): Promise<void> {
    const { reply, isSending } = this.state;
    if (!reply || isSending) return;
    this.set({ isSending: true, error: undefined });
    try {
      await inTime((signal) => this.#api.answer(this.#token, answerOf(reply), { signal }));
      this.finish();
    } catch (error) {
      const isFull = error instanceof ApiError && error.details.limit === LINK_IS_FULL;
      this.set({ error, link: isFull ? "full" : hasCode(error, "not_found") ? "closed" : "open" });
    } finally {
      this.set({ isSending: false });
    }
  }

  /** For a reply that was changed after it had arrived, unknown to its writer. */
  sendAsAnother(): Promise<void> {
    this.change({ id: newRequestId() });
    return this.send();
  }

  finish(): void {
    this.#keep({ isSent: true });
  }

  startAnother(): Promise<void> {
    this.#keep({});
    return this.load();
  }

  #keep({ reply, isSent }: Kept): void {
    writeStored("localStorage", this.#key, { reply, isSent });
    this.set({ reply, isSent });
  }

  #followOtherTab(): void {
    const { reply, isSent } = readStored<Kept>("localStorage", this.#key) ?? {};
    // A sign-out clears the browser's storage, which is no reason to clear this page.
    if (!reply && !isSent) return;
    const wasSent = this.state.isSent;
    this.set({ reply, isSent });
    if (wasSent) this.load();
  }
}
