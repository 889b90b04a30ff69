import { EyeOff } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "../../base/router.tsx";
import { deskPath } from "../../session/addresses.ts";
import { Empty } from "../../ui/states.tsx";
import { StrandedWords } from "../account/stranded_words.tsx";
import type { Coach } from "./coach.ts";
import { Frame } from "./frame.tsx";
import { Unstored } from "./stranded.tsx";

export function AccessEnded(
  { coach, groupId, start }: { coach: Coach; groupId: string; start: string },
): ReactNode {
  return (
    <Frame title="Access has ended" className="narrow">
      <div role="alert">
        <Empty
          icon={EyeOff}
          title="Your access to this canvas has ended"
          text="Its owner may have stopped showing it, or deleted it. They can show it again from your invitation link."
        />
      </div>
      <StrandedWords start={start} />
      <Unstored drafts={coach.drafts} start={start} present={[]} />
      <Link className="button primary desk-way-out" href={deskPath(groupId)}>Back to the desk</Link>
    </Frame>
  );
}
