import type { LucideIcon } from "lucide-react";
import {
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useRef,
  useState,
} from "react";
import { Button } from "./button.tsx";

export interface MenuItem {
  label: string;
  hint?: ReactNode;
  icon: LucideIcon;
  onSelect(): void;
}

interface Props extends ComponentProps<typeof Button> {
  items: MenuItem[];
  note?: string;
}

export function Menu({ items, note, ...trigger }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const frame = useRef<HTMLDivElement>(null);
  const entries = (): HTMLElement[] => [
    ...frame.current?.querySelectorAll<HTMLElement>("[role=menuitem]") ?? [],
  ];

  useEffect(() => {
    if (!open) return;
    entries()[0]?.focus();
    const closeOutside = ({ target }: Event): void => {
      if (!frame.current?.contains(target as Node)) setOpen(false);
    };
    document.addEventListener("pointerdown", closeOutside);
    return () => document.removeEventListener("pointerdown", closeOutside);
  }, [open]);

  function close(): void {
    setOpen(false);
    frame.current?.querySelector("button")?.focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Escape" || event.key === "Tab") return close();
    const at = entries().indexOf(event.target as HTMLElement);
    const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    entries().at(next % items.length)?.focus();
  }

  return (
    <div className="menu" ref={frame}>
      <Button
        {...trigger}
        aria-haspopup="menu"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      />
      {open && (
        <div className="menu-panel" onKeyDown={onKeyDown}>
          {note && <p className="menu-note">{note}</p>}
          <div role="menu">
            {items.map(({ label, hint, icon: Icon, onSelect }) => (
              <button
                key={label}
                type="button"
                role="menuitem"
                tabIndex={-1}
                onClick={() => {
                  close();
                  onSelect();
                }}
              >
                <Icon />
                <span>{label}{hint && <small>{hint}</small>}</span>
              </button>
            ))}
          </div>
        </div>
      )}
    </div>
  );
}
