/** A canvas as text to say aloud, and how long that takes. */
import { wordsOf } from "../base/text/words.ts";
import type { PublicDefinition, Range } from "./definition.ts";
import { SCRIPT_TITLE } from "./headings.ts";
import { compose } from "./prose.ts";
import type { CanvasFields } from "./values.ts";

/** 150 words a minute: an unhurried talk in English. */
export const WORDS_A_SECOND = 2.5;

export interface Script {
  /** Plain text, with a blank line between paragraphs. It grows as the fields are filled. */
  text: string;
  seconds: number;
  target: Range;
}

export function secondsToSay(text: string): number {
  return Math.round(wordsOf(text).length / WORDS_A_SECOND);
}

/** Nothing for a canvas type that is not said aloud. */
export function scriptOf(definition: PublicDefinition, canvas: CanvasFields): Script | undefined {
  if (!definition.script) return undefined;
  const text = compose(definition, definition.script.template, canvas);
  return { text, seconds: secondsToSay(text), target: definition.script.seconds };
}

export function wordsToFill(seconds: number): number {
  return Math.round(seconds * WORDS_A_SECOND);
}

export function secondsText(seconds: number): string {
  return `${seconds} ${seconds === 1 ? "second" : "seconds"}`;
}

export function targetText({ min, max }: Range): string {
  return `${min === max ? min : `${min} to ${max}`} seconds`;
}

export function scriptHeading({ seconds }: Script): string {
  return `${SCRIPT_TITLE} (about ${secondsText(seconds)})`;
}
