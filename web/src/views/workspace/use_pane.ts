import { useEffect, useState } from "react";

/** A narrow screen shows one at a time. */
export type Pane = "chat" | "work";

/**
 * The pane in front. The address names only the view, so the pane is kept with the browser's
 * history entry, where a reload and Back both find it.
 */
export function usePane(view: string | undefined): [Pane, (pane: Pane) => void] {
  const [pane, setPane] = useState<Pane>(history.state?.pane ?? (view ? "work" : "chat"));

  useEffect(() => history.replaceState({ ...history.state, pane }, ""), [pane, view]);

  useEffect(() => {
    const restore = ({ state }: PopStateEvent): void => state?.pane && setPane(state.pane);
    addEventListener("popstate", restore);
    return () => removeEventListener("popstate", restore);
  }, []);

  return [pane, setPane];
}
