import { useEffect } from "react";
import { useStore } from "../../base/store.ts";
import { keptSourcesOf } from "../../session/kept_sources.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";

/** Realtime says nothing of them, so they are fetched again when the owner returns to the tab. */
export function useKeptSources(canvas: OpenCanvas): ReturnType<typeof keptSourcesOf>["state"] {
  const kept = keptSourcesOf(canvas);
  useEffect(() => {
    const refresh = (): void => void kept.refresh();
    refresh();
    addEventListener("focus", refresh);
    return () => removeEventListener("focus", refresh);
  }, [kept]);
  return useStore(kept);
}
