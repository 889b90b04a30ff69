import { type ReactNode, useEffect, useRef } from "react";
import type { ChatMessage, InfoResponse } from "../../../shared/client/mod.ts";
import { useStore } from "../app/store.ts";
import { Button } from "../ui/button.tsx";
import { Failure, Waiting } from "../ui/states.tsx";
import { CoachBadge } from "./coach_badge.tsx";
import { Composer } from "./composer.tsx";
import type { Conversation } from "./conversation.ts";
import { Markdown } from "./markdown.tsx";
import { findSent, isOpener, lastReply } from "./transcript.ts";
import { TurnFailure } from "./turn_failure.tsx";

interface Props {
  conversation: Conversation;
  info?: InfoResponse;
  /** Shown under the last message. */
  children?: ReactNode;
}

function Mine({ text, note }: { text: string; note?: string }): ReactNode {
  return (
    <div className="message mine">
      <span className="unseen">You:</span>
      <p dir="auto">{text}</p>
      {note && <small>{note}</small>}
    </div>
  );
}

function Reply({ text }: { text: string }): ReactNode {
  return (
    <div className="message reply">
      <span className="unseen">Coach:</span>
      <Markdown text={text} />
    </div>
  );
}

function Message({ message }: { message: ChatMessage }): ReactNode {
  if (message.type === "ai") return <Reply text={message.content} />;
  const { request_id, status } = message.custom_data;
  if (isOpener(request_id)) return null;
  return <Mine text={message.content} note={status === "stopped" ? "Stopped" : undefined} />;
}

export function Chat({ conversation, info, children }: Props): ReactNode {
  const { messages, hasEarlier, loadError, turn, failure } = useStore(conversation);
  const scroller = useRef<HTMLDivElement>(null);
  const box = useRef<HTMLTextAreaElement>(null);
  const sent = (turn ?? failure)?.sent;
  const { isBusy } = conversation;
  const buttons = isBusy || failure ? [] : lastReply(messages)?.custom_data.ui_elements ?? [];

  // The list is laid out from its end, so 0 is the newest message, and it stays there by itself.
  useEffect(() => {
    if (sent) scroller.current?.scrollTo(0, 0);
  }, [sent]);

  function press(payload: string, label: string): void {
    conversation.send(payload, label);
    // The button is about to go. On a phone, the box would bring up the keyboard.
    (matchMedia("(pointer: coarse)").matches ? scroller : box).current?.focus();
  }

  function placeholder(): ReactNode {
    if (!loadError) return <Waiting text="Loading the chat…" />;
    return <Failure error={loadError} retry={() => conversation.refresh(undefined)} />;
  }

  return (
    <section className="chat" aria-label="Chat">
      <CoachBadge conversation={conversation} info={info} />
      <div className="chat-scroller" ref={scroller} tabIndex={0} role="group" aria-label="Messages">
        <div className="chat-flow">
          {hasEarlier && (
            <Button look="quiet" onClick={() => conversation.showEarlier()}>Show earlier</Button>
          )}
          {!messages ? placeholder() : (
            <div className="messages" role="log" aria-busy={isBusy}>
              {messages.map((message) => (
                <Message
                  key={message.type === "ai" ? message.id : message.custom_data.request_id}
                  message={message}
                />
              ))}
              {sent && !isOpener(sent.id) && !findSent(messages, sent.id) && (
                <Mine text={sent.label} />
              )}
              {turn?.reply && <Reply text={turn.reply} />}
            </div>
          )}
          {isBusy && !turn?.reply && (
            <p className="thinking" role="status" aria-label="The coach is answering">
              <i />
              <i />
              <i />
            </p>
          )}
          <TurnFailure conversation={conversation} />
          {buttons.length > 0 && (
            <div className="choices" role="group" aria-label="Quick answers">
              {buttons.map(({ label, payload }) => (
                <Button
                  key={payload}
                  dir="auto"
                  onClick={() => press(payload, label)}
                >
                  {label}
                </Button>
              ))}
            </div>
          )}
          {!isBusy && children}
        </div>
      </div>
      <Composer conversation={conversation} box={box} />
    </section>
  );
}
