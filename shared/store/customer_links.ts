/** Typed calls to the RPCs for customer links. */
import { EVIDENCE_ROOM } from "../base/limits.ts";
import type { AnswerReceived, CustomerLinkResponse } from "../contract/customer_link.ts";
import type { AnswerWrite } from "../features/customer_link/answer.ts";
import type { DocumentKey, StoredCanvas } from "./documents.ts";
import type { Rpc } from "./rpc.ts";

export type StoredLink = StoredCanvas & Pick<CustomerLinkResponse, "link" | "answers"> & {
  /** Why there is no room for another answer. */
  lacks_room: "full" | "storage" | null;
};

const room = EVIDENCE_ROOM.answers;

export function loadLink(rpc: Rpc, key: DocumentKey): Promise<StoredLink> {
  return rpc.call("load_customer_link", { ...key, room });
}

/** `fresh` is used if the document has no link. With `token`, only that link is changed. */
export function saveLink(
  rpc: Rpc,
  key: DocumentKey,
  change: { fresh: { token: string; secret: string }; token?: string; greeting?: string },
): Promise<StoredLink> {
  return rpc.call("save_customer_link", { ...key, ...change, room });
}

export function closeLink(rpc: Rpc, key: DocumentKey): Promise<StoredLink> {
  return rpc.callUntilHeard("close_customer_link", { ...key, room });
}

/** `page` is null while the link has no room for an answer. */
export function loadPage(
  rpc: Rpc,
  token: string,
): Promise<{ page: StoredCanvas & { secret: string; greeting: string } | null }> {
  return rpc.call("load_customer_page", { token, room });
}

/** Counts an answer against the link's rate. It takes no lock of the owner's. */
export function admitAnswer(
  rpc: Rpc,
  token: string,
): Promise<{ agent_id: string; secret: string }> {
  return rpc.call("admit_customer_answer", { token });
}

export function saveAnswer(rpc: Rpc, token: string, write: AnswerWrite): Promise<AnswerReceived> {
  return rpc.callUntilHeard("save_customer_answer", { token, ...write, room });
}
