import { ApiError } from "../base/errors.ts";
import { pause } from "../base/time.ts";
import type { AccountResponse, AdoptResponse } from "../contract/account.ts";
import { type CallOptions, ConnectionError, overNetwork, type Transport } from "./transport.ts";

/** A zip file. */
export interface AccountArchive {
  name: string;
  blob: Blob;
}

/** Longer than a turn takes by default, a second at a time. */
const WAITS_FOR_A_TURN = 90;
/** A zip file with no comment ends in a record of this size, which starts with this mark. */
const ZIP_END = { bytes: 22, mark: "PK\x05\x06" };

/** All that a user holds, taken as a whole. A `ValueCanvasClient` has one as `account`. */
export class Account {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  /** How much is stored, and the quota. */
  get(options?: CallOptions): Promise<AccountResponse> {
    return this.#transport.json("GET", "account", options);
  }

  /**
   * Moves all that a guest has to this account, and deletes the guest. It waits for a reply that
   * the guest is being given, and is safe to repeat. `forbidden` means that the token proves no guest.
   */
  async adopt(guestToken: string, options?: CallOptions): Promise<AdoptResponse> {
    const call = { ...options, body: { guest_token: guestToken } };
    for (let waits = 0;; waits++) {
      try {
        return await this.#transport.json("POST", "account/adopt", call);
      } catch (error) {
        const busy = error instanceof ApiError && error.code === "thread_busy";
        if (!busy || waits === WAITS_FOR_A_TURN) throw error;
        await pause(1000, options?.signal);
      }
    }
  }

  /** Everything that the user has stored. A download that was cut short is a `ConnectionError`. */
  async export(options?: CallOptions): Promise<AccountArchive> {
    const response = await this.#transport.send("GET", "account/export", options);
    const blob = await overNetwork(() => response.blob(), options?.signal);
    // A gateway may end the response in good order when the function behind it has died.
    if (!(await blob.slice(-ZIP_END.bytes).text()).startsWith(ZIP_END.mark)) {
      throw new ConnectionError("The download was cut short");
    }
    const name = response.headers.get("Content-Disposition")?.match(/filename="(.+?)"/)?.[1];
    return { name: name ?? "value-canvas-data.zip", blob };
  }

  /** Deletes the user and all that they hold, for good. It is safe to repeat. */
  async delete(options?: CallOptions): Promise<void> {
    await this.#transport.json("DELETE", "account", options);
  }
}
