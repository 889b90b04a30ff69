import { Link2, MessageSquareText, Rows3 } from "lucide-react";
import type { ReactNode } from "react";

/** What a desk is for, to someone who has no group yet. */
export function Purpose(): ReactNode {
  return (
    <div>
      <h1>Coach's desk</h1>
      <p className="lede">All your clients' canvases in one place, and a way to answer them.</p>
      <ul className="facts">
        <li>
          <Link2 />Make a group, and send its link. Each client chooses what to show you.
        </li>
        <li>
          <Rows3 />See how far everyone has got, with those who are stuck first.
        </li>
        <li>
          <MessageSquareText />Comment on an answer, or suggest wording. Only its owner can change
          it.
        </li>
      </ul>
    </div>
  );
}
