/** Everything that can be reached from outside. The access test fails if anything is missing here. */
import type { Route } from "../../shared/transports/http/route.ts";
import { draftOf } from "../support/api.ts";
import type { furnish } from "../support/furnish.ts";

type Furnished = Awaited<ReturnType<typeof furnish>>;

export interface RouteCase {
  body?: object;
  query?: string;
  /** In place of those that `pathParameters` gives. */
  params?: Record<string, string>;
  /** Anyone may send it, and it adds to what the owner has. */
  addsEvidence?: true;
  /** It is for the canvas's coach, and not for its owner. */
  byCoach?: true;
  /** Another user gets a 404, unless the route acts on their own data, is open to all, or needs an account. */
  others?: "their own" | "public" | "forbidden";
}

/** Either side may end an access, so the coach ends `spareAccessId`. */
function coachingCases(owner: Furnished, spareAccessId: string): Record<string, RouteCase> {
  const params = { token: owner.coach.token };
  const [byCoach, reply, resolved] = [true, { text: "Why?" }, { is_resolved: true }] as const;
  return {
    readInvitation: { others: "public", params },
    previewForCoach: { query: "shows_private=true" },
    joinGroup: { params, body: { name: "Jo", canvases: [{ doc_id: owner.docId }] } },
    listAccess: { others: "their own" },
    updateAccess: { body: { shows_private: true } },
    listGroups: { byCoach, others: "their own" },
    createGroup: { byCoach, body: { name: "Autumn", coach_name: "Ruth" }, others: "their own" },
    updateGroup: { byCoach, body: { name: "Renamed" } },
    getDesk: { byCoach },
    exportDesk: { byCoach },
    getClientCanvas: { byCoach },
    addComment: { byCoach, body: { section_id: "icp", field_id: "role", value: "A skipper" } },
    replyAsCoach: { byCoach, body: reply },
    resolveAsCoach: { byCoach, body: resolved },
    listComments: {},
    replyAsOwner: { body: reply },
    resolveAsOwner: { body: resolved },
    decideComment: { body: { decision: "accept" } },
    removeCommentAsCoach: { byCoach },
    removeCommentAsOwner: {},
    replaceInvitation: { byCoach, body: {} },
    endInvitation: { byCoach },
    endAccess: {},
    removeClient: { byCoach, params: { access_id: spareAccessId } },
    deleteGroup: { byCoach },
  };
}

/** By route id, a request that succeeds for whom it is meant when they are sent in this order. */
export function routeCases(
  owner: Furnished,
  guestToken: string,
  address: string,
  spareAccessId = owner.accessId,
): Record<string, RouteCase> {
  const { threadId: thread_id, docId: doc_id } = owner;
  const turn = { body: { message: "Hello there", thread_id, coach: "worksheet" } };
  const decision = { section_id: "interview", suggestion_id: owner.suggestionIds[1] };
  const [customer, ownPiece] = [{ token: owner.customerToken }, { kind: "own-post" }];
  return {
    info: { others: "public" },
    listDefinitions: { others: "public" },
    mcpResourceMetadata: { others: "public" },
    openSharedCanvas: { others: "public" },
    readCustomerPage: { others: "public", params: customer },
    answerCustomerPage: {
      others: "public",
      params: customer,
      body: { answer_id: crypto.randomUUID(), missing: ["The rent"] },
      addsEvidence: true,
    },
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
    saveVoice: { body: { text: "Plain and warm" } },
    addOwnPiece: { body: { title: "A talk", brief: "To open it" } },
    updateOwnPiece: { params: ownPiece, body: { title: "A short post" } },
    deleteOwnPiece: { params: ownPiece },
    listEvidence: {},
    exportEvidence: {},
    addEvidence: { body: { who: "Another" } },
    getEvidence: {},
    updateEvidence: { body: { base_version: 1, who: "Renamed" } },
    removeEvidence: {},
    readTranscript: { body: { text: "They liked it" } },
    getCustomerLink: {},
    openCustomerLink: { body: { greeting: "Hello" } },
    closeCustomerLink: {},
    listVersions: {},
    nameVersion: { body: { name: "Second" } },
    getVersion: {},
    renameVersion: { body: { name: "First" } },
    restoreVersion: { body: {} },
    deleteVersion: {},
    duplicateDocument: { body: {} },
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
    ...coachingCases(owner, spareAccessId),
    getAccount: { others: "their own" },
    listConnectionKeys: { others: "their own" },
    createConnectionKey: { body: { name: "Another" }, others: "their own" },
    revokeConnectionKey: {},
    exportAccount: { others: "their own" },
    adoptGuest: { body: { guest_token: guestToken }, others: "forbidden" },
    deleteDocument: {},
    deleteAccount: { others: "their own" },
  };
}

