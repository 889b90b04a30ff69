import { type ReactNode, useEffect, useState } from "react";
import { hasCode } from "../../base/problems.ts";
import { navigate } from "../../base/router.tsx";
import { canvasPath, type Start, startOf } from "../../session/addresses.ts";
import { type Backend, useBackend } from "../../session/backend.ts";
import { newDocId } from "../../session/new_doc_id.ts";
import { useLoad } from "../../ui/hooks.ts";
import { Failure, NotFound, Waiting } from "../../ui/states.tsx";

async function create(
  { supabase, session, client }: Backend,
  docId: string,
  start: Start,
): Promise<string> {
  if (!session.state.account) {
    const { error } = await supabase.auth.signInAnonymously();
    if (error) throw error;
  }
  const request = { doc_id: docId, agent_id: start.type, from_doc_id: start.from };
  return (await client.createDocument(request)).doc_id;
}

/** Makes a canvas, and a guest to own it if nobody is signed in, and then opens it at `view`. */
export function NewCanvas({ view }: { view?: string }): ReactNode {
  const backend = useBackend();
  const [docId] = useState(newDocId);
  const [start] = useState(() => startOf(location.search));
  const { value, error, reload } = useLoad(() => create(backend, docId, start), []);
  useEffect(() => {
    if (value) navigate(canvasPath(value, view), { replace: true });
  }, [value]);
  if (hasCode(error, "not_found", "invalid_request")) return <NotFound what="page" />;
  if (error) return <Failure whole error={error} retry={reload} />;
  return <Waiting whole text="Setting up your canvas…" />;
}
