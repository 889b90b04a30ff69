import assert from "node:assert/strict";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import type { Block } from "../../shared/contract/import.ts";
import { buildDocument } from "../../shared/draft/fields.ts";
import { canvasFields, completeSections } from "../../shared/draft/section_state.ts";
import { heading, paragraph } from "../../shared/draft/tiptap.ts";
import { toMarkdown } from "../../shared/features/export/markdown.ts";
import { outlineOf } from "../../shared/features/export/outline.ts";
import { snapshotOf } from "../../shared/features/export/snapshot.ts";
import { applyExport } from "../../shared/features/import/apply.ts";
import { readExport, type Source } from "../../shared/features/import/read_export.ts";
import { ANSWERS } from "../support/answers.ts";
import { draftOf, Owner } from "../support/api.ts";

export const FEAR = ANSWERS.deep_fear.fear as string;

/** Sections that hold these fields, with `notes` as section id → [heading, text] pairs. */
export function sectionsWith(fields, notes = {}, definition = valueCanvas) {
  const sections = completeSections(definition, {});
  for (const section of definition.sections.filter(({ id }) => fields[id] || notes[id])) {
    const content = buildDocument(section, fields[section.id]);
    for (const [title, text] of notes[section.id] ?? []) {
      content.content.push(heading(title), paragraph(text));
    }
    sections[section.id] = { ...sections[section.id], status: "in_progress", content };
  }
  return sections;
}

/** What Word writes for "Save as plain text". */
function bareText(blocks: Block[]) {
  return blocks.flatMap((block) =>
    block.kind === "list"
      ? block.items.map((item, at) => `${block.ordered ? `${at + 1}.` : "•"}\t${item}`)
      : block.text
  ).join("\r\n");
}

export function exportsOf(sections, title = "Keel & Compass", definition = valueCanvas) {
  const snapshot = snapshotOf(definition, title, sections);
  const blocks = outlineOf(definition, snapshot).flat();
  const markdown = toMarkdown(definition, snapshot);
  return { json: JSON.stringify(snapshot, null, 2), markdown, blocks, text: bareText(blocks) };
}

/** The sections of an empty canvas after it has imported an export. */
export function imported(source: Source, definition = valueCanvas) {
  const read = readExport(definition, source);
  assert.ok(read, "It was not taken for an export");
  return applyExport(definition, completeSections(definition, {}), read).sections;
}

export const fieldsIn = (sections, definition = valueCanvas) => canvasFields(definition, sections);

export const fieldsOfDocument = ({ sections }) =>
  Object.fromEntries(sections.map(({ section_id, fields }) => [section_id, fields]));

/** A new user's document, with the typed client's tools bound to it. */
export async function newCanvas(server: { url: string; secretKey: string }, fields?: object) {
  const owner = new Owner(server);
  const client = new ValueCanvasClient({
    url: server.url,
    apiKey: server.secretKey,
    userId: owner.id,
  });
  const id = owner.docId = (await client.createDocument()).doc_id;
  if (fields) {
    const done = Object.entries(sectionsWith(fields))
      .map(([section, state]) => [section, { ...state, status: "done" }]);
    await client.tools.import(id, { text: exportsOf(Object.fromEntries(done)).json });
  }
  return {
    owner,
    client,
    id,
    tools: client.tools,
    /** Changes some of a section's fields, as the editor would. */
    edit: (section: string, values: object) =>
      owner.save(section, { content: draftOf(section, values) }),
    fields: async () => fieldsOfDocument(await client.getDocument(id)),
    piece: async (kind: string) =>
      (await client.tools.listCopy(id)).pieces.find((piece) => piece.kind === kind),
  };
}

/** The invented business's canvas, with some answers changed. */
export function answersWith(changes: Record<string, object>) {
  return Object.fromEntries(
    Object.entries(ANSWERS).map(([id, fields]) => [id, { ...fields, ...changes[id] }]),
  );
}

/** Has the model's `value` for a field imported from a text without its figures, and accepted. */
export async function markFigures(stack, { tools, id }, field: string, value: string) {
  stack.model.next({ json: { fields: [{ passage: "A lot", field, value }] } });
  const [{ section_id, suggestion_id }] = (await tools.import(id, { text: "A lot" })).fields;
  await tools.decide(id, { decisions: [{ section_id, suggestion_id, decision: "accept" }] });
}

export async function usageOf(stack, userId: string) {
  const { data } = await stack.client(stack.secretKey).from("daily_usage")
    .select("model_calls, prompt_tokens, completion_tokens, reserved_tokens").eq("user_id", userId);
  return data[0];
}
