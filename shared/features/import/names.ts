/** Recognises the names of sections and fields, however someone has retyped them. */
import { fold } from "../../base/text/clean.ts";
import type { FieldDefinition, SectionDefinition } from "../../definition/definition.ts";

const LONGEST_NAME = 120;

/** A line without its case, numbering, invisible characters or closing colon. */
export function nameIn(text: string): string {
  if (text.length > LONGEST_NAME) return "";
  return fold(text.replace(/\p{Cf}/gu, "").replaceAll("_", " "))
    .replace(/^[#*\s]+|[*:\s]+$/g, "")
    .replace(/^\d{1,2}(?:\.\d{1,2})*[.)]? /, "");
}

const knownNames = new WeakMap<object, string[]>();

function namesOf(named: SectionDefinition | FieldDefinition): string[] {
  const names = knownNames.get(named) ??
    ["title" in named ? named.title : named.label, named.id, ...named.aliases ?? []].map(nameIn);
  knownNames.set(named, names);
  return names;
}

export function namesField(field: FieldDefinition, name: string): boolean {
  return namesOf(field).includes(name);
}

/** A title may have more after it, as in "Title (private)" or "Title: late invoices". */
export function namesSection(section: SectionDefinition, name: string): boolean {
  const [title, ...others] = namesOf(section);
  return name === title || others.includes(name) ||
    (name.startsWith(title) && /^(?::| ?\(| [-–—] )/.test(name.slice(title.length)));
}

export function isSectionTitle(section: SectionDefinition, name: string): boolean {
  return name.replace(/ \(.*\)$/, "") === namesOf(section)[0];
}
