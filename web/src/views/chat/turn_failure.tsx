import type { ReactNode } from "react";
import { ApiError } from "../../../../shared/client/mod.ts";
import { describe, isFull, isModelOut } from "../../base/problems.ts";
import type { Conversation } from "../../session/conversation.ts";
import { findSent, isAutomatic } from "../../session/transcript.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { MakeRoom } from "../common/make_room.tsx";

export function TurnFailure({ conversation }: { conversation: Conversation }): ReactNode {
  const { failure, messages, withoutModel } = conversation.state;
  if (!failure) return null;
  const { sent, error } = failure;
  const modelIsOut = !withoutModel && isModelOut(error);
  const neverArrived = !findSent(messages, sent.id) && !isAutomatic(sent.id) &&
    !(error instanceof ApiError && error.details.thread_id);

  function goOnWithoutModel(): void {
    conversation.setWithoutModel(true);
    // Only a button's payload is left to send. Words wait in the form.
    conversation.retry();
  }

  return (
    <Notice
      tone="error"
      actions={
        <>
          {isFull(error) && <MakeRoom />}
          <Button onClick={() => conversation.retry()}>Try again</Button>
          {modelIsOut && <Button onClick={goOnWithoutModel}>Go on without AI</Button>}
          {neverArrived && (
            <Button onClick={() => conversation.takeBack(sent)}>
              Take it back
            </Button>
          )}
        </>
      }
    >
      {error ? describe(error) : "This message got no reply."}
      {conversation.willRetry && (isAutomatic(sent.id)
        ? " This page keeps trying."
        : " Your message is kept while this tab is open, and is sent again by itself.")}
    </Notice>
  );
}
