import type { ReactNode } from "react";
import { nameOf, placeAt } from "../../../../shared/definition/places.ts";
import { lastReply } from "../../session/transcript.ts";
import type { ChatActions } from "./chat_actions.ts";
import { SectionLink } from "./section_link.tsx";

/** Where the conversation stands, whichever section the draft shows or the last note was about. */
export function OpenQuestion({ actions }: { actions: ChatActions }): ReactNode {
  const { conversation, definition } = actions.canvas;
  const asking = lastReply(conversation.state.messages)?.custom_data.asking;
  if (!asking || asking.kind === "nothing") return null;
  const { section_id: section } = asking;
  const field = asking.kind === "rating" ? undefined : asking.field_id;
  return (
    <p className="open-question">
      Now on{" "}
      <SectionLink actions={actions} id={section}>
        {field && nameOf(placeAt(definition, { section, field }))}
      </SectionLink>
    </p>
  );
}
