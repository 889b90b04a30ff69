/** Drives a document of any canvas type, with its fields' own invented examples as the answers. */
import assert from "node:assert/strict";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import { buildDocument } from "../../shared/draft/fields.ts";
import { Owner } from "./api.ts";

/** A list has as many items as it should, so that it is taken in one message. */
function answerTo({ examples, items }) {
  if (!items) return examples[0];
  return Array.from({ length: items.min }, (_, at) => `${examples[0]}${" again".repeat(at)}`);
}

/** Section id → field id → the answer. A field that is never asked for stays empty. */
export function answersFor({ sections }) {
  return Object.fromEntries(sections.map(({ id, fields }) => [
    id,
    Object.fromEntries(fields.map((field) => [field.id, field.askedWith ? "" : answerTo(field)])),
  ]));
}

export function clientOf(stack, owner: Owner) {
  return new ValueCanvasClient({ url: stack.url, apiKey: stack.secretKey, userId: owner.id });
}

export async function ownerOf(stack, agent_id: string, extra = {}, owner = new Owner(stack)) {
  const client = clientOf(stack, owner);
  const { doc_id: id } = await client.createDocument({ agent_id, ...extra });
  Object.assign(owner, { docId: id, threadId: undefined });
  return { owner, client, id };
}

export async function fill(owner: Owner, { sections }, answers) {
  for (const section of sections.filter(({ id }) => answers[id])) {
    await owner.save(section.id, { content: buildDocument(section, answers[section.id]) });
  }
}

/** Answers whatever is asked until the end, and returns what was asked. */
export async function finishWithWorksheet(owner: Owner, answers) {
  const say = (message: string) => owner.say(message, { coach: "worksheet" });
  const asked: string[] = [];
  await say("Hello");
  while (owner.asking !== "nothing") {
    assert.ok(!asked.includes(owner.asking), `${owner.asking} again: ${owner.reply.text}`);
    asked.push(owner.asking);
    const { kind, section_id, field_id } = owner.reply.asking;
    await say(kind === "rating" ? "4" : [answers[section_id][field_id]].flat().join("\n"));
  }
  return asked;
}

/** The mock model saves each section from one message, and a click approves it. */
export async function finishWithModel(stack, owner: Owner, answers) {
  await owner.say("vc:continue");
  for (const [section, fields] of Object.entries(answers)) {
    const given = Object.entries(fields).filter(([, value]) => value.length > 0);
    const actions = given.map(([id, value]) =>
      Array.isArray(value)
        ? { type: "set_list", field: `${section}.${id}`, items: value }
        : { type: "set_field", field: `${section}.${id}`, value }
    );
    stack.model.next({ actions, asks: [section], reply: "Is that right?" }, { reply: "Good." });
    await owner.say(given.flatMap(([, value]) => value).join(" "));
    await owner.click("5");
  }
}
