import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

interface Props extends ComponentProps<"button"> {
  look?: "primary" | "plain" | "quiet" | "danger";
  icon?: LucideIcon;
  busy?: boolean;
  /** Names a button that shows only its icon. */
  label?: string;
}

export function Button(
  { look = "plain", icon: Icon, busy, label, className = "", children, ...props }: Props,
): ReactNode {
  return (
    <button
      type="button"
      className={`button ${look} ${children ? "" : "square"} ${className}`}
      aria-label={label}
      title={label}
      aria-busy={busy}
      {...props}
    >
      {busy ? <LoaderCircle className="spin" /> : Icon && <Icon />}
      {children && <span>{children}</span>}
    </button>
  );
}
