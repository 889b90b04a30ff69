/** Fits the owner's answers into sentences. It changes capitals and full stops, never words. */
import { clip } from "../base/text/clean.ts";
import { type CanvasFields, valueText } from "./values.ts";

/** Keeps a piece within its own limit, however long an answer is. */
const ANSWER_CHARACTERS = 400;
const MOST_ITEMS = 12;

export function capitalised(text: string): string {
  return text.replace(/^\p{Ll}(?!\p{Lu})/u, (letter) => letter.toUpperCase());
}

/** Ends the text as a sentence, unless it has an ending or is empty. */
export function ended(text: string): string {
  return !text || /[.!?…。！？]["'”’)]?$/.test(text) ? text : `${text}.`;
}

/** Reads answers by their `section.field` keys. */
export class Answers {
  readonly #canvas: CanvasFields;
  readonly #names: Set<string>;

  constructor(canvas: CanvasFields) {
    this.#canvas = canvas;
    const { name = "", company = "" } = canvas.interview ?? {};
    const prose = Object.values(canvas).flatMap((fields) => Object.values(fields).map(valueText));
    this.#names = new Set([
      ...prose.join("\n").match(/(?<=(?:^|\s)\p{Ll}{1,30},? )\p{Lu}\p{L}+/gu) ?? [],
      ...`${name} ${company}`.match(/^\p{Lu}\p{L}+/gu) ?? [],
    ]);
  }

  items(key: string): string[] {
    const [section, field] = key.split(".");
    return [this.#canvas[section]?.[field] ?? []].flat().slice(0, MOST_ITEMS)
      .map((item) =>
        clip(item, ANSWER_CHARACTERS).replace(/(.*)\n/g, (_, line) => `${ended(line)} `)
      );
  }

  /** As written, on one line and without a closing full stop. */
  exact(key: string): string {
    return this.items(key).join(" ").replace(/(?<!\.|\.\p{L}|\b(?:Co|Inc|Ltd))\.$/u, "");
  }

  /** For the middle of a sentence. A word that looks like a name keeps its capital. */
  phrase(key: string): string {
    const text = this.exact(key);
    const [first] = text.match(/^(?:A\b|\p{Lu}\p{Ll}+(?![\p{L}\p{N}]| \p{Lu}))/u) ?? [];
    const isName = first && this.#names.has(first) && first !== "The";
    return !first || isName ? text : first.toLowerCase() + text.slice(first.length);
  }

  sentence(key: string): string {
    return ended(capitalised(this.items(key).join(" ")));
  }

  /** A payoff's `without`, whether or not the owner began it with that word. */
  without(key: string): string {
    return `without ${this.phrase(key).replace(/^without\s+/i, "")}`;
  }
}
