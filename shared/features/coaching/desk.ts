/** The desk's rows: how far each client is, who is stuck, and in what order. Pure. */
import { QUIET_DAYS } from "../../contract/coaching_limits.ts";
import type { Side } from "../../contract/comments.ts";
import type { DeskRow } from "../../contract/desk.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { isRatedLow } from "../../draft/rules.ts";
import { completeSections, progressOf, type Sections } from "../../draft/section_state.ts";
import { placeOf } from "./comments.ts";
import { isShown, sectionProgress, shownCanvas } from "./shown.ts";

const DAY_MILLISECONDS = 24 * 60 * 60 * 1000;

export interface StoredClient extends
  Pick<
    DeskRow,
    "access_id" | "name" | "joined_at" | "last_active_at" | "agent_id" | "title" | "shows_private"
  > {
  /** Only those that have been written. */
  sections: Partial<Sections>;
  former_secrets: string[];
}

export interface DeskClient extends StoredClient {
  /** False for a canvas too large to bring. Its sections then have no content. */
  has_drafts: boolean;
  open_comments: { section_id: string; field_id: string; last_side: Side }[];
}

type Standing = Pick<DeskRow, "business" | "title" | "progress" | "sections" | "findings">;

function standingOf(client: DeskClient, definition?: CanvasDefinition): Standing {
  // Without the drafts there is no telling whether the title repeats something private.
  const unread = { business: null, title: null, findings: null };
  if (!definition) return { ...unread, progress: { done: 0, total: 0 }, sections: [] };
  const sections = completeSections(definition, client.sections);
  const showing = {
    definition,
    sections,
    title: client.title,
    formerSecrets: client.former_secrets,
    showsPrivate: client.shows_private,
  };
  const shown = client.has_drafts && shownCanvas(showing);
  return {
    ...shown
      ? { business: shown.business, title: shown.title, findings: shown.findings.length }
      : unread,
    progress: progressOf(sections),
    sections: sectionProgress(showing),
  };
}

function whyStuck(row: Omit<DeskRow, "stuck">, now: number): DeskRow["stuck"] {
  const { awaits_coach, progress, sections, last_active_at, joined_at } = row;
  // Joining is a sign of life too.
  const quietFor = now - Math.max(Date.parse(last_active_at), Date.parse(joined_at));
  const reasons: Record<DeskRow["stuck"][number], boolean> = {
    awaits_coach: awaits_coach > 0,
    quiet: progress.done < progress.total && quietFor >= QUIET_DAYS * DAY_MILLISECONDS,
    rated_low: sections.some(isRatedLow),
  };
  return (["awaits_coach", "quiet", "rated_low"] as const).filter((reason) => reasons[reason]);
}

/** `definition` is absent for a canvas type that the server no longer has. */
function deskRow(
  client: DeskClient,
  definition: CanvasDefinition | undefined,
  now: number,
): DeskRow {
  const { access_id, name, joined_at, last_active_at, agent_id, shows_private } = client;
  const open = client.open_comments.filter((comment) => {
    const place = definition && placeOf(definition, comment);
    return place && isShown(place.section, shows_private);
  });
  const awaits_coach = open.filter(({ last_side }) => last_side === "owner").length;
  const row = {
    ...{ access_id, name, joined_at, last_active_at, agent_id, shows_private },
    ...standingOf(client, definition),
    awaits_coach,
    awaits_owner: open.length - awaits_coach,
  };
  return { ...row, stuck: whyStuck(row, now) };
}

function urgency({ stuck, progress }: DeskRow): number {
  if (stuck.length > 0) return stuck.includes("awaits_coach") ? 0 : 1;
  return progress.done < progress.total ? 2 : 3;
}

/**
 * Those who await the coach, then the others who are stuck, each with the longest silence first.
 * Then the unfinished, least done first, and last the finished: typing moves none of these.
 */
function inDeskOrder(rows: readonly DeskRow[]): DeskRow[] {
  const within = ({ stuck, last_active_at, progress }: DeskRow): number =>
    stuck.length > 0 ? Date.parse(last_active_at) : progress.done / (progress.total || 1);
  return rows.toSorted((first, second) =>
    urgency(first) - urgency(second) || within(first) - within(second) ||
    first.name.localeCompare(second.name, "en") || (first.access_id < second.access_id ? -1 : 1)
  );
}

/** Drafts are read in the order given, for as long as there is time. The other rows do without. */
export function deskRows(
  clients: readonly DeskClient[],
  types: readonly CanvasDefinition[],
  { now, hasTime }: { now: number; hasTime(): boolean },
): DeskRow[] {
  return inDeskOrder(clients.map((client) => {
    const definition = types.find(({ id }) => id === client.agent_id);
    return deskRow({ ...client, has_drafts: client.has_drafts && hasTime() }, definition, now);
  }));
}
