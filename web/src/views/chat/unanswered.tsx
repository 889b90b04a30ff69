import type { ReactNode } from "react";
import type { HumanMessage } from "../../../../shared/client/mod.ts";
import { isWords, outgoingOf } from "../../session/transcript.ts";
import { Button } from "../../ui/button.tsx";
import type { ChatActions } from "./chat_actions.ts";

interface Props {
  actions: ChatActions;
  message: HumanMessage;
}

/** Under a message that was stopped, or that failed and was left: the ways to send it after all. */
export function Unanswered({ actions: { canvas, press, quote }, message }: Props): ReactNode {
  const { conversation } = canvas;
  const { messages = [], failure, turn } = conversation.state;
  const { status, payload } = message.custom_data;
  const sent = outgoingOf(message);
  const isInHand = (turn ?? failure)?.sent.id === sent.id;
  if (status !== "stopped" && (status !== "failed" || isInHand)) return null;
  const wasSentAgain = messages.slice(messages.indexOf(message) + 1)
    .some((later) => later.type === "human" && outgoingOf(later).message === sent.message);
  // The form has no message box, and takes only payloads.
  const canResend = !wasSentAgain && (Boolean(quote) || !isWords(sent));

  function sendAgain(): void {
    conversation.unsent.takeOut(sent.message);
    press(sent.message, sent.label);
  }

  return (
    <div className="row">
      <small>{status === "stopped" ? "Stopped" : "No reply"}</small>
      {!wasSentAgain && !payload && quote && (
        <Button
          look="quiet"
          className="small"
          onClick={() => quote(sent.message)}
        >
          Edit
        </Button>
      )}
      {canResend && (
        <Button
          look="quiet"
          className="small"
          disabled={!conversation.canSend}
          onClick={sendAgain}
        >
          Send again
        </Button>
      )}
    </div>
  );
}
