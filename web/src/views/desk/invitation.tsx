import { Link2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Group, Groups } from "../../../../shared/client/mod.ts";
import { invitationPath } from "../../session/addresses.ts";
import { ConfirmDialog } from "../../ui/action_dialogs.tsx";
import { Button } from "../../ui/button.tsx";
import { CopyButton } from "../../ui/copy_button.tsx";
import { InlineError } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";

interface Props {
  groups: Groups;
  group: Group;
  onChange(group: Group): void;
}

const STEPS = {
  invite: {
    title: "Replace the link?",
    confirmLabel: "Replace it",
    text: "The old link stops working, and you get a new one to send.",
  },
  endInvitation: {
    title: "End the link?",
    confirmLabel: "End it",
    text: "Nobody can join until you make a new one.",
  },
};

export function Invitation({ groups, group, onChange }: Props): ReactNode {
  const [asking, setAsking] = useState<keyof typeof STEPS>();
  const action = useAction({ inline: true });

  async function take(step: keyof typeof STEPS): Promise<void> {
    onChange(await groups[step](group.group_id));
    setAsking(undefined);
  }

  if (!group.invitation) {
    return (
      <div className="stack">
        <p>The link has ended, so nobody can join. Those who have joined are still here.</p>
        <InlineError action={action} />
        <div className="row">
          <Button
            look="primary"
            icon={Link2}
            busy={action.busy}
            onClick={() => action.run(() => take("invite"))}
          >
            Make a new link
          </Button>
        </div>
      </div>
    );
  }
  const url = location.origin + invitationPath(group.invitation.token);
  return (
    <div className="stack">
      <p>
        Send this link to your clients. Anyone who has it can join, and chooses which canvases to
        show you.
      </p>
      <label className="field">
        Invitation link
        <input readOnly value={url} onFocus={({ target }) => target.select()} />
      </label>
      <div className="row between">
        <CopyButton look="primary" text={url}>Copy link</CopyButton>
        <div className="row">
          <Button onClick={() => setAsking("invite")}>Replace link</Button>
          <Button onClick={() => setAsking("endInvitation")}>End link</Button>
        </div>
      </div>
      <p className="soft">If you replace or end the link, those who have joined stay.</p>
      {asking && (
        <ConfirmDialog
          title={STEPS[asking].title}
          confirmLabel={STEPS[asking].confirmLabel}
          onConfirm={() => take(asking)}
          onClose={() => setAsking(undefined)}
        >
          <p>{STEPS[asking].text} Those who have joined stay.</p>
        </ConfirmDialog>
      )}
    </div>
  );
}
