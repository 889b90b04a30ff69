import { Download, Search, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import type { DeskRow } from "../../../../shared/client/mod.ts";
import { useBackend } from "../../session/backend.ts";
import { typedUnder, typingStart } from "../../session/desk/typing_keys.ts";
import { Button } from "../../ui/button.tsx";
import { useAction, useLoad } from "../../ui/hooks.ts";
import { Empty } from "../../ui/states.tsx";
import { downloadDesk } from "../export/download.ts";
import { ClientTable } from "./client_table.tsx";
import type { Coach } from "./coach.ts";
import { Legend } from "./strip.tsx";
import { canvasCount, STUCK } from "./words.ts";

interface Props {
  coach: Coach;
  groupId: string;
  all: DeskRow[];
  /** Those that the search finds. */
  rows: DeskRow[];
  search: string;
  onSearch(search: string): void;
  cameFrom?: string;
}

/** As much as the download's request takes. */
const SEARCH_CHARACTERS = 200;

/** Names each canvas's type, unless it is the one that most of the group have. */
function useKindOf(all: DeskRow[]): (row: DeskRow) => string | undefined {
  const { definitions } = useBackend();
  const { value: types } = useLoad(() => definitions.list(), []);
  const [usual] = [...Map.groupBy(all, ({ agent_id }) => agent_id)]
    .sort(([firstId, first], [secondId, second]) =>
      second.length - first.length || secondId.localeCompare(firstId)
    )[0];
  return ({ agent_id }) =>
    agent_id === usual ? undefined : types?.find(({ id }) => id === agent_id)?.title;
}

/** The table, with its search, its download and its key. */
export function Clients({ coach, all, search, onSearch, ...table }: Props): ReactNode {
  const { groupId, rows } = table;
  const download = useAction();
  const kindOf = useKindOf(all);
  const stuck = rows.filter((row) => row.stuck.length > 0).length;
  return (
    <>
      <div className="desk-tools">
        <label className="field desk-search">
          <Search />
          <input
            type="search"
            dir="auto"
            aria-label="Search clients"
            placeholder="Name or business"
            maxLength={SEARCH_CHARACTERS}
            value={search}
            onChange={({ target }) => onSearch(target.value)}
          />
        </label>
        <p className="soft" role="status">
          {rows.length < all.length && `${rows.length} of `}
          {canvasCount(all.length)}
          {stuck > 0 && ` · ${stuck} stuck`}
        </p>
        <Legend />
        <Button
          icon={Download}
          className="shrinks"
          busy={download.busy}
          disabled={rows.length === 0}
          onClick={() =>
            download.run(() => downloadDesk(coach.client, groupId, search.trim() || undefined))}
        >
          Download CSV
        </Button>
      </div>
      {rows.length === 0
        ? (
          <Empty icon={SearchX} title="Nobody matches" text="Try part of a name or a business.">
            <Button onClick={() => onSearch("")}>Show everyone</Button>
          </Empty>
        )
        : (
          <ClientTable
            {...table}
            kindOf={kindOf}
            unsent={typedUnder(typingStart(coach.userId, groupId))}
          />
        )}
      {stuck > 0 && (
        <dl className="desk-key">
          {Object.entries(STUCK).map(([reason, { label, meaning }]) => (
            <div key={reason}>
              <dt className={`tag ${reason}`}>{label}</dt>
              <dd>{meaning}.</dd>
            </div>
          ))}
        </dl>
      )}
    </>
  );
}
