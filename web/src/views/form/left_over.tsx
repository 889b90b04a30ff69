import type { ReactNode } from "react";
import { isBlank, linesOf } from "../../../../shared/base/text/clean.ts";
import type { PlaceId } from "../../../../shared/definition/places.ts";
import { isFilled } from "../../../../shared/definition/values.ts";
import { useStore } from "../../base/store.ts";
import type { GuidedForm } from "../../session/guided_form.ts";
import { Button } from "../../ui/button.tsx";
import { CopyButton } from "../../ui/copy_button.tsx";

/** Words for the model, unsent or unanswered, from the chat that the form has taken the place of. */
export function LeftOver({ form, place }: { form: GuidedForm; place?: PlaceId }): ReactNode {
  const { unsent } = form.canvas.conversation;
  const { text } = useStore(unsent);
  if (isBlank(text)) return null;

  /** After what is there, and unsaved, so that nothing is replaced. */
  function putIn(place: PlaceId): void {
    const now = form.inputs.shown(place);
    const kept = [now].flat().filter(isFilled);
    form.type(place, Array.isArray(now) ? [...kept, ...linesOf(text)] : [...kept, text].join("\n"));
    unsent.set({ text: "" });
  }

  return (
    <div className="form-aside" role="group" aria-label="Not sent">
      <p className="soft">You typed this in the chat, and it isn't saved:</p>
      <blockquote dir="auto">{text}</blockquote>
      <div className="row">
        {place
          ? <Button onClick={() => putIn(place)}>Put it in this answer</Button>
          : <CopyButton text={text} />}
        <Button look="quiet" onClick={() => unsent.set({ text: "" })}>Discard</Button>
      </div>
    </div>
  );
}
