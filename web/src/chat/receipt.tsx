import { Brain, CircleCheck, Lightbulb } from "lucide-react";
import type { ReactNode } from "react";
import { isFilled, valueText } from "../../../shared/canvas/fields.ts";
import type { ReplyData } from "../../../shared/client/mod.ts";
import { Changes } from "./changes.tsx";
import type { ChatActions } from "./chat_actions.ts";
import { SectionLink, SectionLinks } from "./section_link.tsx";

/** What a turn did. It is drawn from the server's record, never from what the coach said. */
export function Receipt({ actions, data }: { actions: ChatActions; data: ReplyData }): ReactNode {
  const { changes, suggested, approved, remembered } = data;
  if ([changes, suggested, approved, remembered].every(({ length }) => length === 0)) return null;
  return (
    <div className="receipt" role="group" aria-label="Receipt">
      {[...Map.groupBy(approved, ({ score }) => score)].map(([score, sections]) => (
        <div key={score} className="receipt-line">
          <CircleCheck />
          <p>
            <SectionLinks
              actions={actions}
              ids={sections.map(({ section_id }) =>
                section_id
              )}
            />
            {sections.length === 1 ? " is done" : " are done"}
            {score !== null && `, rated ${score} out of 5`}
          </p>
        </div>
      ))}
      {changes.length > 0 && <Changes actions={actions} data={data} />}
      {suggested.map(({ section_id, place, value }) => (
        <div key={place} className="receipt-line suggested">
          <Lightbulb />
          <p>
            {isFilled(value) ? "Suggested for " : "Suggested: empty "}
            <SectionLink actions={actions} id={section_id}>{place}</SectionLink>
          </p>
          {isFilled(value) && <p className="wording" dir="auto">{valueText(value)}</p>}
        </div>
      ))}
      {remembered.length > 0 && (
        <div className="receipt-line">
          <Brain />
          <p>
            Added to{" "}
            <button type="button" onClick={actions.showMemory}>what the coach remembers</button>
          </p>
          {remembered.map((note, at) => <p key={at} className="wording" dir="auto">{note}</p>)}
        </div>
      )}
    </div>
  );
}
