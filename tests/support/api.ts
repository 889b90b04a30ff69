/** Talks to a stack with nothing but `fetch`, as an integrator's script would. */
import assert from "node:assert/strict";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { sectionOf } from "../../shared/definition/definition.ts";
import { buildDocument } from "../../shared/draft/fields.ts";
import { ANSWERS } from "./answers.ts";

export const SECTION_IDS = Object.keys(ANSWERS);

/** A section's document with these fields, over the invented business's own. */
export function draftOf(section: string, fields = {}) {
  return buildDocument(sectionOf(valueCanvas, section), { ...ANSWERS[section], ...fields });
}

/** One user's canvas and its thread. Without `user`, a trusted back end names a new user. */
export class Owner {
  readonly id: string;
  readonly #url: string;
  readonly #headers: Record<string, string>;
  threadId?: string;
  docId?: string;
  /** The latest reply, with its `custom_data` spread into it. */
  reply;

  constructor(stack: { url: string; secretKey: string }, user?: { id: string; token: string }) {
    this.id = user?.id ?? `owner-${crypto.randomUUID()}`;
    this.#url = `${stack.url}/functions/v1`;
    this.#headers = user ? { Authorization: `Bearer ${user.token}` } : { apikey: stack.secretKey };
  }

  fetch(method: string, path: string, body?: unknown) {
    const url = new URL(`${this.#url}/${path}`);
    url.searchParams.set("user_id", this.id);
    return fetch(url, { method, headers: this.#headers, body: JSON.stringify(body) });
  }

  async call(method: string, path: string, body?: unknown) {
    const response = await this.fetch(method, path, body);
    return { status: response.status, body: await response.json() };
  }

  async expectOk(method: string, path: string, body?: unknown) {
    const answer = await this.call(method, path, body);
    assert.equal(answer.status, 200, JSON.stringify(answer.body));
    return answer.body;
  }

  /** A turn that may be refused. */
  send(message: unknown, extra = {}) {
    const ids = { thread_id: this.threadId, doc_id: this.docId };
    return this.call("POST", "value-canvas-invoke", { message, ...ids, ...extra });
  }

  async say(message: string, extra = {}) {
    const { status, body } = await this.send(message, extra);
    assert.equal(status, 200, JSON.stringify(body));
    this.threadId = body.thread_id;
    this.docId = body.doc_id;
    return this.reply = { text: body.output.content, ...body.output.custom_data };
  }

  click(label: string) {
    const buttons = this.reply.ui_elements;
    const button = buttons.find((each) => each.label === label);
    assert.ok(button, `No "${label}" among ${JSON.stringify(buttons.map((each) => each.label))}`);
    return this.say(button.payload);
  }

  /** What is being asked, as in "pain_1.cost", "rating pain_1", "choice pain_1" or "nothing". */
  get asking() {
    const { kind, section_id, field_id } = this.reply.asking;
    return kind === "field" ? `${section_id}.${field_id}` : `${kind} ${section_id ?? ""}`.trim();
  }

  section(id: string) {
    return this.expectOk("GET", `documents/${this.docId}/sections/${id}`);
  }

  async fields(id: string) {
    return (await this.section(id)).fields;
  }

  sections() {
    return this.expectOk("GET", `documents/${this.docId}/sections`);
  }

  save(id: string, body: object) {
    return this.expectOk("PUT", `documents/${this.docId}/sections/${id}`, body);
  }

  sync(id: string) {
    return this.expectOk("GET", `section-states/value-canvas/${id}?thread_id=${this.threadId}`);
  }

  async history() {
    return (await this.expectOk("POST", "history", { thread_id: this.threadId })).messages;
  }

  async exported(format: string) {
    const path = `documents/${this.docId}/export?format=${format}&partial=true`;
    return (await this.fetch("GET", path)).text();
  }

  /** Opens the thread at `id`, whose draft holds `fields`. `done` names the finished sections. */
  async startAt(id: string, fields?: object, done: string[] = []) {
    this.docId = (await this.expectOk("POST", "documents", {})).doc_id;
    for (const other of done) await this.save(other, { content: draftOf(other), status: "done" });
    if (fields) await this.save(id, { content: buildDocument(sectionOf(valueCanvas, id), fields) });
    const isComplete = fields === ANSWERS[id];
    // With a model, a click is followed by a call, which a test would have to script.
    const withoutModel = { coach: "worksheet" };
    await this.say(`vc:go:${id}`, withoutModel);
    // Going to a complete section asks what to change; leaving it as it is asks for a rating.
    if (isComplete) await this.say("vc:continue", withoutModel);
    return this;
  }

  /** Opens the thread where the rating of a complete `id` is awaited. */
  startAtRating(id: string, done: string[] = []) {
    return this.startAt(id, ANSWERS[id], done);
  }
}
