/** The desk as a sheet: a row for each canvas, and a column for each section. Pure. */
import { type Cell, csvOf } from "../../base/text/csv.ts";
import { QUIET_DAYS } from "../../contract/coaching_limits.ts";
import type { DeskRow, SectionProgress } from "../../contract/desk.ts";
import type { PublicDefinition } from "../../definition/definition.ts";

const STATUSES = { pending: "Not started", in_progress: "In progress", done: "Done" };
const STUCK = {
  awaits_coach: "Awaits your answer",
  quiet: `Quiet for ${QUIET_DAYS} days or more`,
  rated_low: "Rated a section low",
};

interface Column {
  heading: string;
  cell(row: DeskRow): Cell;
}

function minute(time: string): string {
  return new Date(time).toISOString().slice(0, 16).replace("T", " ");
}

function sectionCell({ status, score }: SectionProgress): string {
  return score === null ? STATUSES[status] : `${STATUSES[status]}, rated ${score}`;
}

/** `types` are the server's. Each that the group uses has columns of its own. */
export function deskCsv(types: readonly PublicDefinition[], rows: readonly DeskRow[]): string {
  const used = types.filter(({ id }) => rows.some(({ agent_id }) => agent_id === id));
  const columns: Column[] = [
    { heading: "Client", cell: ({ name }) => name },
    { heading: "Business", cell: ({ business }) => business ?? "" },
    { heading: "Title", cell: ({ title }) => title ?? "" },
    { heading: "Canvas", cell: (row) => used.find(({ id }) => id === row.agent_id)?.title },
    { heading: "Stuck", cell: ({ stuck }) => stuck.map((reason) => STUCK[reason]).join(". ") },
    { heading: "Sections done", cell: ({ progress }) => progress.done },
    { heading: "Sections in all", cell: ({ progress }) => progress.total },
    { heading: "Last active (UTC)", cell: ({ last_active_at }) => minute(last_active_at) },
    { heading: "Joined (UTC)", cell: ({ joined_at }) => minute(joined_at) },
    { heading: "Open findings", cell: ({ findings }) => findings ?? "" },
    { heading: "Comments that await you", cell: ({ awaits_coach }) => awaits_coach },
    { heading: "Comments that await them", cell: ({ awaits_owner }) => awaits_owner },
    ...used.flatMap((type) =>
      type.sections.map(({ title }, at): Column => ({
        heading: used.length > 1 ? `${type.title}: ${title}` : title,
        cell: ({ agent_id, sections }) => agent_id === type.id ? sectionCell(sections[at]) : "",
      }))
    ),
  ];
  return csvOf([
    columns.map(({ heading }) => heading),
    ...rows.map((row) => columns.map(({ cell }) => cell(row))),
  ]);
}
