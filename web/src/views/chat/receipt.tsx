import { Brain, CircleCheck, Lightbulb } from "lucide-react";
import type { ReactNode } from "react";
import type { ReplyData } from "../../../../shared/client/mod.ts";
import { isFilled, valueText } from "../../../../shared/definition/values.ts";
import { Changes } from "./changes.tsx";
import type { ChatActions } from "./chat_actions.ts";
import { SectionLink, SectionLinks } from "./section_link.tsx";

/** More suggestions than this are only counted. Each has its card in the draft. */
const MOST_SUGGESTIONS_SHOWN = 3;

interface Props {
  actions: ChatActions;
  data: ReplyData;
}

function Suggested({ actions, data: { suggested } }: Props): ReactNode {
  if (suggested.length > MOST_SUGGESTIONS_SHOWN) {
    return (
      <div className="receipt-line suggested">
        <Lightbulb />
        <p>
          {suggested.length} suggestions for{" "}
          <SectionLinks actions={actions} ids={suggested.map(({ section_id }) => section_id)} />
        </p>
      </div>
    );
  }
  return suggested.map(({ section_id, place, value }) => {
    const link = <SectionLink actions={actions} id={section_id}>{place}</SectionLink>;
    return (
      <div key={place} className="receipt-line suggested">
        <Lightbulb />
        {isFilled(value) ? <p>Suggested for {link}</p> : <p>Suggested: leave {link} empty</p>}
        {isFilled(value) && <p className="wording" dir="auto">{valueText(value)}</p>}
      </div>
    );
  });
}

/** What a turn did. It is drawn from the server's record, never from what the coach said. */
export function Receipt({ actions, data }: Props): ReactNode {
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
      <Suggested actions={actions} data={data} />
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
