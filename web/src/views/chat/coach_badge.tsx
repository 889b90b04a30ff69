import { Brain, Sparkles } from "lucide-react";
import type { ReactNode } from "react";
import type { InfoResponse } from "../../../../shared/client/mod.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";

interface Props {
  canvas: OpenCanvas;
  info?: InfoResponse;
  showMemory(): void;
}

/** Names the model that will answer the next message. */
export function CoachBadge({ canvas: { conversation }, info, showMemory }: Props): ReactNode {
  return (
    <div className="coach">
      <span className="coach-icon">
        <Sparkles />
      </span>
      <div>
        <h2>AI coach</h2>
        <p>{info?.model}</p>
      </div>
      <Button look="quiet" icon={Brain} title="What the coach remembers" onClick={showMemory}>
        Memory
      </Button>
      <Button
        look="quiet"
        onClick={() => conversation.setWithoutModel(true)}
      >
        Turn AI off
      </Button>
    </div>
  );
}
