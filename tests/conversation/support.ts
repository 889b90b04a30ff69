/** A model's actions as it writes them, and canvases whose text came through the chat. */
import { ANSWERS } from "../support/answers.ts";
import { Owner, SECTION_IDS } from "../support/api.ts";
import { stackTests, type TestStack } from "../support/stack.ts";

export const modelTests = () =>
  stackTests({ model: true, env: { MODEL_CALLS_PER_MINUTE: "1000" } });

export const set = (field: string, value: string) => ({ type: "set_field", field, value });
export const setAll = (section: string, fields: object) =>
  Object.entries(fields).map(([id, value]) => set(`${section}.${id}`, value));
export const offer = (field: string, options: string[]) => ({
  type: "offer_options",
  field,
  options,
});
export const rate = (sections: string[], score: number | null = null, dictated = false) => ({
  type: "rate",
  sections,
  score,
  dictated,
});

/** An owner at `section`, with all before it approved and none of the text typed by hand. */
export async function ownerAt(stack: TestStack, section: string, fields?: object) {
  const done = SECTION_IDS.slice(0, SECTION_IDS.indexOf(section));
  const owner = await new Owner(stack).startAt(section, fields, done);
  await stack.sql("update section_states set typed_fields = '[]' where user_id = $1", [owner.id]);
  return owner;
}

export const ownerAtRating = (stack: TestStack, section: string) =>
  ownerAt(stack, section, ANSWERS[section]);

export async function finishedOwner(stack: TestStack) {
  const owner = await ownerAtRating(stack, "prize");
  await owner.say("5", { coach: "worksheet" });
  return owner;
}

/** The owner says something, and the model gives this answer. */
export function exchange(stack: TestStack, owner: Owner, message: string, answer) {
  stack.model.next(answer);
  return owner.say(message);
}

/** The last request's messages, and the last of them, which holds the canvas. */
export function lastPrompt(stack: TestStack) {
  const { body: { messages }, prompt } = stack.model.requests.at(-1)!;
  return { messages, all: prompt, now: messages.at(-1)!.content };
}

export const changed = (owner: Owner) =>
  owner.reply.changes.map(({ section_id, field_id }) => `${section_id}.${field_id}`);

export const labels = (owner: Owner) => owner.reply.ui_elements.map(({ label }) => label);

export const RATINGS = ["0", "1", "2", "3", "4", "5"];
