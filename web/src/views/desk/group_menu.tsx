import { Ellipsis, Pencil, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Group, Groups } from "../../../../shared/client/mod.ts";
import { hasCode } from "../../base/problems.ts";
import { navigate } from "../../base/router.tsx";
import { DESK_PATH } from "../../session/addresses.ts";
import { ConfirmDialog, FormDialog } from "../../ui/action_dialogs.tsx";
import { Menu } from "../../ui/menu.tsx";
import { toast } from "../../ui/toasts.tsx";
import { GroupFields, namesIn } from "./group_fields.tsx";
import { canvasCount } from "./words.ts";

interface Props {
  groups: Groups;
  group: Group;
  onChange(group: Group): void;
}

export function GroupMenu({ groups, group, onChange }: Props): ReactNode {
  const [dialog, setDialog] = useState<"rename" | "delete">();
  const close = (): void => setDialog(undefined);

  async function rename(values: FormData): Promise<void> {
    onChange(await groups.update(group.group_id, namesIn(values)));
    close();
  }

  async function remove(): Promise<void> {
    await groups.remove(group.group_id).catch((error) => {
      if (!hasCode(error, "not_found")) throw error;
    });
    toast("The group is deleted.");
    navigate(DESK_PATH, { replace: true });
  }

  return (
    <>
      <Menu
        icon={Ellipsis}
        label="More for this group"
        items={[
          { label: "Rename", icon: Pencil, onSelect: () => setDialog("rename") },
          { label: "Delete the group", icon: Trash2, onSelect: () => setDialog("delete") },
        ]}
      />
      {dialog === "rename" && (
        <FormDialog title="Rename" submitLabel="Rename" onSubmit={rename} onClose={close}>
          <GroupFields name={group.name} coach_name={group.coach_name} />
        </FormDialog>
      )}
      {dialog === "delete" && (
        <ConfirmDialog title="Delete this group?" onConfirm={remove} onClose={close}>
          <p>
            <b dir="auto">{group.name}</b> goes for good, and its link stops working.
            {group.canvases > 0 &&
              ` You lose access to ${canvasCount(group.canvases)}. ` +
                "Your clients keep their work, and your comments on it."}
          </p>
        </ConfirmDialog>
      )}
    </>
  );
}
