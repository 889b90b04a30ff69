import { CircleAlert, CircleCheck } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { Store, useStore } from "../base/store.ts";

type Tone = "done" | "error";

interface ToastAction {
  label: string;
  run(): void;
}

const SHOWN_MILLISECONDS: Record<Tone, number> = { done: 4000, error: 10_000 };
/** Time to read it, think again and reach the button. */
const ACTION_MILLISECONDS = 12_000;
const shown = new Store<{ text?: string; tone?: Tone; action?: ToastAction }>({});
let timer: ReturnType<typeof setTimeout> | undefined;

export function toast(text: string, tone: Tone = "done", action?: ToastAction): void {
  shown.set({ text, tone, action });
  clearTimeout(timer);
  const milliseconds = action ? ACTION_MILLISECONDS : SHOWN_MILLISECONDS[tone];
  timer = setTimeout(() => shown.set({ text: undefined, action: undefined }), milliseconds);
}

export function Toasts(): ReactNode {
  const { text, tone, action } = useStore(shown);
  const layer = useRef<HTMLDivElement>(null);
  // Shown anew each time, which puts it above any open dialog.
  useEffect(() => {
    layer.current?.hidePopover();
    layer.current?.showPopover();
  }, [text]);
  return (
    <div ref={layer} popover="manual" className="toasts" aria-live="polite">
      {text && (
        <p className="toast">
          {tone === "error" ? <CircleAlert /> : <CircleCheck />}
          {text}
          {action && <button type="button" onClick={action.run}>{action.label}</button>}
        </p>
      )}
    </div>
  );
}
