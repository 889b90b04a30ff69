import { LoaderCircle, MessageCircle, Sparkles } from "lucide-react";
import type { ReactNode } from "react";
import { payloads } from "../../../../shared/client/mod.ts";
import { LABELS } from "../../../../shared/coach/sentences.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { lastAsked } from "../../session/transcript.ts";
import { Button } from "../../ui/button.tsx";
import { hasGaps } from "../common/proposal.ts";

/** Whether the model has been asked about what the owner brought, at any time. */
export function hasCoachRead(
  { conversation: { state: { messages = [], turn } } }: OpenCanvas,
): boolean {
  return turn?.sent.message === payloads.fromSources ||
    messages.some((each) =>
      each.type === "human" && each.custom_data.payload === payloads.fromSources
    );
}

/** Whether the last that the owner had from the model was about what they brought. */
function hasCoachOpened({ conversation }: OpenCanvas): boolean {
  const { messages, turn } = conversation.state;
  const asked = turn && turn.sent.label
    ? turn.sent.message
    : lastAsked(messages)?.custom_data.payload;
  return asked === payloads.fromSources || asked === payloads.draftRest;
}

interface Props {
  canvas: OpenCanvas;
  /** Left out where another button leads to the chat. */
  showCoach?(): void;
}

/** What the coach is doing with the sources, for an owner whose eyes are here and not on the chat. */
export function CoachWord({ canvas, showCoach }: Props): ReactNode {
  const { conversation } = canvas;
  const { turn, failure } = conversation.state;
  const doing = turn?.sent.message === payloads.fromSources
    ? "The coach is thinking over what you brought…"
    : turn?.sent.message === payloads.draftRest && "The coach is drafting the rest…";
  const hasFailed = failure?.sent.message === payloads.fromSources ||
    failure?.sent.message === payloads.draftRest;
  const hasSpoken = !doing && !hasFailed && hasCoachOpened(canvas);
  const canDraft = !doing && hasGaps(canvas);
  if (!doing && !hasFailed && !hasSpoken && !canDraft) return null;
  return (
    <div className="notice coach-word" role="status">
      {doing ? <LoaderCircle className="spin" /> : <MessageCircle />}
      <p>
        {doing}
        {hasFailed && "The coach could not answer. The chat says why. "}
        {hasSpoken && <b>The coach has replied in the chat.</b>} {canDraft &&
          `${hasSpoken ? "It" : "The coach"} can guess at what is still empty, for you to correct.`}
      </p>
      <div className="row">
        {showCoach && (hasSpoken || hasFailed) && (
          <Button className="narrow-only" look="primary" onClick={showCoach}>Open the chat</Button>
        )}
        {canDraft && (
          <Button
            icon={Sparkles}
            disabled={!conversation.canSend}
            onClick={() => conversation.send(payloads.draftRest, LABELS.draftRest)}
          >
            {LABELS.draftRest}
          </Button>
        )}
      </div>
    </div>
  );
}
