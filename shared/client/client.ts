import type {
  DefinitionsResponse,
  DocumentDetail,
  DocumentSummary,
  InfoResponse,
  Memory,
  RevisionsResponse,
  SectionDetail,
  SectionSummary,
  SyncResponse,
} from "../contract/documents.ts";
import type { HistoryResponse, InvokeResponse, StopResponse } from "../contract/messages.ts";
import type {
  CreateDocumentRequest,
  ExportFormat,
  HistoryRequest,
  ResolveSuggestionRequest,
  RestoreRequest,
  SaveMemoryRequest,
  SaveSectionRequest,
  StopRequest,
  TurnRequest,
} from "../contract/requests.ts";
import { Account } from "./account.ts";
import { Coaches } from "./coaches.ts";
import { ConnectionKeys } from "./connection_keys.ts";
import { CustomerLink } from "./customer_link.ts";
import { Evidence } from "./evidence.ts";
import { CanvasTools } from "./features.ts";
import { Groups } from "./groups.ts";
import {
  type CallOptions,
  type ClientOptions,
  type ExportedFile,
  path,
  Transport,
} from "./transport.ts";
import { invokeTurn, type StreamEvent, type StreamOptions, streamTurn } from "./turns.ts";
import { Versions } from "./versions.ts";

function sectionPath(docId: string, sectionId: string, ...rest: string[]): string {
  return path("documents", docId, "sections", sectionId, ...rest);
}

/**
 * Every route, typed. A refusal throws an `ApiError`, and no answer a `ConnectionError`.
 * Turns are retried with the same request id, so each takes effect once.
 */
export class ValueCanvasClient {
  /** Import, the check, ready copy and sharing. */
  readonly tools: CanvasTools;
  /** What customers said of a canvas. */
  readonly evidence: Evidence;
  /** The page on which customers answer, from the owner's side and from theirs. */
  readonly customerLink: CustomerLink;
  /** Named versions of a whole canvas, and duplicates of it. */
  readonly versions: Versions;
  /** The human coaches who may see the user's canvases, and their comments. */
  readonly coaches: Coaches;
  /** The user's own groups of clients, as a human coach. */
  readonly groups: Groups;
  /** The keys that let the user's own assistant in. */
  readonly keys: ConnectionKeys;
  /** Storage, the move of a guest's data, the download of everything, and deletion. */
  readonly account: Account;
  readonly #transport: Transport;

  constructor(options: ClientOptions) {
    this.#transport = new Transport(options);
    this.tools = new CanvasTools(this.#transport);
    this.evidence = new Evidence(this.#transport);
    this.customerLink = new CustomerLink(this.#transport);
    this.versions = new Versions(this.#transport);
    this.coaches = new Coaches(this.#transport);
    this.groups = new Groups(this.#transport);
    this.keys = new ConnectionKeys(this.#transport);
    this.account = new Account(this.#transport);
  }

  info(options?: CallOptions): Promise<InfoResponse> {
    return this.#transport.json("GET", "info", options);
  }

  /** Each canvas type's sections, questions and page layout. It needs no sign-in. */
  listDefinitions(options?: CallOptions): Promise<DefinitionsResponse> {
    return this.#transport.json("GET", "info/definitions", options);
  }

  invoke(request: TurnRequest, options?: CallOptions): Promise<InvokeResponse> {
    return invokeTurn(this.#transport, request, options?.signal);
  }

  stream(request: TurnRequest, options: StreamOptions = {}): AsyncGenerator<StreamEvent> {
    return streamTurn(this.#transport, request, options);
  }

  stop(body: StopRequest, options?: CallOptions): Promise<StopResponse> {
    return this.#transport.json("POST", "value-canvas-stream/stop", { ...options, body });
  }

  history(body: HistoryRequest, options?: CallOptions): Promise<HistoryResponse> {
    return this.#transport.json("POST", "history", { ...options, body });
  }

  /** Tells the agent that the user has finished editing a section. `agentId` is the document's. */
  syncSection(
    threadId: string,
    sectionId: string,
    { agentId = "value-canvas", ...options }: CallOptions & { agentId?: string } = {},
  ): Promise<SyncResponse> {
    const route = path("section-states", agentId, sectionId);
    return this.#transport.json("GET", route, { ...options, query: { thread_id: threadId } });
  }

  listDocuments(options?: CallOptions): Promise<DocumentSummary[]> {
    return this.#transport.json("GET", "documents", options);
  }

  createDocument(body: CreateDocumentRequest = {}, options?: CallOptions): Promise<DocumentDetail> {
    return this.#transport.json("POST", "documents", { ...options, body });
  }

  /** The document with all of its sections in full. */
  getDocument(docId: string, options?: CallOptions): Promise<DocumentDetail> {
    return this.#transport.json("GET", path("documents", docId), options);
  }

  renameDocument(docId: string, title: string, options?: CallOptions): Promise<DocumentDetail> {
    return this.#transport.json("PATCH", path("documents", docId), { ...options, body: { title } });
  }

  async deleteDocument(docId: string, options?: CallOptions): Promise<void> {
    await this.#transport.json("DELETE", path("documents", docId), options);
  }

  /** Edits or empties what the coach remembers. `getDocument` reads it. */
  saveMemory(docId: string, body: SaveMemoryRequest, options?: CallOptions): Promise<Memory> {
    return this.#transport.json("PUT", path("documents", docId, "memory"), { ...options, body });
  }

  listSections(docId: string, options?: CallOptions): Promise<SectionSummary[]> {
    return this.#transport.json("GET", path("documents", docId, "sections"), options);
  }

  getSection(docId: string, sectionId: string, options?: CallOptions): Promise<SectionDetail> {
    return this.#transport.json("GET", sectionPath(docId, sectionId), options);
  }

  saveSection(
    docId: string,
    sectionId: string,
    body: SaveSectionRequest,
    options?: CallOptions,
  ): Promise<SectionDetail> {
    return this.#transport.json("PUT", sectionPath(docId, sectionId), { ...options, body });
  }

  listRevisions(
    docId: string,
    sectionId: string,
    { signal, ...query }: CallOptions & { limit?: number; before?: number } = {},
  ): Promise<RevisionsResponse> {
    const route = sectionPath(docId, sectionId, "revisions");
    return this.#transport.json("GET", route, { signal, query });
  }

  restoreRevision(
    docId: string,
    sectionId: string,
    body: RestoreRequest,
    options?: CallOptions,
  ): Promise<SectionDetail> {
    const route = sectionPath(docId, sectionId, "restore");
    return this.#transport.json("POST", route, { ...options, body });
  }

  resolveSuggestion(
    docId: string,
    sectionId: string,
    suggestionId: string,
    body: ResolveSuggestionRequest,
    options?: CallOptions,
  ): Promise<SectionDetail> {
    const route = sectionPath(docId, sectionId, "suggestions", suggestionId);
    return this.#transport.json("POST", route, { ...options, body });
  }

  async exportDocument(
    docId: string,
    { signal, ...query }: CallOptions & { format?: ExportFormat; partial?: boolean } = {},
  ): Promise<ExportedFile> {
    const file = await this.#transport.file(path("documents", docId, "export"), { signal, query });
    // Hosted Supabase relabels HTML as plain text.
    return query.format === "html" ? { ...file, type: "text/html" } : file;
  }
}
