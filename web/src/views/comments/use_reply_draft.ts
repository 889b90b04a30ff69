import { useEffect, useMemo } from "react";
import type { CommentReply } from "../../../../shared/client/mod.ts";
import { useStore } from "../../base/store.ts";
import { ReplyDraft } from "../../session/reply_draft.ts";

export function useReplyDraft(storageKey: string, replies: CommentReply[]): ReplyDraft {
  const draft = useMemo(() => new ReplyDraft(storageKey), [storageKey]);
  const { tried } = useStore(draft);
  useEffect(() => {
    addEventListener("storage", draft.readAgain);
    return () => removeEventListener("storage", draft.readAgain);
  }, [draft]);
  // The reply can arrive though the answer to it was lost.
  useEffect(() => {
    if (tried && replies.some(({ comment_id }) => comment_id === tried.id)) draft.arrived(tried.id);
  }, [draft, tried, replies]);
  return draft;
}
