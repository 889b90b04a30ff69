/** What went wrong, or needs saying, above the question. */
import type { ReactNode } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import { NOTICES } from "../../../../shared/coach/sentences.ts";
import { nameOf, placeAt } from "../../../../shared/definition/places.ts";
import { describe, isFull } from "../../base/problems.ts";
import type { GuidedForm } from "../../session/guided_form.ts";
import { lastReply, lastSent } from "../../session/transcript.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { TurnFailure } from "../chat/turn_failure.tsx";
import { MakeRoom } from "../common/make_room.tsx";

/** The refusals that a form's step can meet. A reply holds them only in its text. */
const REFUSALS: [said: string, shown: string][] = [
  [NOTICES.only_one_left, NOTICES.only_one_left],
  [NOTICES.too_large, "That answer is too long for its section, so it isn't saved. Shorten it."],
  [NOTICES.stale_button, "This section changed just now. Have a look, then choose again."],
  [NOTICES.incomplete, NOTICES.incomplete],
];

const MOST_NAMED = 4;

function headline(names: string[], step?: string): string {
  if (names.length === 0) return `Your last step${step ? `, “${step}”,` : ""} didn't go through.`;
  if (names.length === 1) return `${names[0]} isn't saved yet.`;
  const more = names.length > MOST_NAMED ? [`${names.length - MOST_NAMED} more`] : [];
  return `${joinWithAnd([...names.slice(0, MOST_NAMED), ...more])} aren't saved yet.`;
}

function FailedStep({ form }: { form: GuidedForm }): ReactNode {
  const { definition, conversation } = form.canvas;
  const { error } = conversation.state.failure ?? {};
  const names = [...new Set(form.queuedPlaces.map((place) => nameOf(placeAt(definition, place))))];
  return (
    <Notice
      tone="error"
      actions={
        <>
          {isFull(error) && <MakeRoom />}
          <Button onClick={() => conversation.retry()}>Try again</Button>
          <Button onClick={() => form.giveUp()}>
            {form.failedPlace ? "Edit it" : "Take it back"}
          </Button>
        </>
      }
    >
      <b>{headline(names, form.queue.failed?.label)}</b> {error !== undefined && describe(error)}
      {" "}
      What you typed is kept in this browser. {conversation.willRetry &&
        "It is sent again by itself while this tab is open. If you close the tab, it waits in the form for you to save."}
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
