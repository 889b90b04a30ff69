import { Archive } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "../../base/router.tsx";
import { Empty } from "../../ui/states.tsx";

export function TypeGone(): ReactNode {
  return (
    <Empty
      whole
      icon={Archive}
      title="This kind of canvas is no longer offered"
      text="Your answers are still stored. They open again if whoever runs this site brings it back."
    >
      <Link className="button primary" href="/">Go to your canvases</Link>
    </Empty>
  );
}
