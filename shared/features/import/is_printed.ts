/** Knows our own printed page, from a PDF or copied out of one, whatever order its text comes in. */
import { fieldOf, type PublicDefinition, sectionOf } from "../../definition/definition.ts";
import { blocksOf } from "../../definition/page.ts";
import type { PageBlock } from "../../definition/schema/page.ts";
import { targetText } from "../../definition/script.ts";

/** A tight print drops its empty boxes, and a copy may be of one page of two. */
const FEWEST_TITLES = 3;

export function titleOf(definition: PublicDefinition, block: PageBlock): string {
  return block.title ?? sectionOf(definition, block.section).title;
}

/** Titles are set wide, and some readers put a space after each letter. */
export function squeezed(text: string): string {
  return text.replace(/\s+/g, "");
}

/** The labels that notes would have and the page has not, such as a headline's. */
function unprintedLabels(definition: PublicDefinition, blocks: readonly PageBlock[]): string[] {
  return blocks.flatMap(({ section, fields, headline, labels, spoken }) =>
    fields.filter((id) => spoken || id === headline || labels?.[id] === "")
      .map((id) => fieldOf(sectionOf(definition, section), id).label)
  );
}

/** Anyone's notes may have our sections' titles. So it takes words that only the page has. */
export function isPrinted(definition: PublicDefinition, text: string): boolean {
  const blocks = blocksOf(definition.page);
  const [given, upper] = [squeezed(text), squeezed(text).toUpperCase()];
  const has = (words: string): boolean => upper.includes(squeezed(words).toUpperCase());
  const titles = [...new Set(blocks.map((block) => titleOf(definition, block)))];
  const inCapitals = titles.filter((title) => given.includes(squeezed(title).toUpperCase()));
  const { script } = definition;
  if (script && has(`Target: ${targetText(script.seconds)}`)) {
    if (titles.filter(has).length >= FEWEST_TITLES) return true;
  }
  if (inCapitals.length < FEWEST_TITLES) return false;
  const lines = new Set(
    text.match(/^[^\n:]{1,40}(?=:|$)/gm)?.map((start) => start.trim().toLowerCase()),
  );
  const unprinted = new Set(unprintedLabels(definition, blocks).map((own) => own.toLowerCase()));
  if ([...unprinted].filter((label) => lines.has(label)).length > 1) return false;
  const ownTitles = blocks.flatMap(({ title }) => title ?? []);
  const ownWords = blocks.flatMap(({ labels = {}, placeholder }) => [
    ...Object.values(labels).filter((label) => label).map((label) => `${label}:`),
    ...placeholder ? [placeholder] : [],
  ]);
  const hasFooter = given.includes(squeezed(definition.title));
  return ownTitles.length > 1 && ownTitles.every((title) => inCapitals.includes(title)) ||
    new Set(ownWords.filter((words) => given.includes(squeezed(words)))).size >=
      (hasFooter ? 2 : 3);
}
