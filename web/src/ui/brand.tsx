import type { ReactNode } from "react";
import { Link } from "../base/router.tsx";

export function Brand(): ReactNode {
  return (
    <Link className="brand" href="/">
      <img src="/icon.svg" alt="" width={28} height={28} />
      Value Canvas
    </Link>
  );
}

export function SiteHeader({ children }: { children?: ReactNode }): ReactNode {
  return (
    <header className="site-header">
      <Brand />
      <div className="row">{children}</div>
    </header>
  );
}
