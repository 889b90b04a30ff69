import type { DocumentDetail } from "../contract/documents.ts";
import type {
  AddOwnPieceRequest,
  CheckResponse,
  CopyKind,
  CopyPiece,
  CopyResponse,
  CopyRevisionsResponse,
  DecisionsRequest,
  SaveCopyRequest,
  SaveVoiceRequest,
  SharedCanvas,
  ShareResponse,
  UpdateOwnPieceRequest,
  Voice,
  WriteCopyRequest,
  WriteCopyResponse,
} from "../contract/features.ts";
import type { ImportRequest, ImportResponse, SourcesResponse } from "../contract/import.ts";
import type { WebsiteRequest, WebsiteResponse } from "../contract/website.ts";
import { type CallOptions, path, type Transport } from "./transport.ts";
import { readWebsite, type WebsiteOptions } from "./website.ts";

function featurePath(docId: string, ...rest: string[]): string {
  return path("canvas-tools", docId, ...rest);
}

/** Import, the check, ready copy and sharing. A `ValueCanvasClient` has one as `tools`. */
export class CanvasTools {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  /** An export fills empty fields. Anything else becomes suggestions, for `decide`. */
  import(docId: string, body: ImportRequest, options?: CallOptions): Promise<ImportResponse> {
    return this.#transport.json("POST", featurePath(docId, "import"), { ...options, body });
  }

  /** The text of a site's main pages, to import as `sources`. A refusal has `details.cause`. */
  readWebsite(body: WebsiteRequest, options: WebsiteOptions = {}): Promise<WebsiteResponse> {
    return readWebsite(this.#transport, body, options);
  }

  /** The text of what was imported, exports aside. */
  listSources(docId: string, options?: CallOptions): Promise<SourcesResponse> {
    return this.#transport.json("GET", featurePath(docId, "sources"), options);
  }

  /** Answers with the sources that are left. Suggestions and answers stay as they are. */
  removeSource(docId: string, sourceId: string, options?: CallOptions): Promise<SourcesResponse> {
    return this.#transport.json("DELETE", featurePath(docId, "sources", sourceId), options);
  }

  /** Accepts or rejects several suggestions: all of them, or none. */
  decide(docId: string, body: DecisionsRequest, options?: CallOptions): Promise<DocumentDetail> {
    return this.#transport.json("POST", featurePath(docId, "decisions"), { ...options, body });
  }

  /** The findings that need no model. */
  check(docId: string, options?: CallOptions): Promise<CheckResponse> {
    return this.#transport.json("GET", featurePath(docId, "check"), options);
  }

  /** The model's findings: whether paired fields answer each other, and a reader's reactions. */
  review(docId: string, options?: CallOptions): Promise<CheckResponse> {
    return this.#transport.json("POST", featurePath(docId, "review"), { ...options, body: {} });
  }

  listCopy(docId: string, options?: CallOptions): Promise<CopyResponse> {
    return this.#transport.json("GET", featurePath(docId, "copy"), options);
  }

  /** Writes a piece from the canvas as it now is. With `steer`, it changes the current text. */
  writeCopy(
    docId: string,
    kind: CopyKind,
    body: WriteCopyRequest = {},
    options?: CallOptions,
  ): Promise<WriteCopyResponse> {
    return this.#transport.json("POST", featurePath(docId, "copy", kind), { ...options, body });
  }

  /** Saves the user's edit of a piece. */
  saveCopy(
    docId: string,
    kind: CopyKind,
    body: SaveCopyRequest,
    options?: CallOptions,
  ): Promise<CopyPiece> {
    return this.#transport.json("PUT", featurePath(docId, "copy", kind), { ...options, body });
  }

  /** Every text that a piece has had. To bring one back, save it. */
  listCopyRevisions(
    docId: string,
    kind: CopyKind,
    { signal, ...query }: CallOptions & { limit?: number; before?: number } = {},
  ): Promise<CopyRevisionsResponse> {
    const route = featurePath(docId, "copy", kind, "revisions");
    return this.#transport.json("GET", route, { signal, query });
  }

  /** Saves the sample that a model's copy is to sound like. `listCopy` gives it back. */
  saveVoice(docId: string, body: SaveVoiceRequest, options?: CallOptions): Promise<Voice> {
    return this.#transport.json("PUT", featurePath(docId, "voice"), { ...options, body });
  }

  /** Adds a piece of the user's own kind, unwritten. With a `kind`, it is safe to retry. */
  addOwnPiece(docId: string, body: AddOwnPieceRequest, options?: CallOptions): Promise<CopyPiece> {
    return this.#transport.json("POST", featurePath(docId, "own-pieces"), { ...options, body });
  }

  /** Changes its title or its brief. Its text stays. */
  updateOwnPiece(
    docId: string,
    kind: CopyKind,
    body: UpdateOwnPieceRequest,
    options?: CallOptions,
  ): Promise<CopyPiece> {
    const route = featurePath(docId, "own-pieces", kind);
    return this.#transport.json("PATCH", route, { ...options, body });
  }

  /** Deletes it with its text and its history. Safe to repeat. */
  deleteOwnPiece(docId: string, kind: CopyKind, options?: CallOptions): Promise<{ deleted: true }> {
    return this.#transport.json("DELETE", featurePath(docId, "own-pieces", kind), options);
  }

  getShare(docId: string, options?: CallOptions): Promise<ShareResponse> {
    return this.#transport.json("GET", featurePath(docId, "share"), options);
  }

  /** Makes the document's link, or answers with the one that it has. */
  share(docId: string, options?: CallOptions): Promise<ShareResponse> {
    return this.#transport.json("POST", featurePath(docId, "share"), { ...options, body: {} });
  }

  revokeShare(docId: string, options?: CallOptions): Promise<ShareResponse> {
    return this.#transport.json("DELETE", featurePath(docId, "share"), options);
  }

  /** Needs no sign-in. A revoked link is `not_found`, like one that never was. */
  openShared(token: string, options?: CallOptions): Promise<SharedCanvas> {
    return this.#transport.json("GET", path("shared-canvas", token), options);
  }
}
