import type { CoachName, ImportResponse } from "../../../../shared/client/mod.ts";
import { describe, hasCode, isFull, isOffline } from "../../base/problems.ts";
import { Store } from "../../base/store.ts";
import { Gathering } from "../../session/gathering.ts";
import { keptSourcesOf } from "../../session/kept_sources.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { perCanvas } from "../../session/per_canvas.ts";
import { shortAddress } from "../common/page_link.tsx";

interface ImportState {
  isImporting?: boolean;
  result?: ImportResponse & {
    /** What was brought but could not be read. */
    unread: string[];
    /** The canvas now keeps every source. */
    isKept: boolean;
  };
  /** Whether the user has accepted or rejected any of its proposals. */
  hasDecided?: boolean;
  error?: unknown;
}

/** The same sources would be refused again. */
export function isRefusal(error: unknown): boolean {
  return hasCode(error, "too_large", "invalid_request") && !isFull(error);
}

function unreadOf({ all, state: { refused, skipped } }: Gathering): string[] {
  return [
    ...all.flatMap(({ name, warning }) => warning ? [`${name}: ${warning}`] : []),
    ...refused.map(({ name, error }) => `${name}: ${describe(error)}`),
    ...skipped.map(({ address, reason }) => `${shortAddress(address)}: ${reason}`),
  ];
}

class Importer extends Store<ImportState> {
  readonly gathering: Gathering;
  readonly #canvas: OpenCanvas;

  constructor(canvas: OpenCanvas) {
    super({});
    this.#canvas = canvas;
    this.gathering = new Gathering(canvas.host.client, canvas.host.storageKey);
    // A failure is about the sources as they were.
    this.gathering.subscribe(() => this.state.error && this.set({ error: undefined }));
  }

  /** Imports all that is gathered. The canvas need not have loaded. It never throws. */
  async run(coach?: CoachName): Promise<void> {
    if (this.state.isImporting) return;
    const canvas = this.#canvas;
    const { id, host, conversation } = canvas;
    this.set({ isImporting: true, error: undefined, result: undefined, hasDecided: false });
    conversation.beginImport();
    const sources = this.gathering.given;
    try {
      await canvas.requireSaved();
      const result = await host.client.tools.import(id, {
        sources,
        coach: coach ?? conversation.chosenCoach,
      });
      if (result.read_by !== "model") conversation.awaitedImport.end();
      // Before the fetch, which would otherwise move on to a question that the coach then replaces.
      conversation.endImport({ wasReadByModel: result.read_by === "model" });
      const unread = unreadOf(this.gathering);
      const kept = keptSourcesOf(canvas);
      await Promise.all([canvas.changed(), kept.refresh()]);
      const isKept = sources.every(({ name }) =>
        kept.state.sources.some((each) => each.name === name)
      );
      this.gathering.clear();
      this.set({ isImporting: false, result: { ...result, unread, isKept } });
    } catch (error) {
      this.set({ isImporting: false, error });
      // A reload ends the request in this way, and the server goes on.
      if (!isOffline(error)) conversation.awaitedImport.end();
      conversation.endImport({ wasReadByModel: false });
      if (canvas.isShown && !conversation.state.messages) canvas.refresh();
    }
  }
}

export const importerOf = perCanvas((canvas) => new Importer(canvas));
