/** The conversation as the model sees it: real turns, within a budget. */
import { clip } from "../../base/text/clean.ts";
import type { FieldText, Receipt } from "../../contract/messages.ts";
import { keyOfWire } from "../../definition/places.ts";
import { valueText } from "../../definition/values.ts";
import type { PromptMessage } from "../../model/chat_model.ts";
import type { RecentMessage } from "../input.ts";

/** About 9,000 tokens. Bytes follow tokens across scripts better than characters do. */
const BUDGET_BYTES = 36_000;
/** Old turns go a block at a time, so that a provider's cache holds in between. */
const KEPT_SHARE = 0.7;
const MOST_MESSAGES = 200;
/** How many to load. More than are kept, or the start would move on every turn. */
export const RECENT_MESSAGES = MOST_MESSAGES + 40;
/** What a chat template adds to each message. */
const FRAME_BYTES = 16;
/** The canvas has today's values, so only the latest replies repeat theirs: this many to twice it. */
const DETAILED_REPLIES = 4;
const VALUE_CHARACTERS = 1500;
const REPLY_CHARACTERS = 6000;

const encoder = new TextEncoder();

export function describeClick(label: string): string {
  return `(Clicked: ${label})`;
}

function writeAction(field: string, value: FieldText["value"]): object {
  if (value.length === 0) return { type: "clear_field", field };
  const text = clip(valueText(value), VALUE_CHARACTERS);
  return Array.isArray(value)
    ? { type: "set_list", field, items: text.split("\n") }
    : { type: "set_field", field, value: text };
}

function suggestionAction(suggestion: Receipt["suggested"][number]): object {
  const field = keyOfWire(suggestion);
  if (!suggestion.guess && !suggestion.on_evidence) return writeAction(field, suggestion.value);
  const type = suggestion.guess ? "guess" : "revise";
  return { type, field, value: clip(valueText(suggestion.value), VALUE_CHARACTERS) };
}

function asksOf({ asking }: RecentMessage["custom_data"]): string[] {
  if (!asking || asking.kind === "nothing") return [];
  if (asking.kind === "rating") return [asking.section_id, ...asking.together_with ?? []];
  return asking.field_id ? [`${asking.section_id}.${asking.field_id}`] : [];
}

/** A message's words, without the receipt's. */
function spokenText({ type, content, stopped, custom_data }: RecentMessage): string {
  const { payload, text_only = [] } = custom_data;
  if (type === "human") {
    const said = payload ? describeClick(content) : content;
    return stopped ? `(Withdrawn with Stop, so do not act on it.) ${said}` : said;
  }
  const words = text_only.reduce((text, part) => text.replace(part, ""), content);
  return clip(words.replace(/\n{3,}/g, "\n\n").trim(), REPLY_CHARACTERS);
}

/** A reply in the form that the model answers in, made from its receipt: what really happened. */
function asAnswer(message: RecentMessage, detailed: boolean, afterClick: boolean): string {
  const { changes = [], suggested = [], approved = [], remembered = [], options = [] } =
    message.custom_data;
  const reply = spokenText(message);
  const evidence = message.custom_data.evidence?.map(({ outcome, summary }) =>
    `${outcome}: ${summary}`
  );
  const offers = Array.from(Map.groupBy(options, keyOfWire), ([field, offered]) => (
    { type: "offer_options", field, options: offered.map(({ value }) => valueText(value)) }
  ));
  if (!detailed) {
    const changed = changes.length > 0 ? changes.map(keyOfWire) : undefined;
    const guesses = suggested.filter(({ guess }) => guess).map(keyOfWire);
    const guessed = guesses.length > 0 ? guesses : undefined;
    const revisions = suggested.filter(({ on_evidence }) => on_evidence).map(keyOfWire);
    return JSON.stringify({
      evidence,
      changed,
      guessed,
      suggested: revisions.length > 0 ? revisions : undefined,
      actions: offers.length > 0 ? offers : undefined,
      reply,
    });
  }
  const sections = approved.map(({ section_id }) => section_id);
  const dictated = changes.some(({ section_id }) => sections.includes(section_id));
  const actions = [
    ...changes.map((change) => writeAction(keyOfWire(change), change.after)),
    ...suggested.map(suggestionAction),
    ...sections.length > 0 && !afterClick
      ? [{ type: "rate", sections, score: approved[0].score, dictated }]
      : [],
    ...remembered.map((note) => ({ type: "remember", note })),
    ...offers,
  ];
  return JSON.stringify({ evidence, actions, asks: asksOf(message.custom_data), reply });
}

/** One prompt message for each stored one. */
function render(messages: readonly RecentMessage[]): PromptMessage[] {
  const replies = messages.filter(({ type }) => type === "ai");
  const abridged = Math.max(0, Math.floor(replies.length / DETAILED_REPLIES) - 1) *
    DETAILED_REPLIES;
  const firstDetailed = replies[abridged]?.position;
  return messages.map((message, at) => {
    if (message.type === "human") return { role: "user", content: spokenText(message) };
    const afterClick = Boolean(messages[at - 1]?.custom_data.payload);
    return {
      role: "assistant",
      content: asAnswer(message, message.position >= firstDetailed, afterClick),
    };
  });
}

/** The messages that fit the budget. The latest exchange always does. */
export function withinBudget(messages: readonly RecentMessage[]): readonly RecentMessage[] {
  const sizes = render(messages).map(({ content }) => encoder.encode(content).length + FRAME_BYTES);
  let bytes = sizes.reduce((sum, size) => sum + size, 0);
  if (bytes <= BUDGET_BYTES && messages.length <= MOST_MESSAGES) return messages;
  let start = 0;
  const fits = (): boolean =>
    bytes <= BUDGET_BYTES * KEPT_SHARE && messages.length - start <= MOST_MESSAGES * KEPT_SHARE;
  while (start < messages.length - 2 && !(fits() && messages[start].type === "human")) {
    bytes -= sizes[start++];
  }
  return messages.slice(start);
}

/**
 * User and assistant by turns, as local chat templates demand. It ends with the user's messages
 * that got no answer, if there are any.
 */
export function conversation(messages: readonly RecentMessage[]): PromptMessage[] {
  const turns: PromptMessage[] = [];
  for (const message of render(messages)) {
    const last = turns.at(-1);
    if (message.role === "user" && last?.role === "user") last.content += `\n\n${message.content}`;
    else if (message.role === "user" || last?.role === "user") turns.push(message);
    else turns.push({ role: "user", content: "(The owner is at the draft.)" }, message);
  }
  return turns;
}

/** The same conversation as one text. */
export function transcript(messages: readonly RecentMessage[]): string {
  const lines = messages.flatMap((message) => [
    `${message.type === "human" ? "Owner" : "Coach"}: ${JSON.stringify(spokenText(message))}`,
    ...(message.custom_data.options ?? []).map((option, at) =>
      `Option ${at + 1}, for ${keyOfWire(option)}: ${JSON.stringify(option.value)}`
    ),
  ]);
  return ["<conversation>", ...lines, "</conversation>"].join("\n");
}
