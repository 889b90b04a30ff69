/** What a coach's pages keep up to date, and how often. */
import type { ClientCanvas, DeskResponse, DeskRow, Groups } from "../../../../shared/client/mod.ts";
import { Live } from "./live.ts";

/** A desk costs the server in step with its rows: 30 wait 2.6 seconds, and 300 wait 8. */
const DESK_PAUSE = { least: 2000, perRow: 20 };
/** Short, because a fetch is also how the page learns that the access has ended. */
const CANVAS_PAUSE = 750;

/** A row that has not changed stays the same object, so that it is not drawn again. */
function reusing(rows: DeskRow[], last: DeskRow[] = []): DeskRow[] {
  const known = new Map(last.map((row) => [JSON.stringify(row), row]));
  return rows.map((row) => known.get(JSON.stringify(row)) ?? row);
}

export function liveDesk(groups: Groups, groupId: string): Live<DeskResponse> {
  return new Live<DeskResponse>({
    async load(options, last): Promise<DeskResponse> {
      const { group, rows } = await groups.desk(groupId, options);
      return { group, rows: reusing(rows, last?.rows) };
    },
    pause: (desk) => DESK_PAUSE.least + DESK_PAUSE.perRow * (desk?.rows.length ?? 0),
  });
}

export function liveCanvas(groups: Groups, accessId: string): Live<ClientCanvas> {
  return new Live({
    load: (options) => groups.openClient(accessId, options),
    pause: () => CANVAS_PAUSE,
  });
}
