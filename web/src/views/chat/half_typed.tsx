import type { ReactNode } from "react";
import { keyOf, nameOf, placeAt } from "../../../../shared/definition/places.ts";
import { valueText } from "../../../../shared/definition/values.ts";
import { useStore } from "../../base/store.ts";
import { formOf } from "../../session/guided_form.ts";
import { Button } from "../../ui/button.tsx";
import type { ChatActions } from "./chat_actions.ts";

/** What is typed and unsaved in the form, which the chat has taken the place of. */
export function HalfTyped({ actions: { canvas, quote } }: { actions: ChatActions }): ReactNode {
  const { inputs, queue } = formOf(canvas);
  useStore(inputs.typing);
  useStore(queue);
  return inputs.waiting().map((place) => {
    const name = nameOf(placeAt(canvas.definition, place));
    const words = valueText(inputs.unsaved(place) ?? "");

    function move(): void {
      quote?.(words);
      inputs.discard(place);
    }

    return words && (
      <div key={keyOf(place)} className="form-aside" role="group" aria-label={`Not saved: ${name}`}>
        <p className="soft">You typed this in the form for {name}, and it isn't saved:</p>
        <blockquote dir="auto">{words}</blockquote>
        <div className="row">
          <Button onClick={move}>Put it in the message box</Button>
          <Button
            look="quiet"
            onClick={() =>
              inputs.discard(place)}
          >
            Discard
          </Button>
        </div>
      </div>
    );
  });
}
