import { Brain, CircleCheck, Lightbulb, Users } from "lucide-react";
import { lazy, type ReactNode, Suspense } from "react";
import { type FieldText, payloads, type ReplyData } from "../../../../shared/client/mod.ts";
import { isFilled, sameValue, valueText } from "../../../../shared/definition/values.ts";
import { Link } from "../../base/router.tsx";
import { canvasPath } from "../../session/addresses.ts";
import { FirstDraftLink } from "../common/first_draft_link.tsx";
import { GuessTag } from "../common/suggestion_card.tsx";
import { hasProposed, revisionIn } from "../common/proposal.ts";
import { RevisionButtons } from "../common/revision.tsx";
import { Changes } from "./changes.tsx";
import type { ChatActions } from "./chat_actions.ts";
import { SectionLink, SectionLinks } from "./section_link.tsx";

/** More suggestions than this are only counted. Each has its card in the draft. */
const MOST_SUGGESTIONS_SHOWN = 3;

function Summary({ told }: { told: NonNullable<ReplyData["evidence"]>[number] }): ReactNode {
  return (
    <div className="receipt-line">
      <Users />
      <p dir="auto">{told.summary}</p>
    </div>
  );
}

/** If its script cannot be fetched, the chat carries on with the server's summary. */
const EntryReceipt = lazy(() =>
  import("../evidence/entry_receipt.tsx").catch(() => ({ default: Summary }))
);

interface Props {
  actions: ChatActions;
  data: ReplyData;
  replyId: string;
}

/** What has become of a suggestion, if it no longer waits. */
function fateOf(
  { actions: { canvas }, replyId }: Props,
  suggestion: FieldText,
): string | undefined {
  const { section_id, field_id, value } = suggestion;
  const stored = canvas.section(section_id);
  if (!stored || canvas.conversation.state.aheadOfDraft === replyId) return undefined;
  const waits = stored.suggestions.some((each) =>
    each.field_id === field_id && sameValue(each.value, value)
  );
  if (waits) return undefined;
  return sameValue(stored.fields[field_id], value) ? "Accepted" : "Not in the draft";
}

function Suggested(props: Props): ReactNode {
  const { actions, data: { suggested } } = props;
  if (suggested.length > MOST_SUGGESTIONS_SHOWN) {
    const waiting = suggested.filter((each) => !fateOf(props, each)).length;
    const guesses = suggested.filter(({ guess }) => guess).length;
    return (
      <div className="receipt-line suggested">
        <Lightbulb />
        <p>
          {suggested.length} suggestions for{" "}
          <SectionLinks actions={actions} ids={suggested.map(({ section_id }) => section_id)} />
          {guesses > 0 && (
            <GuessTag>
              {guesses < suggested.length ? `${guesses} guessed by the coach` : "Coach's guesses"}
            </GuessTag>
          )}
          {waiting < suggested.length && <span className="tag">{waiting || "None"} left</span>}
        </p>
      </div>
    );
  }
  return suggested.map((suggestion) => {
    const { section_id, place, value } = suggestion;
    const link = <SectionLink actions={actions} id={section_id}>{place}</SectionLink>;
    const fate = fateOf(props, suggestion);
    return (
      <div key={place} className="receipt-line suggested">
        <Lightbulb />
        <p>
          {isFilled(value) ? <>Suggested for {link}</> : <>Suggested: leave {link} empty</>}
          {suggestion.guess && <GuessTag />}
          {fate && <span className="tag">{fate}</span>}
        </p>
        {isFilled(value) && <p className="wording" dir="auto">{valueText(value)}</p>}
      </div>
    );
  });
}

/** The decision is a turn, so it has a receipt of its own, with Undo. */
function Revision({ actions: { canvas, press, onFollow }, data }: Props): ReactNode {
  const waiting = revisionIn(canvas, data)
    .map(({ section, field_id, id }) => [section.section_id, field_id, id]);
  return waiting.length > 0 && (
    <div className="receipt-way row">
      <RevisionButtons
        className="small"
        disabled={!canvas.conversation.canSend}
        onDecide={(decision) =>
          press(
            payloads[`${decision}All`](waiting),
            decision === "accept" ? "Accept the revision" : "Reject the revision",
          )}
      />
      <Link href={canvasPath(canvas.id, "evidence")} onClick={onFollow}>See before and after</Link>
    </div>
  );
}

/** What a turn did. It is drawn from the server's record, never from what the coach said. */
export function Receipt(props: Props): ReactNode {
  const { actions, data } = props;
  const { changes, suggested, approved, remembered, evidence = [] } = data;
  const { canvas, onFollow } = actions;
  const lists = [changes, suggested, approved, remembered, evidence];
  if (lists.every(({ length }) => length === 0)) return null;
  return (
    <div className="receipt" role="group" aria-label="Receipt">
      {evidence.map((told) => (
        <Suspense key={`${told.entry_id} ${told.outcome}`} fallback={<Summary told={told} />}>
          <EntryReceipt canvas={canvas} told={told} onFollow={onFollow} />
        </Suspense>
      ))}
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
      <Suggested {...props} />
      <Revision {...props} />
      {hasProposed(canvas, data) && (
        <div className="receipt-way">
          <FirstDraftLink canvas={canvas} onFollow={onFollow} />
        </div>
      )}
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
