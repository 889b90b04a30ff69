import type { Backend } from "./backend.ts";
import { startAsGuest } from "./credentials.ts";

export interface Shown {
  doc_id: string;
  shows_private: boolean;
}

export interface Consent {
  name: string;
  canvases: Shown[];
  /** A canvas to start, and to show as well. With the same id, a retry makes no second one. */
  fresh?: Shown & { agent_id: string };
}

/** Accepts an invitation, as a new guest if nobody is signed in. */
export async function join(
  backend: Backend,
  token: string,
  { name, canvases, fresh }: Consent,
): Promise<void> {
  const { client, identity } = backend;
  const shown = [...canvases];
  if (fresh) {
    const { doc_id, agent_id, shows_private } = fresh;
    // A link that has ended since the page opened should leave nothing behind.
    await client.coaches.readInvitation(token);
    if (!identity.state.account) await startAsGuest(backend);
    await client.createDocument({ doc_id, agent_id });
    shown.push({ doc_id, shows_private });
  }
  await client.coaches.join(token, { name, canvases: shown });
}
