import { Link2, Link2Off, Plus } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Group } from "../../../../shared/client/mod.ts";
import { Link, navigate } from "../../base/router.tsx";
import { deskPath } from "../../session/addresses.ts";
import { typedUnder, typingStart } from "../../session/desk/typing_keys.ts";
import { Button } from "../../ui/button.tsx";
import { useLoad, useReturn } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";
import { AccountNotice } from "../account/account_notice.tsx";
import type { Coach } from "./coach.ts";
import { Frame, OutOfDate } from "./frame.tsx";
import { FirstGroup, NewGroupDialog } from "./new_group.tsx";
import { Purpose } from "./purpose.tsx";
import { Stranded } from "./stranded.tsx";
import { canvasCount } from "./words.ts";

function Card({ group }: { group: Group }): ReactNode {
  return (
    <li className="canvas-card group-card">
      <h2>
        <Link href={deskPath(group.group_id)} dir="auto">{group.name}</Link>
      </h2>
      <p className="soft">
        Coached by <bdi>{group.coach_name}</bdi>
      </p>
      <p className="row between">
        {canvasCount(group.canvases)}
        <span className={group.invitation ? "tag done" : "tag"}>
          {group.invitation ? <Link2 /> : <Link2Off />}
          {group.invitation ? "Open to join" : "Link ended"}
        </span>
      </p>
    </li>
  );
}

export function GroupList(
  { coach, opensOnlyGroup }: { coach: Coach; opensOnlyGroup: boolean },
): ReactNode {
  const { value, error, reload } = useLoad(() => coach.client.groups.list(), []);
  const [isMaking, setMaking] = useState(false);
  useReturn(reload);

  const start = typingStart(coach.userId);
  const ids = value?.groups.map(({ group_id }) => group_id) ?? [];
  const isPassedBy = opensOnlyGroup && ids.length === 1 &&
    [...typedUnder(start)].every((id) => ids.includes(id));
  useEffect(() => {
    if (isPassedBy) navigate(deskPath(ids[0]), { replace: true });
  }, [isPassedBy]);

  if (!value || isPassedBy) {
    return <Frame>{error ? <Failure error={error} retry={reload} /> : <Waiting />}</Frame>;
  }
  const { groups } = value;
  if (groups.length === 0) {
    return (
      <Frame className="narrow">
        <Purpose />
        <AccountNotice />
        <FirstGroup coach={coach} />
        <Stranded start={start} present={ids} />
      </Frame>
    );
  }
  return (
    <Frame title="Your groups" className="library">
      <div className="row between">
        <h1>Your groups</h1>
        <Button look="primary" icon={Plus} onClick={() => setMaking(true)}>New group</Button>
      </div>
      <AccountNotice />
      <OutOfDate error={error} retry={reload} />
      <ul className="canvas-cards">
        {groups.map((group) => <Card key={group.group_id} group={group} />)}
      </ul>
      <Stranded start={start} present={ids} />
      {isMaking && (
        <NewGroupDialog
          coach={coach}
          coachName={groups[0].coach_name}
          onClose={() => setMaking(false)}
        />
      )}
    </Frame>
  );
}
