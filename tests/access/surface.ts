/** Everything that can be reached from outside. The access test fails if anything is missing here. */
import { draftOf } from "../support/api.ts";
import type { furnish } from "../support/furnish.ts";

type Furnished = Awaited<ReturnType<typeof furnish>>;

export interface RouteCase {
  body?: object;
  query?: string;
  /** Another user gets a 404, unless the route acts on their own data, is open to all, or needs an account. */
  others?: "their own" | "public" | "forbidden";
}

/** By route id, a request that succeeds for the canvas's owner when they are sent in this order. */
export function routeCases(
  owner: Furnished,
  guestToken: string,
  address: string,
): Record<string, RouteCase> {
  const { threadId: thread_id, docId: doc_id } = owner;
  const turn = { body: { message: "Hello there", thread_id, coach: "worksheet" } };
  const decision = { section_id: "interview", suggestion_id: owner.suggestionIds[1] };
  return {
    info: { others: "public" },
    listDefinitions: { others: "public" },
    openSharedCanvas: { others: "public" },
    history: { body: { thread_id } },
    syncSection: { query: `thread_id=${thread_id}` },
    listDocuments: { others: "their own" },
    createDocument: { body: { doc_id }, others: "their own" },
    getDocument: {},
    renameDocument: { body: { title: "Renamed" } },
    saveMemory: { body: { text: "Never name a client" } },
    exportDocument: { query: "partial=true" },
    listSections: {},
    getSection: {},
    listRevisions: {},
    resolveSuggestion: { body: { decision: "accept" } },
    decideSuggestions: { body: { decisions: [{ ...decision, decision: "reject" }] } },
    restoreRevision: { body: { version: 1 } },
    saveSection: { body: { content: draftOf("interview") } },
    importText: { body: { text: "Company: Other", coach: "worksheet" } },
    listSources: {},
    removeSource: {},
    readWebsite: { body: { address }, others: "their own" },
    streamWebsite: { body: { address }, others: "their own" },
    checkCanvas: {},
    reviewCanvas: { body: {} },
    listCopy: {},
    saveCopy: { body: { text: "Mine", base_version: 1 } },
    writeCopy: { body: { coach: "worksheet", base_version: 2, replace_edit: true } },
    listCopyRevisions: {},
    getShare: {},
    createShare: { body: {} },
    revokeShare: {},
    stop: { body: { thread_id } },
    invoke: turn,
    stream: turn,
    agUi: {
      body: { threadId: thread_id, runId: "run", messages: [], forwardedProps: { doc_id } },
      others: "their own",
    },
    getAccount: { others: "their own" },
    exportAccount: { others: "their own" },
    adoptGuest: { body: { guest_token: guestToken }, others: "forbidden" },
    deleteDocument: {},
    deleteAccount: { others: "their own" },
  };
}

export function pathParameters(owner: Furnished): Record<string, string> {
  return {
    agent_id: "value-canvas",
    doc_id: owner.docId!,
    section_id: "interview",
    suggestion_id: owner.suggestionIds[0],
    source_id: owner.sourceId,
    kind: "pitch",
    token: owner.shareToken,
  };
}

/** Owners read their own rows in `public`. No API role has any right in `private`. */
export const TABLES = [
  "private.abandoned_runs",
  "private.deleted_users",
  "private.project_usage",
  "private.rate_windows",
  "private.stored_bytes",
  "private.token_holds",
  "public.copy_pieces",
  "public.copy_revisions",
  "public.daily_usage",
  "public.documents",
  "public.messages",
  "public.section_revisions",
  "public.section_states",
  "public.share_links",
  "public.sources",
  "public.threads",
  "public.turns",
];

/** Counts, with no text and no document's id. They outlive a deletion so that it resets no limit. */
export const COUNTERS = [
  "private.abandoned_runs",
  "private.token_holds",
  "private.deleted_users",
  "private.project_usage",
  "private.rate_windows",
  "private.stored_bytes",
  "public.daily_usage",
];

/** Only the functions may call these. */
export const RPCS = [
  "abandon_turn",
  "adopt_guest",
  "begin_turn",
  "commit_turn",
  "count_website_read",
  "create_document",
  "create_share",
  "delete_account",
  "delete_document",
  "export_page",
  "fail_turn",
  "list_copy_revisions",
  "list_documents",
  "list_idle_guests",
  "list_revisions",
  "list_sources",
  "load_account",
  "load_copy",
  "load_document",
  "load_share",
  "load_sync",
  "open_share",
  "ping",
  "read_history",
  "record_sync",
  "remove_idle_guest",
  "remove_source",
  "rename_document",
  "renew_lease",
  "report_usage",
  "require_session",
  "reserve_tool_call",
  "reserve_turn_call",
  "revoke_share",
  "save_copy",
  "save_import",
  "save_memory",
  "save_review",
  "save_sections",
  "settle_tool_call",
  "stop_turn",
];

/** Each function that sends to Realtime, and the topic that it sends a user's events on. */
export const TOPICS: Record<string, (userId: string) => string> = {
  write_sections: (userId) => `user:${userId}`,
};
