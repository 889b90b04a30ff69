/** What went wrong, or needs saying, above the question. */
import type { ReactNode } from "react";
import { NOTICES } from "../../../../shared/coach/sentences.ts";
import { nameOf, placeAt } from "../../../../shared/definition/places.ts";
import { describe } from "../../base/problems.ts";
import type { GuidedForm } from "../../session/guided_form.ts";
import { lastReply, lastSent } from "../../session/transcript.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { TurnFailure } from "../chat/turn_failure.tsx";

/** The refusals that a form's step can meet. A reply holds them only in its text. */
const REFUSALS: [said: string, shown: string][] = [
  [NOTICES.only_one_left, NOTICES.only_one_left],
  [NOTICES.too_large, "That answer is too long for its section, so it isn't saved. Shorten it."],
  [NOTICES.stale_button, "This section changed just now. Have a look, then choose again."],
  [NOTICES.incomplete, NOTICES.incomplete],
];

function FailedStep({ form }: { form: GuidedForm }): ReactNode {
  const { definition, conversation } = form.canvas;
  const { error } = conversation.state.failure ?? {};
  const name = form.failedPlace && nameOf(placeAt(definition, form.failedPlace));
  return (
    <Notice
      tone="error"
      actions={
        <>
          <Button onClick={() => conversation.retry()}>Try again</Button>
          <Button onClick={() => form.giveUp()}>{name ? "Edit it" : "Cancel"}</Button>
        </>
      }
    >
      <b>{name ? `${name} isn't saved yet.` : "That didn't go through."}</b>{" "}
      {error !== undefined && describe(error)}{" "}
      What you typed is kept in this browser{conversation.willRetry &&
        ", and is sent again by itself"}.
    </Notice>
  );
}

export function FormNotices({ form }: { form: GuidedForm }): ReactNode {
  const { conversation } = form.canvas;
  const { messages, failure, turn } = conversation.state;
  const stopping = useAction();
  if (form.queue.failed) return <FailedStep form={form} />;
  if (failure) return <TurnFailure conversation={conversation} />;
  // The AI is answering in another tab.
  if (conversation.isBusy && !turn && !lastSent(messages)?.custom_data.payload) {
    const stop = (): void => stopping.run(() => conversation.stop());
    return (
      <Notice live actions={<Button busy={stopping.busy} onClick={stop}>Stop</Button>}>
        The coach is still answering your last message.
      </Notice>
    );
  }
  if (conversation.isBusy || form.queue.state.steps.length > 0) return null;
  const content = lastReply(messages)?.content ?? "";
  return REFUSALS.filter(([said]) => content.includes(said))
    .map(([said, shown]) => <Notice key={said} live tone="warning">{shown}</Notice>);
}
