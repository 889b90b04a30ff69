import {
  createClient,
  isAuthRetryableFetchError,
  type SupabaseClient,
} from "@supabase/supabase-js";
import { createContext, use } from "react";
import { ConnectionError, ValueCanvasClient } from "../../../shared/client/mod.ts";
import type { Config } from "../base/config.ts";
import { navigate } from "../base/router.tsx";
import { Store } from "../base/store.ts";
import { Definitions } from "./definitions.ts";
import { Renewal } from "./renewal.ts";

export interface Account {
  id: string;
  /** Absent for a guest. */
  email?: string;
}

export interface Backend {
  supabase: SupabaseClient;
  client: ValueCanvasClient;
  definitions: Definitions;
  session: Store<{ known: boolean; account?: Account }>;
}

export function connect({ url, publishable_key }: Config): Backend {
  const renewal = new Renewal();
  const supabase = createClient(url, publishable_key, { global: { fetch: renewal.fetch } });
  const session: Backend["session"] = new Store({ known: false as boolean });
  supabase.auth.onAuthStateChange((_event, current) => {
    const user = current?.user;
    const email = user?.is_anonymous ? undefined : user?.email;
    const before = session.state.account;
    // The address names a canvas of the account that was left.
    if (before && user && before.id !== user.id) navigate("/", { replace: true });
    session.set({ known: true, account: user && { id: user.id, email } });
  });
  const client = new ValueCanvasClient({
    url,
    apiKey: publishable_key,
    async accessToken(): Promise<string | undefined> {
      const { data, error } = await renewal.unlessStalled(supabase.auth.getSession());
      // A token that could not be renewed for want of a network is no reason to sign in again.
      if (isAuthRetryableFetchError(error)) throw new ConnectionError("The server is out of reach");
      return data.session?.access_token;
    },
  });
  return { supabase, client, definitions: new Definitions(client), session };
}

export const BackendContext = createContext<Backend | undefined>(undefined);

export function useBackend(): Backend {
  const backend = use(BackendContext);
  if (!backend) throw new Error("useBackend needs a BackendContext above it");
  return backend;
}
