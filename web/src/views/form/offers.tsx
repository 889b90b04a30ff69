import type { ReactNode } from "react";
import type { ReplyData } from "../../../../shared/client/mod.ts";
import type { GuidedForm } from "../../session/guided_form.ts";
import { lastAnswered, lastReply, openReplies } from "../../session/transcript.ts";
import { Button } from "../../ui/button.tsx";
import type { ChatActions } from "../chat/chat_actions.ts";
import { Options } from "../chat/options.tsx";

/** The form has controls of its own for these, and a button with plain words needs the model. */
const NOT_AN_OFFER =
  /^(?!vc:)|^vc:(?:go|skip|later|rate|rateall|approve|(?:accept|reject)(?:all)?|continue|keep|discard)\b/;

/** What the chat left open: the model's options, or a message that was not taken as an answer. */
export function Offers({ form, actions }: { form: GuidedForm; actions: ChatActions }): ReactNode {
  const { conversation } = form.canvas;
  const { messages, failure } = conversation.state;
  const data = lastReply(messages)?.custom_data;
  if (!data || failure || conversation.isBusy || form.queue.state.steps.length > 0) return null;
  const sent = lastAnswered(messages);
  // The worksheet coach's options are all the owner's own words, and differ in what is done with them.
  const isOwnWords = ({ coach }: ReplyData): boolean =>
    coach === "worksheet" && !sent?.custom_data.payload;
  const buttons = data.ui_elements.filter(({ payload }) =>
    !sent?.custom_data.payload && !NOT_AN_OFFER.test(payload) &&
    (isOwnWords(data) || !data.options.some((option) => option.payload === payload))
  );
  return (
    <>
      {buttons.length > 0 && (
        <div className="form-aside" role="group" aria-label="Your last message">
          <p className="soft">Your last message was not saved as an answer:</p>
          <blockquote dir="auto">{sent?.content}</blockquote>
          <div className="choices">
            {buttons.map(({ payload, label }) => (
              <Button
                key={payload}
                dir="auto"
                onClick={() => actions.press(payload, label)}
              >
                {label}
              </Button>
            ))}
          </div>
        </div>
      )}
      {openReplies(messages).map(({ id, custom_data }) =>
        !isOwnWords(custom_data) && <Options key={id} actions={actions} data={custom_data} isOpen />
      )}
    </>
  );
}
