import type { ReactNode } from "react";
import type { Button as Choice, ReplyData } from "../../../../shared/client/mod.ts";
import { Button } from "../../ui/button.tsx";
import type { ChatActions } from "./chat_actions.ts";
import { SectionLinks } from "./section_link.tsx";

const RATING_PAYLOAD = /^vc:rate(all)?:/;
/** The receipt has buttons of its own for these. */
const ENTRY_PAYLOAD = /^vc:(keep|discard):/;
const REVISION_PAYLOAD = /^vc:(accept|reject)all:/;

/** The buttons of the latest reply, but for its options, which are cards. */
export function Choices({ actions, data }: { actions: ChatActions; data: ReplyData }): ReactNode {
  const { asking, options, ui_elements } = data;
  const revises = data.suggested.some(({ on_evidence }) => on_evidence);
  const all = ui_elements.filter(({ payload }) =>
    !ENTRY_PAYLOAD.test(payload) && !(revises && REVISION_PAYLOAD.test(payload)) &&
    !options.some((one) => one.payload === payload)
  );
  if (all.length === 0) return null;
  const rated = asking.kind === "rating" ? [asking.section_id, ...asking.together_with ?? []] : [];
  const scores = all.filter(({ payload }) => rated.length > 0 && RATING_PAYLOAD.test(payload));

  // A score keeps its element when an edit renews its payload, or a click under way would be lost.
  function button({ label, payload }: Choice): ReactNode {
    return (
      <Button
        key={RATING_PAYLOAD.test(payload) ? label : payload}
        dir="auto"
        onClick={() => actions.press(payload, label)}
      >
        {label}
      </Button>
    );
  }

  return (
    <div className="choices" role="group" aria-label="Quick answers">
      {all.filter((choice) => !scores.includes(choice)).map(button)}
      {scores.length > 0 && (
        <div className="choices rating" role="group" aria-labelledby="rating-label">
          <p id="rating-label">
            Rate <SectionLinks actions={actions} ids={rated} />
            {". "}
            <span>3 or more finishes {rated.length > 1 ? "them" : "it"}.</span>
          </p>
          {scores.map(button)}
        </div>
      )}
    </div>
  );
}
