import type { ReactNode } from "react";
import { Button } from "../../ui/button.tsx";
import { Dialog, InlineError } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";

interface Props {
  hasGreeting: boolean;
  closeLink(): Promise<void>;
  onClose(): void;
}

export function CloseDialog({ hasGreeting, closeLink, onClose }: Props): ReactNode {
  const action = useAction({ inline: true });
  return (
    <Dialog title="Close this link?" onClose={onClose}>
      <div className="stack">
        <p>
          Nobody can answer through it any more, even if they have the page open. The answers that
          you have stay. A new link would have a new address{hasGreeting && ", and no greeting"}.
        </p>
        <InlineError action={action} />
        <div className="row end">
          <Button onClick={onClose}>Keep it open</Button>
          <Button look="danger" busy={action.busy} onClick={() => action.run(closeLink)}>
            Close the link
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
