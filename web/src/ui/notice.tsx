import { Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  tone?: "info" | "warning" | "error";
  /** It is news, to be read out. An error always is. */
  live?: boolean;
  actions?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone = "info", live, actions, children }: Props): ReactNode {
  return (
    <div
      className={`notice ${tone}`}
      role={tone === "error" ? "alert" : live ? "status" : undefined}
    >
      {tone === "info" ? <Info /> : <TriangleAlert />}
      <p>{children}</p>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}
