import { Brain, ClipboardList, Sparkles } from "lucide-react";
import type { ReactNode } from "react";
import type { InfoResponse } from "../../../../shared/client/mod.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { lastReply } from "../../session/transcript.ts";
import { Button } from "../../ui/button.tsx";

interface Props {
  canvas: OpenCanvas;
  info?: InfoResponse;
  showMemory(): void;
}

/** Says which coach will answer the next message. */
export function CoachBadge({ canvas, info, showMemory }: Props): ReactNode {
  const { conversation, memory } = canvas;
  const { withoutModel, messages } = conversation.state;
  const configured = info?.coach ?? lastReply(messages)?.custom_data.coach;
  const usesModel = configured === "model" && !withoutModel;
  if (!configured) {
    return (
      <div className="coach">
        <h2>Coach</h2>
      </div>
    );
  }
  return (
    <div className="coach">
      <span className="coach-icon">{usesModel ? <Sparkles /> : <ClipboardList />}</span>
      <div>
        <h2>{usesModel ? "AI coach" : "Worksheet coach"}</h2>
        <p>{usesModel ? info?.model : "Set questions, no AI"}</p>
      </div>
      {(configured === "model" || memory?.state.value) && (
        <Button look="quiet" icon={Brain} title="What the coach remembers" onClick={showMemory}>
          Memory
        </Button>
      )}
      {configured === "model" && (
        <Button
          look="quiet"
          onClick={() => conversation.setWithoutModel(usesModel)}
        >
          {usesModel ? "Turn AI off" : "Turn AI on"}
        </Button>
      )}
    </div>
  );
}
