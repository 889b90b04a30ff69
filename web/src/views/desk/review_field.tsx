import { MessageSquarePlus, PenLine, TriangleAlert } from "lucide-react";
import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { linesOf } from "../../../../shared/base/text/clean.ts";
import type { FieldComment } from "../../../../shared/client/mod.ts";
import type { FieldDefinition } from "../../../../shared/definition/definition.ts";
import { type FieldValue, isFilled } from "../../../../shared/definition/values.ts";
import { useStore } from "../../base/store.ts";
import { commentKey, replyKey } from "../../session/desk/typing_keys.ts";
import { Button } from "../../ui/button.tsx";
import { Thread } from "../comments/thread.tsx";
import { CommentForm } from "./comment_form.tsx";
import { type Reviewing, threadAnchor } from "./reviewing.ts";

type Place = Pick<FieldComment, "section_id" | "field_id">;

interface Props {
  reviewing: Reviewing;
  place: Place;
  value: FieldValue;
  definition?: FieldDefinition;
}

function Answer({ value, definition }: Pick<Props, "value" | "definition">): ReactNode {
  if (!isFilled(value)) {
    // It may be empty or wholly withheld, and the coach must not learn which.
    return <p className="soft">{definition?.optional && "Optional. "}Nothing to show here.</p>;
  }
  if (typeof value === "string") {
    return linesOf(value).map((line, at) => <p key={at} dir="auto">{line}</p>);
  }
  const List = definition?.ordered ? "ol" : "ul";
  return <List dir="auto">{value.map((item, at) => <li key={at}>{item}</li>)}</List>;
}

function CoachThread(
  { reviewing, comment, value }: Pick<Props, "reviewing" | "value"> & { comment: FieldComment },
): ReactNode {
  const { coach: { client: { groups } }, canvas: { access_id }, live, start } = reviewing;
  const id = comment.comment_id;
  return (
    <div id={threadAnchor(comment)} className="desk-thread">
      <Thread
        comment={comment}
        side="coach"
        current={value}
        draftKey={replyKey(start, id)}
        onReply={(text, comment_id) =>
          live.write((options) => groups.reply(access_id, id, { text, comment_id }, options))}
        onResolve={(isResolved) =>
          live.write((options) => groups.resolve(access_id, id, isResolved, options))}
        onRemove={(removed) =>
          live.write((options) => groups.removeComment(access_id, removed, options))}
      />
    </div>
  );
}

/** One answer, with what the check and the coach say of it. */
export function ReviewField({ reviewing, place, value, definition }: Props): ReactNode {
  const { coach, canvas, live, start } = reviewing;
  const draft = coach.drafts.of(commentKey(start, `${place.section_id}.${place.field_id}`));
  const { kind, id } = useStore(draft);
  const labelId = useId();
  const heading = useRef<HTMLHeadingElement>(null);
  // A form that is back after a reload does not take the focus.
  const [openings, setOpenings] = useState(0);
  const isHere = (each: Place): boolean =>
    each.section_id === place.section_id && each.field_id === place.field_id;
  const findings = canvas.findings.filter(isHere);

  // It has arrived, even if the answer to its request has not.
  const hasArrived = canvas.comments.some(({ comment_id }) => comment_id === id);
  useEffect(() => void (hasArrived && close()), [hasArrived]);

  function open(wanted: typeof kind): void {
    draft.open(wanted);
    setOpenings(openings + 1);
  }

  function close(): void {
    const hasFocus = heading.current?.closest(".desk-field")?.matches(":focus-within");
    if (hasFocus) heading.current?.focus({ preventScroll: true });
    draft.clear();
  }

  async function send(): Promise<void> {
    const body = { ...place, ...draft.request(value) };
    await live.write((options) => coach.client.groups.comment(canvas.access_id, body, options));
    if (draft.state.id === body.comment_id) close();
  }

  return (
    <div className="desk-field" role="group" aria-labelledby={labelId}>
      <h3 id={labelId} ref={heading} className="label" tabIndex={-1}>
        {definition?.label ?? place.field_id}
      </h3>
      <div className="desk-answer">
        <Answer value={value} definition={definition} />
      </div>
      {findings.length > 0 && (
        <ul className="desk-findings" aria-label="Findings">
          {findings.map(({ message }, at) => (
            <li key={at}>
              <TriangleAlert />
              {/* A finding speaks to the owner, so its "you" is not the coach. */}
              <span>
                <b>The check tells them:</b> <bdi>{message}</bdi>
              </span>
            </li>
          ))}
        </ul>
      )}
      <div className="row desk-field-actions">
        <Button
          look="quiet"
          className="small"
          icon={MessageSquarePlus}
          onClick={() => open("comment")}
        >
          Comment
        </Button>
        <Button look="quiet" className="small" icon={PenLine} onClick={() => open("suggestion")}>
          Suggest wording
        </Button>
      </div>
      {canvas.comments.filter(isHere).map((comment) => (
        <CoachThread key={comment.comment_id} {...{ reviewing, comment, value }} />
      ))}
      {kind && (
        <CommentForm
          draft={draft}
          current={value}
          openings={openings}
          onSend={send}
          onClose={close}
        />
      )}
    </div>
  );
}
