import { ApiError } from "../base/errors.ts";
import { archiveName } from "../base/text/file_name.ts";
import { pause } from "../base/time.ts";
import { type FilePiece, zipped } from "../base/zip.ts";
import type {
  AccountExportPage,
  AccountResponse,
  AdoptResponse,
  DeleteAccountResponse,
} from "../contract/account.ts";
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

  /**
   * Everything that the user has stored. A download that is cut short, as a very large one is by a
   * function's limit on CPU time, is taken again in pages. It is never returned in part.
   */
  async export(options?: CallOptions): Promise<AccountArchive> {
    const blob = await this.#inOneGo(options).catch((error) => {
      if (!(error instanceof ConnectionError)) throw error;
      return this.#inPages(options);
    });
    return { name: archiveName(), blob };
  }

  async #inOneGo(options?: CallOptions): Promise<Blob> {
    const response = await this.#transport.send("GET", "account/export", options);
    const blob = await overNetwork(() => response.blob(), options?.signal);
    // A gateway may end the response in good order when the function behind it has died.
    if ((await blob.slice(-ZIP_END.bytes).text()).startsWith(ZIP_END.mark)) return blob;
    throw new ConnectionError("The download was cut short");
  }

  async #inPages(options?: CallOptions): Promise<Blob> {
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    for await (const chunk of zipped(this.#pieces(options))) chunks.push(chunk);
    return new Blob(chunks, { type: "application/zip" });
  }

  async *#pieces(options?: CallOptions): AsyncGenerator<FilePiece> {
    for (let page: string | null = "first"; page;) {
      const { pieces, next }: AccountExportPage = await this.#transport
        .json("GET", "account/export", { ...options, query: { page } });
      yield* pieces;
      page = next;
    }
  }

  /** Deletes the user and all that they hold, for good. It is safe to repeat. */
  delete(options?: CallOptions): Promise<DeleteAccountResponse> {
    return this.#transport.json("DELETE", "account", options);
  }
}
