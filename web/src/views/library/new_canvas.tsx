import { type ReactNode, useEffect, useState } from "react";
import { newRequestId } from "../../../../shared/client/mod.ts";
import { canvasPath, navigate } from "../../base/router.tsx";
import { type Backend, useBackend } from "../../session/backend.ts";
import { useLoad } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";

async function create({ supabase, session, client }: Backend, docId: string): Promise<string> {
  if (!session.state.account) {
    const { error } = await supabase.auth.signInAnonymously();
    if (error) throw error;
  }
  return (await client.createDocument({ doc_id: docId })).doc_id;
}

/** Makes a canvas, and a guest to own it if nobody is signed in, and then opens it at `view`. */
export function NewCanvas({ view }: { view?: string }): ReactNode {
  const backend = useBackend();
  // Chosen here, so that trying again after a lost answer makes no second canvas.
  const [docId] = useState(() => newRequestId().slice(0, 16));
  const { value, error, reload } = useLoad(() => create(backend, docId), []);
  useEffect(() => {
    if (value) navigate(canvasPath(value, view), { replace: true });
  }, [value]);
  if (error) return <Failure whole error={error} retry={reload} />;
  return <Waiting whole text="Setting up your canvas…" />;
}
