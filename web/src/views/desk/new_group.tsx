import { type ReactNode, useState } from "react";
import { navigate } from "../../base/router.tsx";
import { deskPath } from "../../session/addresses.ts";
import { newGroupId } from "../../session/desk/new_group_id.ts";
import { FormDialog } from "../../ui/action_dialogs.tsx";
import { Button } from "../../ui/button.tsx";
import { InlineError } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import type { Coach } from "./coach.ts";
import { GroupFields, namesIn } from "./group_fields.tsx";

function useCreate({ client }: Coach): (values: FormData) => Promise<void> {
  const [groupId] = useState(newGroupId);
  return async (values) => {
    const group = await client.groups.create({ ...namesIn(values), group_id: groupId });
    navigate(deskPath(group.group_id));
  };
}

export function FirstGroup({ coach }: { coach: Coach }): ReactNode {
  const create = useCreate(coach);
  const action = useAction({ inline: true });
  return (
    <form
      className="card"
      onSubmit={(event) => {
        event.preventDefault();
        const values = new FormData(event.currentTarget);
        action.run(() => create(values));
      }}
    >
      <h2>Make your first group</h2>
      <GroupFields />
      <InlineError action={action} />
      <div className="row">
        <Button type="submit" look="primary" busy={action.busy}>Make the group</Button>
      </div>
    </form>
  );
}

export function NewGroupDialog(
  { coach, coachName, onClose }: { coach: Coach; coachName: string; onClose(): void },
): ReactNode {
  const create = useCreate(coach);
  return (
    <FormDialog title="New group" submitLabel="Make the group" onSubmit={create} onClose={onClose}>
      <GroupFields coach_name={coachName} />
    </FormDialog>
  );
}
