import { Check, CheckCheck, ChevronDown, ChevronUp, RotateCcw, Trash2, X } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import type { CommentReply, FieldComment, Side } from "../../../../shared/client/mod.ts";
import { type FieldValue, valueText } from "../../../../shared/definition/values.ts";
import { ConfirmDialog } from "../../ui/action_dialogs.tsx";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Time } from "../../ui/time.tsx";
import type { Decision } from "../common/suggestion_card.tsx";
import { Avatar } from "./avatar.tsx";
import { ReplaceDialog } from "./replace_dialog.tsx";
import { ReplyBox, UnsentReply } from "./reply_box.tsx";
import { useReplyDraft } from "./use_reply_draft.ts";
import { Wording } from "./wording.tsx";

interface Props {
  comment: FieldComment;
  /** Who is looking. */
  side: Side;
  /** The field as it is now. */
  current: FieldValue;
  /** Where a half-typed reply is kept. It starts with the user's id, and has `:reply:` in it. */
  draftKey: string;
  /** The field's name, where nothing above the thread gives it. */
  place?: string;
  /** What the owner calls the private section. */
  secret?: string;
  onReply(text: string, replyId: string): Promise<unknown>;
  onResolve(isResolved: boolean): Promise<unknown>;
  /** Of the comment, or of one reply. */
  onRemove(commentId: string): Promise<unknown>;
  onDecide?(decision: Decision): Promise<unknown>;
  /** Whether accepting would take out words that the coach has not read. It then asks first. */
  replacesNewer?(): Promise<boolean>;
  /** More buttons, beside Resolve. */
  actions?: ReactNode;
}

function Standing({ comment, side }: Pick<Props, "comment" | "side">): ReactNode {
  const { decision, is_resolved, awaits, reaches_coach } = comment;
  const outcome = decision ? { accepted: "Accepted", rejected: "Rejected" }[decision] : "Resolved";
  return (
    <>
      {(decision || is_resolved) && (
        <span className={decision === "accepted" ? "tag done" : "tag"}>{outcome}</span>
      )}
      {awaits === side && reaches_coach && <span className="tag human">Your turn</span>}
    </>
  );
}

function Reply(
  { reply, isOwn, onRemove }: { reply: CommentReply; isOwn: boolean; onRemove(): void },
): ReactNode {
  return (
    <li>
      <div className="byline">
        <Avatar name={reply.author} side={reply.side} />
        <p>
          <b>{isOwn ? "You" : <bdi>{reply.author}</bdi>}</b>{" "}
          <small>
            <Time iso={reply.created_at} />
          </small>
        </p>
        {isOwn && (
          <Button
            look="quiet"
            className="small"
            icon={Trash2}
            label="Delete this reply"
            onClick={onRemove}
          />
        )}
      </div>
      <p className="said" dir="auto">{reply.text}</p>
    </li>
  );
}

function lossOf({ replies }: FieldComment, side: Side): string {
  if (side === "coach") {
    const isAnswered = replies.some((reply) => reply.side === "owner");
    return `It goes for good, for you and your client.${isAnswered ? " Their replies stay." : ""}`;
  }
  const rest = replies.length > 0 ? ", with its replies" : "";
  return `It goes for good${rest}, for you and its author. Your draft stays as it is.`;
}

