import type { ReactNode } from "react";
import { Link } from "../../base/router.tsx";

/** Goes with a message that storage is full. Canvases are deleted in their list. */
export function MakeRoom(): ReactNode {
  return <Link className="button plain" href="/">Make room</Link>;
}
