/** Finds the words that a model quotes: in what the owner typed, or in the evidence. */
import { isBlank } from "../../base/text/clean.ts";
import type { Suggestion } from "../../draft/section_state.ts";
import { exactQuotes } from "../../features/evidence/heard.ts";
import type { EntryChange } from "../../machine/actions.ts";
import type { ModelCoachInput } from "../input.ts";
import type { ActionContext } from "./model_action.ts";

const MOST_MESSAGES = 8;

export function quotesIn(
  { marks, raised }: Pick<EntryChange["entry"], "marks" | "raised">,
): string[] {
  return [...marks.map(({ quote }) => quote), ...raised.map(({ text }) => text)].filter((text) =>
    text
  );
}

/** This message and the last few that they typed and let stand, the latest first. */
export function ownersMessages({ message, recent }: ModelCoachInput): string[] {
  const typed = recent.filter(({ type, stopped, custom_data }) =>
    type === "human" && !stopped && !custom_data.payload
  );
  return [...typed.map(({ content }) => content), message].slice(-MOST_MESSAGES).reverse();
}

/** The first of the texts that has the quote, and the quote as that text has it. */
export function firstWith(
  texts: readonly string[],
  quote: string,
): { text: string; words: string } | undefined {
  for (const text of texts) {
    const words = exactQuotes(text)(quote);
    if (words) return { text, words };
  }
}

/** What a revision rests on, if the evidence or this turn's entries have these words. */
export function passageFor(
  context: ActionContext,
  quote: string,
): Pick<Suggestion, "passage" | "source"> {
  if (isBlank(quote)) return {};
  const said = [
    ...Array.from(context.entries.values(), ({ entry, notes }) => (
      { source: entry.who || "what you told the coach", texts: [...quotesIn(entry), ...notes] }
    )),
    ...(context.evidence?.entries ?? []).map((entry) => ({
      source: entry.origin === "link" ? "an answer to your link" : entry.who || "a conversation",
      texts: [...quotesIn(entry), entry.notes_start],
    })),
  ];
  for (const { source, texts } of said) {
    const passage = firstWith(texts, quote)?.words;
    if (passage) return { passage, source };
  }
  return {};
}
