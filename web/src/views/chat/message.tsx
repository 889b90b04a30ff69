import type { ReactNode } from "react";
import type { ChatMessage } from "../../../../shared/client/mod.ts";
import { shownText } from "../../session/reply_text.ts";
import { isAutomatic } from "../../session/transcript.ts";
import type { ChatActions } from "./chat_actions.ts";
import { Markdown } from "./markdown.tsx";
import { Options } from "./options.tsx";
import { Receipt } from "./receipt.tsx";
import { Unanswered } from "./unanswered.tsx";

export function Mine({ text, children }: { text: string; children?: ReactNode }): ReactNode {
  return (
    <div className="message mine">
      <span className="unseen">You:</span>
      <p dir="auto">{text}</p>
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
    if (isAutomatic(message.custom_data.request_id)) return null;
    return (
      <Mine text={message.content}>
        <Unanswered actions={actions} message={message} />
      </Mine>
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
