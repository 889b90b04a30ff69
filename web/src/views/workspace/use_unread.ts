import { useState } from "react";
import type { ChatMessage } from "../../../../shared/client/mod.ts";
import { lastAsked } from "../../session/transcript.ts";

/** Whether a message of the owner's has been answered since the chat was last in front. */
export function useUnread(messages: ChatMessage[] | undefined, isInFront: boolean): boolean {
  const answered = messages && (lastAsked(messages)?.custom_data.request_id ?? "");
  const [seen, setSeen] = useState(answered);
  if ((isInFront || seen === undefined) && seen !== answered) setSeen(answered);
  return Boolean(answered) && answered !== seen;
}
