import { Sparkles } from "lucide-react";
import { type ReactNode, useEffect, useRef, useSyncExternalStore } from "react";
import { type FieldComment, payloads } from "../../../../shared/client/mod.ts";
import { LABELS } from "../../../../shared/coach/sentences.ts";
import { type FieldValue, isFilled } from "../../../../shared/definition/values.ts";
import { readDraft } from "../../../../shared/draft/fields.ts";
import { privateName } from "../../../../shared/draft/privacy.ts";
import { commentsOf } from "../../session/canvas_comments.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { toast } from "../../ui/toasts.tsx";
import type { Decision } from "../common/suggestion_card.tsx";
import type { ViewProps } from "../common/view_props.ts";
import { namesOf } from "./place.ts";
import { UnsentReply } from "./reply_box.tsx";
import { Thread } from "./thread.tsx";
import { useReplyDraft } from "./use_reply_draft.ts";

export type ThreadHost = Pick<ViewProps, "canvas" | "usesModel" | "say">;

/** With unsaved typing, so that a suggestion shows all that it would replace. */
function useField(canvas: OpenCanvas, { section_id, field_id }: FieldComment): FieldValue {
  const draft = canvas.drafts.get(section_id);
  useSyncExternalStore(draft?.subscribe ?? canvas.subscribe, () => draft?.state.value);
  return (draft && readDraft(draft.section, draft.state.value).fields[field_id]) ?? "";
}

/** A thread, joined to the owner's canvas. */
export function OwnerThread(
  { canvas, usesModel, say, comment, namesField }: ThreadHost & {
    comment: FieldComment;
    namesField?: boolean;
  },
): ReactNode {
  const { comment_id, section_id, field_id, is_resolved } = comment;
  const store = commentsOf(canvas);
  const current = useField(canvas, comment);
  const { field, whole } = namesOf(canvas.definition, comment);
  const frame = useRef<HTMLDivElement>(null);
  const isWanted = store.state.wanted === comment_id;
  useEffect(() => {
    if (!isWanted) return;
    frame.current?.querySelector<HTMLElement>(".thread")?.focus({ preventScroll: true });
    frame.current?.scrollIntoView({ block: "center" });
    store.set({ wanted: undefined });
  }, [isWanted]);

  async function decide(decision: Decision): Promise<void> {
    if (decision === "reject") return await store.reject(comment_id);
    const undo = await store.accept(comment);
    if (!isFilled(current)) return toast("It is in your draft.");
    toast("It is in your draft. History has your earlier words.", "done", {
      label: "Undo",
      run: () =>
        undo()
          ? toast("Your words are back. The comment stays marked as accepted.")
          : toast("That can't be undone here now. History has your earlier words.", "error"),
    });
  }

  async function remove(id: string): Promise<void> {
    const view = frame.current?.closest(".work");
    await store.remove(id);
    // The dialog would hand the focus back to a button that has gone.
    const start = view?.querySelector<HTMLElement>("[tabindex='-1']");
    requestAnimationFrame(() => start?.focus({ preventScroll: true }));
  }

  function askForHelp(): void {
    say(payloads.onComments(section_id, field_id), LABELS.onComments(whole), section_id);
  }

  return (
    <div ref={frame}>
      <Thread
        comment={comment}
        side="owner"
        current={current}
        place={namesField ? field : undefined}
        secret={privateName(canvas.definition)}
        draftKey={store.draftKey(comment_id)}
        onReply={(text, replyId) => store.reply(comment_id, text, replyId)}
        onResolve={(isResolved) => store.resolve(comment_id, isResolved)}
        onRemove={remove}
        onDecide={decide}
        replacesNewer={() => store.replacesNewer(comment)}
        actions={usesModel && !is_resolved && (
          <Button
            look="quiet"
            className="small"
            icon={Sparkles}
            disabled={!canvas.conversation.canSend}
            onClick={askForHelp}
          >
            Help me answer (AI)
          </Button>
        )}
      />
    </div>
  );
}

/** A half-typed reply whose comment has been deleted. */
export function StrandedReply({ draftKey }: { draftKey: string }): ReactNode {
  const draft = useReplyDraft(draftKey, []);
  return draft.state.text && (
    <div className="card">
      <p className="soft">The comment that you were answering has been deleted.</p>
      <UnsentReply draft={draft} />
    </div>
  );
}
