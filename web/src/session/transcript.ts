/** What follows from a list of messages. */
import type { AiMessage, ChatMessage, HumanMessage } from "../../../shared/client/mod.ts";
import { isPayload, payloads } from "../../../shared/contract/payloads.ts";

/** One message on its way to the coach. For a button, `label` is what the user saw. */
export interface Outgoing {
  id: string;
  message: string;
  label: string;
}

const OPENER_PREFIX = "open-";
const ONWARD_PREFIX = "onward-";

/** Alike in every tab, so that two of them start one thread. */
export function openerId(docId: string): string {
  return (OPENER_PREFIX + docId).slice(0, 128);
}

export function isOpener(requestId: string): boolean {
  return requestId.startsWith(OPENER_PREFIX);
}

/** For the turn that moves on from an overtaken question. Alike in every tab, too. */
export function onwardId({ id }: ChatMessage): string {
  return ONWARD_PREFIX + id;
}

export function isOnward(requestId: string): boolean {
  return requestId.startsWith(ONWARD_PREFIX);
}

/** The workspace sent it by itself, so it is not shown as the owner's. */
export function isAutomatic(requestId: string): boolean {
  return isOpener(requestId) || isOnward(requestId);
}

/** Not a payload, so a coach would have to make sense of it. */
export function isWords({ message }: Outgoing): boolean {
  return !isPayload(message);
}

/**
 * The reply that says where the conversation stands. A note on an edit that crossed with a turn
 * asks nothing, and must not be taken for the end.
 */
export function lastReply(messages: ChatMessage[] = []): AiMessage | undefined {
  const sent = lastSent(messages);
  const isOpen = sent && ["running", "failed"].includes(sent.custom_data.status);
  return messages.slice(0, isOpen ? messages.indexOf(sent) : undefined)
    .filter((message) => message.type === "ai")
    .findLast(({ custom_data: { asking, progress } }) =>
      asking.kind !== "nothing" || progress.done === progress.total
    );
}

export function lastSent(messages: ChatMessage[] = []): HumanMessage | undefined {
  return messages.findLast((message) => message.type === "human");
}

/** The last message that got its reply. */
export function lastAnswered(messages: ChatMessage[] = []): HumanMessage | undefined {
  return messages.filter((message) => message.type === "human")
    .findLast(({ custom_data }) => custom_data.status === "done");
}

/** The last message that the chat shows as sent, if it got its reply. */
export function lastAsked(messages: ChatMessage[] = []): HumanMessage | undefined {
  const asked = messages.filter((message) => message.type === "human")
    .findLast(({ custom_data }) =>
      custom_data.payload === payloads.fromSources || !isAutomatic(custom_data.request_id)
    );
  return asked?.custom_data.status === "done" ? asked : undefined;
}

/** The replies whose options are still on offer. A note or an unanswered message closes none. */
export function openReplies(messages: ChatMessage[] = []): AiMessage[] {
  const answered = lastAnswered(messages);
  return messages.slice(answered && messages.indexOf(answered))
    .filter((message) => message.type === "ai");
}

export function findSent(
  messages: ChatMessage[] = [],
  requestId: string,
): HumanMessage | undefined {
  return messages.filter((message) => message.type === "human")
    .find(({ custom_data }) => custom_data.request_id === requestId);
}

export function outgoingOf({ content, custom_data }: HumanMessage): Outgoing {
  return { id: custom_data.request_id, message: custom_data.payload ?? content, label: content };
}

/** The messages after a turn, until the server's own list arrives. */
export function withTurn(messages: ChatMessage[], sent: Outgoing, reply: AiMessage): ChatMessage[] {
  if (messages.some(({ id }) => id === reply.id)) return messages;
  const human: HumanMessage = {
    ...reply,
    type: "human",
    id: sent.id,
    content: sent.label,
    custom_data: {
      request_id: sent.id,
      status: "done",
      payload: sent.message === sent.label ? undefined : sent.message,
    },
  };
  const earlier = findSent(messages, sent.id);
  return [...messages.filter((message) => message !== earlier), human, reply];
}
