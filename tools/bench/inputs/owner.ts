/** A user whose every text has one shape and size. Each thing is stored when it is first needed. */
import { CANVAS_TYPES } from "../../../shared/canvases/mod.ts";
import { LIMITS } from "../../../shared/base/limits.ts";
import type { CanvasDefinition, SectionDefinition } from "../../../shared/definition/definition.ts";
import { fitsSizeLimit } from "../../../shared/draft/parse_document.ts";
import { heading, type TiptapDocument } from "../../../shared/draft/tiptap.ts";
import type { Bed, Call } from "./bed.ts";
import type { Shape } from "./shapes.ts";

export const SIZES = ["usual", "ten times", "limit"] as const;
export type Size = typeof SIZES[number];

/** The largest canvas type, and one that starts from it and has a script. */
export const [CANVAS, PITCH] = CANVAS_TYPES;

const USUAL_ANSWER = 100;

export class Owner {
  readonly id: string = crypto.randomUUID();
  readonly bed: Bed;
  readonly shape: Shape;
  readonly #size: Size;
  readonly #made = new Map<string, Promise<string>>();

  constructor(bed: Bed, shape: Shape, size: Size) {
    this.bed = bed;
    this.shape = shape;
    this.#size = size;
  }

  amount(usual: number, limit: number): number {
    return Math.min(limit, { usual, "ten times": usual * 10, limit }[this.#size]);
  }

  text(usual: number, limit: number): string {
    return this.shape.text(this.amount(usual, limit));
  }

  /** Every field is filled. At the limit, it is within a thousandth of what a section may hold. */
  draft(section: SectionDefinition, seed: number): TiptapDocument {
    const withLength = (length: number): TiptapDocument => ({
      type: "doc",
      content: section.fields.flatMap(({ label }, at) => [
        heading(label),
        ...this.shape.blocks(length, seed * 100 + at),
      ]),
    });
    const most = Math.floor(LIMITS.document_bytes / section.fields.length);
    let [low, high] = [USUAL_ANSWER, this.amount(USUAL_ANSWER, most)];
    if (high < most) return withLength(high);
    while (high - low > most / 1000) {
      const middle = Math.floor((low + high) / 2);
      if (fitsSizeLimit(withLength(middle))) low = middle;
      else high = middle;
    }
    return withLength(low);
  }

  /** A request that prepares, and is not measured. */
  async fetch(call: Call): Promise<string> {
    const { status, text } = await this.bed.send(this.id, call);
    if (status === 200) return text;
    throw new Error(`${call.method} ${call.path} got ${status}: ${text.slice(0, 200)}`);
  }

  async post<Answer = Record<string, string>>(path: string, body: object = {}): Promise<Answer> {
    return JSON.parse(await this.fetch({ method: "POST", path, body }));
  }

  once(name: string, make: () => Promise<string>): Promise<string> {
    if (!this.#made.has(name)) this.#made.set(name, make());
    return this.#made.get(name)!;
  }

  async empty({ id }: CanvasDefinition = CANVAS): Promise<string> {
    return (await this.post("/documents", { agent_id: id })).doc_id;
  }

  /** A document with every section filled. Written by SQL, since each save would load it all. */
  full(type: CanvasDefinition = CANVAS, name: string = type.id): Promise<string> {
    return this.once(name, async () => {
      const docId = await this.empty(type);
      const writes = type.sections.map((section, at) => ({
        section_id: section.id,
        status: "in_progress",
        content: this.draft(section, at),
        typed_fields: [],
        suggestions: [],
      }));
      await this.bed.stack.sql("select private.write_sections($1, $2, 'user', $3::text::jsonb)", [
        this.id,
        docId,
        JSON.stringify({ base_versions: {}, writes }),
      ]);
      return docId;
    });
  }

  /** A new thread, in which the worksheet coach has answered `payload`. */
  async thread(docId: string, payload: string): Promise<string> {
    const body = { message: payload, doc_id: docId, coach: "worksheet" };
    return (await this.post("/value-canvas-invoke", body)).thread_id;
  }

  exported(type: CanvasDefinition, format: string): Promise<string> {
    return this.once(`${type.id} ${format}`, async () => {
      const path = `/documents/${await this.full(type)}/export?partial=true&format=${format}`;
      return await this.fetch({ method: "GET", path });
    });
  }
}
