import { Brain, MessagesSquare } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { ChatMessage } from "../../../../shared/client/mod.ts";
import { isAutomatic } from "../../session/transcript.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import type { ChatActions } from "../chat/chat_actions.ts";
import { Message } from "../chat/message.tsx";
import { Receipt } from "../chat/receipt.tsx";

/** Words that the owner wrote to a coach. All that the form sends is a payload. */
function isTalk({ type, custom_data }: ChatMessage): boolean {
  return type === "human" && !custom_data.payload && !isAutomatic(custom_data.request_id);
}

function Earlier({ actions, onClose }: { actions: ChatActions; onClose(): void }): ReactNode {
  const { conversation } = actions.canvas;
  const { messages = [], hasEarlier } = conversation.state;
  const closing =
    <Given extends unknown[]>(act: (...given: Given) => void) => (...given: Given): void => {
      onClose();
      act(...given);
    };
  const inDialog: ChatActions = {
    ...actions,
    press: closing(actions.press),
    onFollow: closing(actions.onFollow),
    showMemory: closing(actions.showMemory),
  };
  return (
    <Dialog title="The conversation so far" wide onClose={onClose}>
      <div className="chat-scroller" tabIndex={0} role="group" aria-label="Messages">
        <div className="messages">
          {hasEarlier && (
            <Button look="quiet" onClick={() => conversation.showEarlier()}>Show earlier</Button>
          )}
          {messages.map((message) => (
            <Message key={message.id} actions={inDialog} message={message} isOpen={false} />
          ))}
        </div>
      </div>
    </Dialog>
  );
}

/** The last save's receipt, and the ways to what the chat held. */
export function FormFoot(
  { actions, hasModel }: { actions: ChatActions; hasModel: boolean },
): ReactNode {
  const [showsEarlier, setShowsEarlier] = useState(false);
  const { conversation, memory } = actions.canvas;
  const { messages = [], hasEarlier } = conversation.state;
  const last = messages.filter((message) => message.type === "ai")
    .findLast(({ custom_data: { changes, approved } }) => changes.length + approved.length > 0);
  const hasTalk = messages.some(isTalk) || (hasModel && hasEarlier);
  return (
    <footer className="form-foot">
      <div aria-live="polite">
        {last && (
          <Receipt key={last.id} actions={actions} data={last.custom_data} replyId={last.id} />
        )}
      </div>
      <div className="row">
        <p>No AI. Answers are kept just as you write them.</p>
        {hasTalk && (
          <Button
            look="quiet"
            className="small"
            icon={MessagesSquare}
            onClick={() => setShowsEarlier(true)}
          >
            Earlier conversation
          </Button>
        )}
        {memory?.state.value && (
          <Button look="quiet" className="small" icon={Brain} onClick={actions.showMemory}>
            Memory
          </Button>
        )}
      </div>
      {showsEarlier && (
        <Earlier
          actions={actions}
          onClose={() => setShowsEarlier(false)}
        />
      )}
    </footer>
  );
}
