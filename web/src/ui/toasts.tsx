import { CircleAlert, CircleCheck } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { Store, useStore } from "../base/store.ts";

type Tone = "done" | "error";

const SHOWN_MILLISECONDS: Record<Tone, number> = { done: 4000, error: 10_000 };
const shown = new Store<{ text?: string; tone?: Tone }>({});
let timer: ReturnType<typeof setTimeout> | undefined;

export function toast(text: string, tone: Tone = "done"): void {
  shown.set({ text, tone });
  clearTimeout(timer);
  timer = setTimeout(() => shown.set({ text: undefined }), SHOWN_MILLISECONDS[tone]);
}

export function Toasts(): ReactNode {
  const { text, tone } = useStore(shown);
  const layer = useRef<HTMLDivElement>(null);
  // Shown anew each time, which puts it above any open dialog.
  useEffect(() => {
    layer.current?.hidePopover();
    layer.current?.showPopover();
  }, [text]);
  return (
    <div ref={layer} popover="manual" className="toasts" aria-live="polite">
      {text && <p className="toast">{tone === "error" ? <CircleAlert /> : <CircleCheck />}{text}
      </p>}
    </div>
  );
}
