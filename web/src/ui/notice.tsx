import { Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  tone?: "info" | "warning" | "error";
  actions?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone = "info", actions, children }: Props): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === "error" ? "alert" : undefined}>
      {tone === "info" ? <Info /> : <TriangleAlert />}
      <p>{children}</p>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}
