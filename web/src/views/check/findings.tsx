import {
  CircleCheck,
  CircleDashed,
  type LucideIcon,
  MessageCircle,
  Quote,
  SearchCheck,
  TriangleAlert,
} from "lucide-react";
import type { ReactNode } from "react";
import type { Finding } from "../../../../shared/client/mod.ts";
import { LABELS } from "../../../../shared/coach/sentences.ts";
import { Link } from "../../base/router.tsx";
import { sectionPath } from "../../session/addresses.ts";
import { Button } from "../../ui/button.tsx";
import type { ViewProps } from "../common/view_props.ts";

const LOOKS: Partial<Record<Finding["kind"], [LucideIcon, string]>> = {
  missing: [CircleDashed, "empty"],
  figure_to_check: [SearchCheck, "attention"],
  reaction: [Quote, "active"],
};

type Props = Pick<ViewProps, "canvas" | "say"> & { findings: Finding[] };

export function Findings({ canvas, say, findings }: Props): ReactNode {
  return (
    <ul>
      {findings.map(({ kind, section_id, place, message, button, favourable }, at) => {
        const [Icon, tone] = favourable
          ? [CircleCheck, "active"]
          : LOOKS[kind] ?? [TriangleAlert, "attention"];
        return (
          <li key={at} aria-label={place}>
            <div className="finding">
              <Icon className={`standing ${tone}`} />
              <h4>
                <Link href={sectionPath(canvas.id, section_id)}>{place}</Link>
              </h4>
              <p dir="auto">{message}</p>
            </div>
            <Button
              look={favourable ? "quiet" : "plain"}
              icon={MessageCircle}
              disabled={!canvas.conversation.canSend}
              onClick={() => say(button.payload, LABELS.workOn(place, message), section_id)}
            >
              Work on it
            </Button>
          </li>
        );
      })}
    </ul>
  );
}
