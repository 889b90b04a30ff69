import type { Session } from "@supabase/supabase-js";

/** The session in browser storage, which every tab goes by. Where storage fails, it is in memory. */
export class StoredSession {
  /** The one that supabase-js would choose, under which browsers have their sessions already. */
  readonly key: string;
  #unstored?: Session;

  constructor(url: string) {
    this.key = `sb-${new URL(url).hostname.split(".")[0]}-auth-token`;
  }

  read(): Session | undefined {
    try {
      const session = this.#unstored ?? JSON.parse(localStorage.getItem(this.key) ?? "null");
      return session?.user?.id && session.refresh_token ? session : undefined;
    } catch {
      return undefined;
    }
  }

  write(session: Session | undefined): void {
    try {
      if (session) localStorage.setItem(this.key, JSON.stringify(session));
      else localStorage.removeItem(this.key);
      this.#unstored = undefined;
    } catch {
      this.#unstored = session;
    }
  }
}
