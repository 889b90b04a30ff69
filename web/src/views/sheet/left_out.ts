import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import type { PublicDefinition } from "../../../../shared/definition/definition.ts";
import { repeatsClaim } from "../../../../shared/draft/privacy.ts";
import { sectionsOffPage } from "../common/unshown.ts";

/** What a page with this title leaves out. The title may come from one of those sections. */
export function leftOutClaim(definition: PublicDefinition, title: string): string {
  const offPage = sectionsOffPage(definition);
  if (offPage.length === 0) return "";
  const page = title === definition.title
    ? "This page"
    : `Apart from its title, “${title}”, this page`;
  return `${page} leaves out ${joinWithAnd(offPage)}. ${repeatsClaim(definition)}`.trimEnd();
}
