import { FileText } from "lucide-react";
import type { ReactNode } from "react";
import { type ChatMessage, payloads } from "../../../../shared/client/mod.ts";
import { shownText } from "../../session/reply_text.ts";
import { isAutomatic, type Outgoing, outgoingOf } from "../../session/transcript.ts";
import type { ChatActions } from "./chat_actions.ts";
import { Markdown } from "./markdown.tsx";
import { Options } from "./options.tsx";
import { Receipt } from "./receipt.tsx";
import { Unanswered } from "./unanswered.tsx";

/** Only what the owner sent is shown as theirs. */
export function Sent({ sent, children }: { sent: Outgoing; children?: ReactNode }): ReactNode {
  if (sent.message === payloads.fromSources) {
    return (
      <div className="message aside">
        <p>
          <FileText />Starting from what you brought
        </p>
        {children}
      </div>
    );
  }
  if (isAutomatic(sent.id)) return null;
  return (
    <div className="message mine">
      <span className="unseen">You:</span>
      <p dir="auto">{sent.label}</p>
      {children}
    </div>
  );
}

export function Reply({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="message reply">
      <span className="unseen">Coach:</span>
      {children}
    </div>
  );
}

interface Props {
  actions: ChatActions;
  message: ChatMessage;
  /** The user has said nothing since. */
  isOpen: boolean;
}

export function Message({ actions, message, isOpen }: Props): ReactNode {
  if (message.type === "human") {
    return (
      <Sent sent={outgoingOf(message)}>
        <Unanswered actions={actions} message={message} />
      </Sent>
    );
  }
  const { content, custom_data: data } = message;
  const text = shownText(message);
  const receipt = <Receipt actions={actions} data={data} replyId={message.id} />;
  // Where no model speaks first, the receipt answers the last message and the question follows.
  const leads = data.text_only.some((part) => content.startsWith(part));
  return (
    <Reply>
      {leads && receipt}
      {text && <Markdown text={text} />}
      {!leads && receipt}
      <Options actions={actions} data={data} isOpen={isOpen} />
    </Reply>
  );
}
