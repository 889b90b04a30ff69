/** An answer as a page or a title shows it. The draft keeps what was typed. */
import { isInTitleCase } from "./capitals.ts";
import type { FieldDefinition } from "./definition.ts";
import { cutToPerson, nameWithin, personIn } from "./names.ts";
import type { PageBlock } from "./schema/page.ts";
import { capitalised } from "./wording.ts";

/** The name alone, if it was given in a sentence. Any other answer stays as it is. */
function nameAlone(answer: string, kind: FieldDefinition["names"]): string {
  const name = kind === "person"
    ? cutToPerson(answer).hasLead && personIn(answer)
    : nameWithin(answer);
  return name ? capitalised(name) : answer;
}

export function shownOnPage(block: PageBlock, field: FieldDefinition, answer: string): string {
  const isName = field.names || (block.named && field.id === block.headline);
  return isName ? nameAlone(answer, field.names) : answer;
}

/** A title's field need not be for a name, and then only capitals show that it holds one. */
export function shownAsTitle(field: FieldDefinition, answer: string): string {
  if (field.names) return nameAlone(answer, field.names);
  const name = nameAlone(answer, "person");
  const isPerson = name !== answer && isInTitleCase(name) && answer.includes(name);
  return isPerson ? name : nameAlone(answer, undefined);
}

/** The colon keeps a label from running on into an answer such as "without hiring". */
export function shownAsLabel(label: string): string {
  return /[\p{L}\p{N})]$/u.test(label) ? `${label}:` : label;
}
