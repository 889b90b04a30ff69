import { useEffect } from "react";
import { isAmong } from "../../session/account/unsaved.ts";
import { useBackend } from "../../session/backend.ts";
import { useLoad } from "../../ui/hooks.ts";

const POLL_MILLISECONDS = 2000;

/** Whether a canvas has unsaved typing in this browser. Saves go on behind the list, in any tab. */
export function useUnsaved(): (docId: string) => boolean {
  const { unsaved, identity } = useBackend();
  const { value: keys = [], reload } = useLoad(() => unsaved.find(), []);
  useEffect(() => {
    const poll = setInterval(() => document.hidden || reload(), POLL_MILLISECONDS);
    return () => clearInterval(poll);
  }, []);
  return (docId) => isAmong(keys, identity.state.account?.id, docId);
}
