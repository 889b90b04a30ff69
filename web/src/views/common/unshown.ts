/** The sections that others do not see, as quoted titles for a sentence. */
import type {
  PublicDefinition,
  SectionDefinition,
} from "../../../../shared/definition/definition.ts";
import { publicPlaces } from "../../../../shared/definition/references.ts";

function quoted({ title }: SectionDefinition): string {
  return `“${title}”`;
}

export function privateSections({ sections }: PublicDefinition): string[] {
  return sections.filter((section) => section.private).map(quoted);
}

export function sectionsOffPage(definition: PublicDefinition): string[] {
  const shown = publicPlaces(definition).map(({ section }) => section);
  return definition.sections.filter((section) => !shown.includes(section)).map(quoted);
}