function pathParameters(owner: Furnished): Record<string, string> {
  return {
    agent_id: "value-canvas",
    doc_id: owner.docId!,
    section_id: "interview",
    suggestion_id: owner.suggestionIds[0],
    source_id: owner.sourceId,
    entry_id: "talk",
    version_id: "first",
    key_id: owner.keyId,
    group_id: owner.coach.groupId,
    access_id: owner.accessId,
    comment_id: "cost",
    kind: "pitch",
    token: owner.shareToken,
  };
}

/** A case's path and query, with the owner's real ids unless `ids` has others. */
export function pathOf(route: Route, owner: Furnished, given: RouteCase, ids = {}) {
  const values = { ...pathParameters(owner), ...given.params, ...ids };
  const path = route.path.replace(/\{(\w+)\}/g, (_, name) => values[name]);
  return `/functions/v1${path}?${given.query ?? ""}`;
}

/** By tool, arguments that succeed for the canvas's owner when they are sent in this order. */
export function toolCases(doc_id: string, edition: string, change_id: string) {
  const decisions = [{ field: "interview.specialty", accept: true }];
  return {
    list_canvases: {},
    create_canvas: { type: "social-pitch", from_doc_id: doc_id },
    get_next_step: { doc_id },
    read_canvas: { doc_id },
    check_canvas: { doc_id },
    decide_suggestions: { doc_id, edition, decisions },
    write_fields: { doc_id, edition, fields: [{ field: "interview.proof", value: "A prize" }] },
    approve_sections: { doc_id, edition, sections: ["prize"], score: 1 },
    undo: { doc_id, edition, change_id },
    update_canvas: { doc_id, title: "Zebracorn again", remember: "Plain words" },
    add_evidence: { doc_id, who: "Another" },
    export_canvas: { doc_id, partial: true },
    share_canvas: { doc_id, action: "share" },
  };
}

export const MCP_RESOURCES = ["value-canvas://canvases/{doc_id}", "ui://value-canvas/page.html"];

/** They belong to a user, not to a document. */
export const [KEYS, GROUPS] = ["private.connection_keys", "public.groups"];

/** Owners read their own rows in `public`. No API role has any right in `private`. */
export const TABLES = [
  "private.abandoned_runs",
  KEYS,
  "private.deleted_users",
  "private.project_usage",
  "private.rate_windows",
  "private.stored_bytes",
  "private.token_holds",
  "public.canvas_versions",
  "public.coach_access",
  "public.comments",
  "public.copy_pieces",
  "public.copy_revisions",
  "public.customer_links",
  "public.daily_usage",
  "public.documents",
  "public.evidence",
  GROUPS,
  "public.messages",
  "public.own_pieces",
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
  "add_comment",
  "add_own_piece",
  "admit_customer_answer",
  "adopt_guest",
  "begin_turn",
  "close_customer_link",
  "commit_turn",
  "count_website_read",
  "create_connection_key",
  "create_document",
  "create_group",
  "create_share",
  "decide_comment",
  "delete_account",
  "delete_comment",
  "delete_document",
  "delete_entry",
  "delete_group",
  "delete_own_piece",
  "delete_version",
  "duplicate_document",
  "end_access",
  "export_page",
  "fail_turn",
  "join_group",
  "list_access",
  "list_connection_keys",
  "list_copy_revisions",
  "list_documents",
  "list_groups",
  "list_idle_guests",
  "list_revisions",
  "list_sources",
  "list_versions",
  "load_account",
  "load_client",
  "load_comments",
  "load_copy",
  "load_customer_link",
  "load_customer_page",
  "load_customer_words",
  "load_desk",
  "load_document",
  "load_entry",
  "load_evidence",
  "load_export",
  "load_restore",
  "load_share",
  "load_sync",
  "load_version",
  "name_version",
  "open_invitation",
  "open_share",
  "ping",
  "propose_entries",
  "read_history",
  "record_sync",
  "remove_idle_guest",
  "remove_source",
  "rename_document",
  "rename_group",
  "rename_version",
  "renew_lease",
  "report_usage",
  "require_session",
  "reserve_tool_call",
  "reserve_turn_call",
  "resolve_comment",
  "restore_version",
  "revoke_connection_key",
  "revoke_share",
  "save_copy",
  "save_customer_answer",
  "save_customer_link",
  "save_entry",
  "save_import",
  "save_memory",
  "save_review",
  "save_sections",
  "save_voice",
  "set_invitation",
  "settle_tool_call",
  "stop_turn",
  "update_access",
  "update_own_piece",
  "use_connection_key",
];

/** Each function that sends to Realtime, and the topic that it sends a user's events on. */
export const TOPICS: Record<string, (userId: string) => string> = {
  announce_evidence: (userId) => `user:${userId}`,
  send_hint: (userId) => `user:${userId}`,
  write_sections: (userId) => `user:${userId}`,
};
