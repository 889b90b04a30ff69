/** The owner's hands: each move as calls to the public API. */
import { setTimeout as sleep } from "node:timers/promises";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import {
  type AiMessage,
  ApiError,
  type ImportedField,
  type ImportResponse,
  newRequestId,
  type ValueCanvasClient,
} from "../../shared/client/mod.ts";
import { fieldOf, sectionOf } from "../../shared/definition/definition.ts";
import { writeField } from "../../shared/draft/fields.ts";
import { splitKey } from "./examined_fields.ts";
import type { Canvas } from "./observed.ts";
import type { OwnerMove } from "./turn.ts";

const RETRIES = 2;
/** A minute's limit is worth waiting for; a day's is not. */
const LONGEST_WAIT_SECONDS = 90;

export class Session {
  readonly #client: ValueCanvasClient;
  readonly #docId = `examiner-${newRequestId()}`;
  /** What the coach remembered at the last `read`. */
  memory = "";
  #threadId = "";
  #prompts?: Record<string, string | undefined>;

  constructor(client: ValueCanvasClient) {
    this.#client = client;
  }

  async begin(): Promise<void> {
    await this.#client.createDocument({ doc_id: this.#docId });
  }

  async read(): Promise<Canvas> {
    const { sections, memory } = await this.#client.getDocument(this.#docId);
    this.memory = memory.text;
    const { section_id } = sections[0];
    this.#prompts ??= await this.#client.getSection(this.#docId, section_id)
      .then(({ system_prompt }) => ({ system_prompt }));
    return Object.fromEntries(
      sections.map((section) => [section.section_id, { ...section, ...this.#prompts }]),
    );
  }

  /** Plays a move. A failure that may pass is tried again, and told to `onRetry`. */
  async play(
    move: OwnerMove,
    canvas: Canvas,
    onRetry: (error: ApiError) => void,
  ): Promise<AiMessage> {
    if (move.kind === "edit" && move.place) return await this.#edit(move.place, move.text, canvas);
    const request = {
      message: move.text,
      request_id: newRequestId(),
      ...this.#threadId ? { thread_id: this.#threadId } : { doc_id: this.#docId },
    };
    for (let attempt = 0;; attempt++) {
      try {
        const { output, thread_id } = await this.#client.invoke(request);
        this.#threadId = thread_id;
        return output;
      } catch (error) {
        if (!(error instanceof ApiError) || !error.retryable || attempt === RETRIES) throw error;
        const wait = error.details.retry_after_seconds ?? 0;
        if (wait > LONGEST_WAIT_SECONDS) throw error;
        onRetry(error);
        await sleep(wait * 1000);
      }
    }
  }

  async #edit(place: string, text: string, canvas: Canvas): Promise<AiMessage> {
    const [sectionId, fieldId] = splitKey(place);
    const section = sectionOf(valueCanvas, sectionId);
    const { draft, version } = canvas[sectionId];
    const content = writeField(section, draft?.content ?? null, fieldOf(section, fieldId), text);
    await this.#client.saveSection(this.#docId, sectionId, { content, base_version: version });
    return (await this.#client.syncSection(this.#threadId, sectionId)).message;
  }

  importText(text: string): Promise<ImportResponse> {
    return this.#client.tools.import(this.#docId, { text });
  }

  async decide(proposals: readonly (ImportedField & { accepted: boolean })[]): Promise<void> {
    const decisions = proposals.flatMap(({ section_id, suggestion_id, accepted }) => {
      const decision = accepted ? "accept" as const : "reject" as const;
      return suggestion_id ? [{ section_id, suggestion_id, decision }] : [];
    });
    if (decisions.length > 0) await this.#client.tools.decide(this.#docId, { decisions });
  }

  async exportMarkdown(): Promise<string> {
    return (await this.#client.exportDocument(this.#docId, { format: "markdown" })).text;
  }

  /** Leaves nothing behind in the project that was examined. */
  async end(): Promise<void> {
    await this.#client.deleteDocument(this.#docId);
  }
}
