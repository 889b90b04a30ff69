import type { SupabaseClient } from "@supabase/supabase-js";
import type { CoachingChanged } from "../contract/comments.ts";
import type { DeskChanged } from "../contract/desk.ts";
import type { SectionChanged } from "../contract/documents.ts";
import type { EvidenceChanged } from "../contract/evidence.ts";

export interface SectionListener {
  /** A hint to fetch the section again. Events can be lost, repeated or out of order. */
  onChange(change: SectionChanged): void;
  /** A hint to fetch a document's evidence again. */
  onEvidence?(change: EvidenceChanged): void;
  /** A hint to fetch a document's comments, and who can see it, again. */
  onCoaching?(change: CoachingChanged): void;
  /** For a human coach: a hint to fetch a group's desk, or that client's canvas, again. */
  onDesk?(change: DeskChanged): void;
  /**
   * `true` on every join and rejoin, and again when the server says that the database's events
   * have begun to flow: fetch each time, since events may have been missed.
   */
  onConnection?(connected: boolean): void;
}

const REJOIN_MILLISECONDS = 2000;

/**
 * Listens on a signed-in user's private channel, and joins it again when the server closes it,
 * as it does when a token expires. Returns the function that ends the subscription.
 */
export function subscribeToSections(
  supabase: Pick<SupabaseClient, "channel" | "removeChannel" | "realtime">,
  userId: string,
  listener: SectionListener,
): () => Promise<void> {
  let channel: ReturnType<SupabaseClient["channel"]> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let ended = false;

  async function leave(): Promise<void> {
    const leaving = channel;
    channel = undefined;
    if (leaving) await supabase.removeChannel(leaving);
  }

  async function join(): Promise<void> {
    timer = undefined;
    await leave();
    await supabase.realtime.setAuth();
    if (ended) return;
    const joining = supabase.channel(`user:${userId}`, {
      config: { private: true, broadcast: { replication_ready: true } },
    });
    channel = joining;
    joining
      .on("broadcast", { event: "section_changed" }, ({ payload }) => listener.onChange(payload))
      .on(
        "broadcast",
        { event: "evidence_changed" },
        ({ payload }) => listener.onEvidence?.(payload),
      )
      .on(
        "broadcast",
        { event: "coaching_changed" },
        ({ payload }) => listener.onCoaching?.(payload),
      )
      .on("broadcast", { event: "desk_changed" }, ({ payload }) => listener.onDesk?.(payload))
      // A cold project admits a channel before its events flow. If they never do, it closes it.
      .on("system", {}, ({ extension, status }) => {
        const isReady = extension === "system" && status === "ok";
        if (isReady && channel === joining) listener.onConnection?.(true);
      })
      .subscribe((status) => {
        if (channel !== joining) return;
        listener.onConnection?.(status === "SUBSCRIBED");
        // supabase-js rejoins by itself after an error, but not after a close.
        if (status === "CLOSED") joinLater();
      });
  }

  function joinLater(): void {
    if (!ended) timer ??= setTimeout(() => join().catch(joinLater), REJOIN_MILLISECONDS);
  }

  join().catch(joinLater);
  return async () => {
    ended = true;
    clearTimeout(timer);
    await leave();
  };
}
