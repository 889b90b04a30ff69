import type { EvidenceResponse } from "../../../shared/client/mod.ts";
import { coalesce, deadline } from "../base/coalesce.ts";
import { askedWaitSeconds } from "../base/problems.ts";
import { Store } from "../base/store.ts";
import type { CanvasHost } from "./canvas_host.ts";

interface EvidenceState {
  evidence?: EvidenceResponse;
  /** Why the last fetch failed. */
  error?: unknown;
}

/** What customers said of one canvas. It is kept fresh only while something on screen shows it. */
export class CanvasEvidence extends Store<EvidenceState> {
  readonly #docId: string;
  readonly #host: CanvasHost;
  #watchers = 0;
  /** The server asked not to be asked again before this time. */
  #busyUntil = 0;

  constructor(docId: string, host: CanvasHost) {
    super({});
    this.#docId = docId;
    this.#host = host;
  }

  /** It never throws. */
  readonly refresh = coalesce(async () => {
    try {
      const evidence = await this.#host.client.evidence.list(this.#docId, deadline());
      this.set({ evidence, error: undefined });
    } catch (error) {
      this.#busyUntil = Date.now() + 1000 * (askedWaitSeconds(error) ?? 0);
      this.set({ error });
    }
  });

  /** Keeps it fresh until the function that this returns is called. */
  watch(): () => void {
    if (this.#watchers++ === 0) this.refresh();
    return () => void this.#watchers--;
  }

  /** It may have changed. */
  hint(): void {
    if (this.#watchers > 0 && Date.now() >= this.#busyUntil) this.refresh();
  }
}
