/** Dialogs that do one thing, and stay open to show why it failed. */
import type { ReactNode } from "react";
import { Button } from "./button.tsx";
import { Dialog, InlineError } from "./dialog.tsx";
import { useAction } from "./hooks.ts";

interface Props {
  title: string;
  onClose(): void;
  children: ReactNode;
}

interface ConfirmProps extends Props {
  confirmLabel?: string;
  cancelLabel?: string;
  onConfirm(): Promise<void>;
}

/** Asks before something that cannot be undone. */
export function ConfirmDialog(
  { title, confirmLabel = "Delete", cancelLabel = "Keep it", onConfirm, onClose, children }:
    ConfirmProps,
): ReactNode {
  const action = useAction({ inline: true });
  return (
    <Dialog title={title} onClose={onClose}>
      <div className="stack">
        {children}
        <InlineError action={action} />
        <div className="row end">
          <Button onClick={onClose}>{cancelLabel}</Button>
          <Button look="danger" busy={action.busy} onClick={() => action.run(onConfirm)}>
            {confirmLabel}
          </Button>
        </div>
      </div>
    </Dialog>
  );
}

interface FormProps extends Props {
  submitLabel: string;
  onSubmit(values: FormData): Promise<void>;
}

export function FormDialog(
  { title, submitLabel, onSubmit, onClose, children }: FormProps,
): ReactNode {
  const action = useAction({ inline: true });
  return (
    <Dialog title={title} onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          const values = new FormData(event.currentTarget);
          action.run(() => onSubmit(values));
        }}
      >
        {children}
        <InlineError action={action} />
        <div className="row end">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" look="primary" busy={action.busy}>{submitLabel}</Button>
        </div>
      </form>
    </Dialog>
  );
}
