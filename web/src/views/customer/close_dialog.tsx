import type { ReactNode } from "react";
import { ConfirmDialog } from "../../ui/action_dialogs.tsx";

interface Props {
  hasGreeting: boolean;
  closeLink(): Promise<void>;
  onClose(): void;
}

export function CloseDialog({ hasGreeting, closeLink, onClose }: Props): ReactNode {
  return (
    <ConfirmDialog
      title="Close this link?"
      confirmLabel="Close the link"
      cancelLabel="Keep it open"
      onConfirm={closeLink}
      onClose={onClose}
    >
      <p>
        Nobody can answer through it any more, even if they have the page open. The answers that you
        have stay. A new link would have a new address{hasGreeting && ", and no greeting"}.
      </p>
    </ConfirmDialog>
  );
}