/** A human coach's comment on one field, with its replies, as either side sees it. */
export function Thread(props: Props): ReactNode {
  const { comment, side, place, onDecide } = props;
  const { comment_id, author, text, value, decision, is_resolved, replies } = comment;
  const draft = useReplyDraft(props.draftKey, replies);
  const action = useAction();
  const card = useRef<HTMLDivElement>(null);
  const [isUnfolded, setUnfolded] = useState(false);
  const [hasFocusInBox, setFocusInBox] = useState(false);
  const [removing, setRemoving] = useState<string>();
  const [isAsking, setAsking] = useState(false);
  // The other side can resolve it at any moment, which must not take the box away.
  const isBeingAnswered = hasFocusInBox || draft.state.text !== "";
  const isFolded = is_resolved && !isUnfolded && !isBeingAnswered;
  const name = author === null ? "A deleted comment" : side === "coach" ? "You" : author;
  const mayDecide = onDecide && value !== null && decision !== "accepted";
  const title = author === null ? name : `Comment by ${author}`;
  const sendsReply = comment.reaches_coach && draft.state.text.trim() !== "";
  const labelOf = (act: string): string => sendsReply ? `Reply and ${act.toLowerCase()}` : act;

  /** The button goes with what it does, so the card takes the focus. */
  function settle(work: () => Promise<unknown>): void {
    card.current?.focus({ preventScroll: true });
    action.run(() => work().then(() => setUnfolded(false)));
  }

  /** A reply reopens a comment, so it has to go before whatever settles it. */
  async function replyFirst(): Promise<void> {
    if (!sendsReply || draft.state.text.trim() === "") return;
    if (draft.excess > 0) throw new Error("Your reply is too long. Shorten it, then try again");
    await draft.send(props.onReply);
  }

  async function resolve(): Promise<void> {
    await replyFirst();
    await props.onResolve(true);
  }

  async function decide(chosen: Decision): Promise<void> {
    await replyFirst();
    await onDecide?.(chosen);
    setAsking(false);
  }

  async function accept(): Promise<void> {
    if (await props.replacesNewer?.()) setAsking(true);
    else await decide("accept");
  }

  async function remove(id: string): Promise<void> {
    await props.onRemove(id);
    setRemoving(undefined);
  }

  const body = (
    <>
      {text && <p className="said" dir="auto">{text}</p>}
      <Wording comment={comment} side={side} current={props.current} secret={props.secret} />
      {replies.length > 0 && (
        <ol className="replies" aria-label="Replies">
          {replies.map((reply) => (
            <Reply
              key={reply.comment_id}
              reply={reply}
              isOwn={reply.side === side}
              onRemove={() => setRemoving(reply.comment_id)}
            />
          ))}
        </ol>
      )}
      {comment.reaches_coach
        ? (
          <div onFocus={() => setFocusInBox(true)} onBlur={() => setFocusInBox(false)}>
            <ReplyBox
              draft={draft}
              label={side === "owner" && author ? `Reply to ${author}` : "Reply"}
              onReply={props.onReply}
            />
          </div>
        )
        : (
          <>
            <p className="thread-note">
              This comment is kept as your own record. A reply would reach nobody.
            </p>
            <UnsentReply draft={draft} />
          </>
        )}
      {/* Below the box, which then stays put as their labels grow. */}
      {mayDecide && (
        <div className="row" aria-busy={action.busy}>
          <Button look={decision ? "plain" : "primary"} icon={Check} onClick={() => settle(accept)}>
            {labelOf(decision ? "Accept after all" : "Accept")}
          </Button>
          {!decision && (
            <Button icon={X} onClick={() => settle(() => decide("reject"))}>
              {labelOf("Reject")}
            </Button>
          )}
        </div>
      )}
      <div className="row thread-actions" aria-busy={action.busy}>
        <Button
          look="quiet"
          className="small"
          icon={is_resolved ? RotateCcw : CheckCheck}
          onClick={() => settle(is_resolved ? () => props.onResolve(false) : resolve)}
        >
          {is_resolved ? "Reopen" : labelOf("Resolve")}
        </Button>
        {props.actions}
        {(side === "owner" || author !== null) && (
          <Button
            look="quiet"
            className="small"
            icon={Trash2}
            label="Delete this comment"
            onClick={() => setRemoving(comment_id)}
          />
        )}
      </div>
    </>
  );

  return (
    <div
      ref={card}
      className={isFolded ? "card thread folded" : "card thread"}
      role="group"
      aria-label={place ? `${title} on ${place}` : title}
      tabIndex={-1}
    >
      <div className="byline">
        <Avatar name={author} />
        <p>
          <b>
            <bdi>{name}</bdi>
          </b>
          {place && (
            <>
              {" on "}
              <b>{place}</b>
            </>
          )}{" "}
          <small>
            {side === "owner" && author !== null && "Human coach, "}
            <Time iso={comment.created_at} />
          </small>
        </p>
        <Standing comment={comment} side={side} />
        {is_resolved && !isBeingAnswered && (
          <Button
            look="quiet"
            className="small"
            icon={isFolded ? ChevronDown : ChevronUp}
            label="Show the whole comment"
            aria-expanded={!isFolded}
            onClick={() => setUnfolded(isFolded)}
          />
        )}
      </div>
      {isFolded
        ? <p className="gist" dir="auto">{text || valueText(value ?? replies[0]?.text ?? "")}</p>
        : body}
      {isAsking && mayDecide && (
        <ReplaceDialog
          current={props.current}
          suggested={value}
          sendsReply={sendsReply}
          onConfirm={() => decide("accept")}
          onClose={() => setAsking(false)}
        />
      )}
      {removing && (
        <ConfirmDialog
          title={removing === comment_id ? "Delete this comment?" : "Delete your reply?"}
          onConfirm={() => remove(removing)}
          onClose={() => setRemoving(undefined)}
        >
          <p>
            {removing === comment_id ? lossOf(comment, side) : "It goes for good, for both of you."}
          </p>
        </ConfirmDialog>
      )}
    </div>
  );
}
