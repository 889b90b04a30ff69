import { Compass, UserRoundPlus } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { DeskResponse, DeskRow, Group } from "../../../../shared/client/mod.ts";
import { Link } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { DESK_PATH } from "../../session/addresses.ts";
import type { Live } from "../../session/desk/live.ts";
import { typingStart } from "../../session/desk/typing_keys.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Empty, Failure, Waiting } from "../../ui/states.tsx";
import { Clients } from "./clients.tsx";
import type { Coach } from "./coach.ts";
import { BackLink, Frame, OutOfDate } from "./frame.tsx";
import { GroupMenu } from "./group_menu.tsx";
import { Invitation } from "./invitation.tsx";
import { Stranded } from "./stranded.tsx";

interface Props {
  coach: Coach;
  groupId: string;
  desk: Live<DeskResponse>;
  /** Those that the search finds. */
  rows: DeskRow[];
  search: string;
  onSearch(search: string): void;
  cameFrom?: string;
}

export function Desk({ desk, ...props }: Props): ReactNode {
  const { coach, groupId } = props;
  const { value, error, isGone } = useStore(desk);
  const [isInviting, setInviting] = useState(false);
  useEffect(() => desk.watch(), [desk]);
  useEffect(() =>
    coach.hints.onDesk((change) => {
      if (!change || change.group_id === groupId) desk.hint();
    }), [desk]);

  const start = typingStart(coach.userId, groupId);
  if (isGone) {
    const text = "It may have been deleted, or belong to another account.";
    return (
      <Frame className="narrow">
        <Empty icon={Compass} title="There is no such group" text={text}>
          <Link className="button primary" href={DESK_PATH}>Go to your groups</Link>
        </Empty>
        <Stranded start={start} present={[]} />
      </Frame>
    );
  }
  if (!value) {
    return <Frame>{error ? <Failure error={error} retry={desk.refresh} /> : <Waiting />}</Frame>;
  }

  const { group, rows: all } = value;
  const forGroup = {
    groups: coach.client.groups,
    group,
    onChange(changed: Group): void {
      desk.write(() => Promise.resolve({ rows: desk.state.value?.rows ?? all, group: changed }));
    },
  };
  return (
    <Frame title={group.name}>
      <header className="desk-head">
        <div>
          <BackLink href={DESK_PATH}>Your groups</BackLink>
          <h1>
            <bdi>{group.name}</bdi>
          </h1>
        </div>
        <div className="row">
          {all.length > 0 && (
            <Button
              look="primary"
              icon={UserRoundPlus}
              onClick={() => setInviting(true)}
            >
              Invite clients
            </Button>
          )}
          <GroupMenu {...forGroup} />
        </div>
      </header>
      <OutOfDate error={error} retry={desk.refresh} />
      <Stranded start={start} present={all.map(({ access_id }) => access_id)} />
      {all.length > 0 ? <Clients {...props} all={all} /> : (
        <section className="card desk-empty">
          <Empty
            icon={UserRoundPlus}
            title="No clients yet"
            text="They appear here as they join."
          />
          <Invitation {...forGroup} />
        </section>
      )}
      {isInviting && (
        <Dialog title="Invite clients" onClose={() => setInviting(false)}>
          <Invitation {...forGroup} />
        </Dialog>
      )}
    </Frame>
  );
}
