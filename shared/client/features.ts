import type { DocumentDetail } from "../contract/documents.ts";
import type {
  CheckResponse,
  CopyKind,
  CopyPiece,
  CopyResponse,
  DecisionsRequest,
  ImportRequest,
  ImportResponse,
  SaveCopyRequest,
  SharedCanvas,
  ShareResponse,
  WriteCopyRequest,
  WriteCopyResponse,
} from "../contract/features.ts";
import { type CallOptions, path, type Transport } from "./transport.ts";

function toolPath(docId: string, ...rest: string[]): string {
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
    return this.#transport.json("POST", toolPath(docId, "import"), { ...options, body });
  }

  /** Accepts or rejects several suggestions: all of them, or none. */
  decide(docId: string, body: DecisionsRequest, options?: CallOptions): Promise<DocumentDetail> {
    return this.#transport.json("POST", toolPath(docId, "decisions"), { ...options, body });
  }

  /** The findings that need no model. */
  check(docId: string, options?: CallOptions): Promise<CheckResponse> {
    return this.#transport.json("GET", toolPath(docId, "check"), options);
  }

  /** The model's findings: whether each payoff answers its pain, and the customer's reactions. */
  review(docId: string, options?: CallOptions): Promise<CheckResponse> {
    return this.#transport.json("POST", toolPath(docId, "review"), { ...options, body: {} });
  }

  listCopy(docId: string, options?: CallOptions): Promise<CopyResponse> {
    return this.#transport.json("GET", toolPath(docId, "copy"), options);
  }

  /** Writes a piece from the canvas as it now is. */
  writeCopy(
    docId: string,
    kind: CopyKind,
    body: WriteCopyRequest = {},
    options?: CallOptions,
  ): Promise<WriteCopyResponse> {
    return this.#transport.json("POST", toolPath(docId, "copy", kind), { ...options, body });
  }

  /** Saves the user's edit of a piece. */
  saveCopy(
    docId: string,
    kind: CopyKind,
    body: SaveCopyRequest,
    options?: CallOptions,
  ): Promise<CopyPiece> {
    return this.#transport.json("PUT", toolPath(docId, "copy", kind), { ...options, body });
  }

  getShare(docId: string, options?: CallOptions): Promise<ShareResponse> {
    return this.#transport.json("GET", toolPath(docId, "share"), options);
  }

  /** Makes the document's link, or answers with the one that it has. */
  share(docId: string, options?: CallOptions): Promise<ShareResponse> {
    return this.#transport.json("POST", toolPath(docId, "share"), { ...options, body: {} });
  }

  revokeShare(docId: string, options?: CallOptions): Promise<ShareResponse> {
    return this.#transport.json("DELETE", toolPath(docId, "share"), options);
  }

  /** Needs no sign-in. A revoked link is `not_found`, like one that never was. */
  openShared(token: string, options?: CallOptions): Promise<SharedCanvas> {
    return this.#transport.json("GET", path("shared-canvas", token), options);
  }
}
