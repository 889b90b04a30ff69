import type {
  AddEntryRequest,
  EntryDetail,
  EvidenceResponse,
  TranscriptRequest,
  TranscriptResponse,
  UpdateEntryRequest,
} from "../contract/evidence.ts";
import { type CallOptions, type ExportedFile, path, type Transport } from "./transport.ts";

function entryPath(docId: string, ...entryId: string[]): string {
  return path("canvas-tools", docId, "evidence", ...entryId);
}

/** What customers said of a canvas. A `ValueCanvasClient` has one as `evidence`. */
export class Evidence {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  /** Every entry, with only the start of its notes, and the counts for each part. */
  list(docId: string, options?: CallOptions): Promise<EvidenceResponse> {
    return this.#transport.json("GET", entryPath(docId), options);
  }

  get(docId: string, entryId: string, options?: CallOptions): Promise<EntryDetail> {
    return this.#transport.json("GET", entryPath(docId, entryId), options);
  }

  add(docId: string, body: AddEntryRequest, options?: CallOptions): Promise<EntryDetail> {
    return this.#transport.json("POST", entryPath(docId), { ...options, body });
  }

  /** What `body` leaves out stays. `is_proposed: false` says yes to the coach's reading. */
  update(
    docId: string,
    entryId: string,
    body: UpdateEntryRequest,
    options?: CallOptions,
  ): Promise<EntryDetail> {
    return this.#transport.json("PATCH", entryPath(docId, entryId), { ...options, body });
  }

  async remove(docId: string, entryId: string, options?: CallOptions): Promise<void> {
    await this.#transport.json("DELETE", entryPath(docId, entryId), options);
  }

  /** Needs a model. What it finds is stored as proposed entries, with the text as their notes. */
  readTranscript(
    docId: string,
    body: TranscriptRequest,
    options?: CallOptions,
  ): Promise<TranscriptResponse> {
    const route = path("canvas-tools", docId, "transcripts");
    return this.#transport.json("POST", route, { ...options, body });
  }

  exportCsv(docId: string, options?: CallOptions): Promise<ExportedFile> {
    return this.#transport.file(path("canvas-tools", docId, "evidence.csv"), options);
  }
}
