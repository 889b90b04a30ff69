import type { DocumentDetail } from "../contract/documents.ts";
import type {
  DuplicateRequest,
  NameVersionRequest,
  RestoredVersion,
  RestoreVersionRequest,
  VersionDetail,
  VersionsResponse,
  VersionSummary,
} from "../contract/versions.ts";
import { type CallOptions, path, type Transport } from "./transport.ts";

function versionPath(docId: string, ...rest: string[]): string {
  return path("documents", docId, "versions", ...rest);
}

/** Named versions of a whole canvas, and duplicates. A `ValueCanvasClient` has one as `versions`. */
export class Versions {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  list(docId: string, options?: CallOptions): Promise<VersionsResponse> {
    return this.#transport.json("GET", versionPath(docId), options);
  }

  get(docId: string, versionId: string, options?: CallOptions): Promise<VersionDetail> {
    return this.#transport.json("GET", versionPath(docId, versionId), options);
  }

  /** Keeps the canvas as it now is. */
  create(docId: string, body: NameVersionRequest, options?: CallOptions): Promise<VersionSummary> {
    return this.#transport.json("POST", versionPath(docId), { ...options, body });
  }

  rename(
    docId: string,
    versionId: string,
    name: string,
    options?: CallOptions,
  ): Promise<VersionSummary> {
    const route = versionPath(docId, versionId);
    return this.#transport.json("PATCH", route, { ...options, body: { name } });
  }

  async remove(docId: string, versionId: string, options?: CallOptions): Promise<void> {
    await this.#transport.json("DELETE", versionPath(docId, versionId), options);
  }

  /** To undo it, restore the version that the answer has as `kept`. */
  restore(
    docId: string,
    versionId: string,
    body: RestoreVersionRequest = {},
    options?: CallOptions,
  ): Promise<RestoredVersion> {
    const route = versionPath(docId, versionId, "restore");
    return this.#transport.json("POST", route, { ...options, body });
  }

  /** Answers with the new document. */
  duplicate(
    docId: string,
    body: DuplicateRequest = {},
    options?: CallOptions,
  ): Promise<DocumentDetail> {
    const route = path("documents", docId, "duplicate");
    return this.#transport.json("POST", route, { ...options, body });
  }
}
