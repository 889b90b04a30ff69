import type { KeptSource } from "../../../shared/client/mod.ts";
import { coalesce, deadline } from "../base/coalesce.ts";
import { Store } from "../base/store.ts";
import type { OpenCanvas } from "./open_canvas.ts";
import { perCanvas } from "./per_canvas.ts";

/** The text that a canvas keeps of what was imported into it. */
class KeptSources extends Store<{ sources: KeptSource[]; error?: unknown }> {
  readonly #canvas: OpenCanvas;
  #removals = 0;

  constructor(canvas: OpenCanvas) {
    super({ sources: [] });
    this.#canvas = canvas;
  }

  /** It never throws. */
  readonly refresh = coalesce(async () => {
    const { id, host } = this.#canvas;
    const removals = this.#removals;
    try {
      const { sources } = await host.client.tools.listSources(id, deadline());
      if (removals === this.#removals) this.set({ sources, error: undefined });
    } catch (error) {
      this.set({ error });
    }
  });

  async remove(sourceId: string): Promise<void> {
    const { id, host } = this.#canvas;
    try {
      const { sources } = await host.client.tools.removeSource(id, sourceId);
      this.#removals++;
      this.set({ sources });
    } catch (error) {
      // Another tab may have removed it first.
      await this.refresh();
      if (this.state.sources.some(({ source_id }) => source_id === sourceId)) throw error;
    }
  }
}

export const keptSourcesOf = perCanvas((canvas) => new KeptSources(canvas));
