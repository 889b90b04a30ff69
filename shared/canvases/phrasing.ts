/** Wordings that are correct whether the answer at `key` is a fragment or whole sentences. */
import { OTHERWISE } from "../definition/prose.ts";

/** The first that the answers suit. */
export function either(...choices: string[]): string {
  return choices.join(OTHERWISE);
}

/**
 * `lead` is a whole sentence, less its full stop, and a fragment follows it after a colon. Anything
 * else is a sentence of its own, after `opener`.
 */
export function introduced(key: string, lead: string, opener = `${lead}.`): string {
  return either(`${lead}: {${key}:fragment}`, `${opener} {${key}:statement}`);
}

/** The same, but an answer that introduces itself, as "I'm best at…" does, gets no lead. */
export function ownWordsOr(key: string, lead: string, opener?: string): string {
  return either(`{${key}:standalone}`, introduced(key, lead, opener));
}

/** Who the clients are. Every choice names them, for a later "she" or "they" to refer to. */
export function clientIn(key: string): string {
  return either(
    `{${key}:standalone}`,
    `My typical client is {${key}:complement}`,
    `My clients {${key}:predicate}`,
    `I mostly work with one kind of client: {${key}:fragment}.`,
    `Picture my typical client. {${key}:statement}`,
  );
}

/** What the clients come for. */
export function outcomesIn(key: string): string {
  return either(
    `{${key}:standalone}`,
    `My clients {${key}:predicate}`,
    `Clients come to me for results like this: {${key}:fragment}.`,
    `Clients come to me for results like this. {${key}:statement}`,
  );
}
