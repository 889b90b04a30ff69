import { type ReactNode, useEffect, useState } from "react";
import { useStore } from "../../base/store.ts";
import { useBackend } from "../../session/backend.ts";
import { CommentDrafts } from "../../session/desk/comment_drafts.ts";
import type { OpenCanvases } from "../../session/open_canvases.ts";
import AccountNeeded from "./account_needed.tsx";
import type { Coach } from "./coach.ts";
import { GroupList } from "./group_list.tsx";
import { GroupPages } from "./group_pages.tsx";

interface Props {
  userId: string;
  canvases: OpenCanvases;
  groupId?: string;
  accessId?: string;
}

/** Everything under `DESK_PATH`. */
export default function DeskPages({ userId, canvases, groupId, accessId }: Props): ReactNode {
  const backend = useBackend();
  const isGuest = !useStore(backend.identity).account?.email;
  const [coach] = useState((): Coach => ({
    userId,
    client: backend.clientOfUser(),
    hints: canvases,
    drafts: new CommentDrafts(),
  }));
  // A coach who comes back from a group wants the list, even of one.
  const [hasSeenGroup, setSeenGroup] = useState(false);
  if (groupId && !hasSeenGroup) setSeenGroup(true);
  useEffect(() => coach.drafts.watch(backend.unsaved), [coach, backend]);

  if (isGuest) return <AccountNeeded />;
  return groupId
    ? <GroupPages key={groupId} coach={coach} groupId={groupId} accessId={accessId} />
    : <GroupList coach={coach} opensOnlyGroup={!hasSeenGroup} />;
}
