import { type ReactNode, useEffect, useState } from "react";
import { searchRows } from "../../../../shared/features/coaching/search.ts";
import { useStore } from "../../base/store.ts";
import { liveDesk } from "../../session/desk/sources.ts";
import type { Coach } from "./coach.ts";
import { Desk } from "./desk.tsx";
import { Review } from "./review.tsx";

interface Props {
  coach: Coach;
  groupId: string;
  accessId?: string;
}

/**
 * A group's desk and its clients' canvases. The rows and the search outlast a visit to a client,
 * and are not fetched during it, so "next" goes down the table as the coach left it.
 */
export function GroupPages({ coach, groupId, accessId }: Props): ReactNode {
  const [desk] = useState(() => liveDesk(coach.client.groups, groupId));
  const [search, setSearch] = useState("");
  const [visited, setVisited] = useState(accessId);
  if (accessId && accessId !== visited) setVisited(accessId);
  const { value } = useStore(desk);
  useEffect(() => {
    if (accessId) desk.refresh();
  }, []);

  const rows = searchRows(value?.rows ?? [], search);
  return accessId
    ? <Review key={accessId} {...{ coach, groupId, accessId, rows }} onEnded={desk.refresh} />
    : <Desk {...{ coach, groupId, desk, rows, search }} onSearch={setSearch} cameFrom={visited} />;
}
