import { X } from "lucide-react";
import { type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { Button } from "./button.tsx";
import type { Action } from "./hooks.ts";

interface Props {
  title: string;
  wide?: boolean;
  /** Without it, the dialog cannot be dismissed. */
  onClose?(): void;
  children: ReactNode;
}

/** A modal that is open for as long as it is rendered. The browser traps and returns the focus. */
export function Dialog({ title, wide, onClose, children }: Props): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>("input, textarea")?.focus();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={element}
      className={wide ? "dialog wide" : "dialog"}
      aria-labelledby={titleId}
      closedby={onClose ? undefined : "none"}
      onCancel={(event) => {
        if (event.target !== event.currentTarget) return;
        if (onClose) onClose();
        else event.preventDefault();
      }}
    >
      <div className="dialog-head">
        <h2 id={titleId}>{title}</h2>
        {onClose && <Button look="quiet" icon={X} label="Close" onClick={onClose} />}
      </div>
      {children}
    </dialog>
  );
}

export function InlineError({ action }: { action: Action }): ReactNode {
  return action.error && <p className="inline-error" role="alert">{action.error}</p>;
}
