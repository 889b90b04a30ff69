/** What a page's layout shows, and how that stands to the script. */
import type { Prose, PublicDefinition } from "./definition.ts";
import { keysIn } from "./prose.ts";
import type { Page, PageBlock, PageRow } from "./schema/page.ts";

/** Where something is in a definition. */
export type Path = (string | number)[];

function placed(blocks: PageBlock[], list: string): [PageBlock, Path][] {
  return blocks.map((block, at) => [block, [list, at]]);
}

function placedIn(row: PageRow): [PageBlock, Path][] {
  if ("section" in row) return [[row, []]];
  if ("blocks" in row) return placed(row.blocks, "blocks");
  return [...placed(row.from, "from"), [row.over, ["over"]], ...placed(row.to, "to")];
}

/** In reading order. */
export function blocksOf(page: Page): PageBlock[] {
  return page.blocks.flatMap(placedIn).map(([block]) => block);
}

/** Such a block has a headline, and shows its other answers with no field labels. */
export function headsPage(block: PageBlock | { style: string }): boolean {
  return "style" in block && (block.style === "banner" || block.style === "card");
}

/** Each `section.field` that the page shows, with where the layout names it. */
export function pageReferences(page: Page): { key: string; path: Path }[] {
  return page.blocks.flatMap((row, at) =>
    placedIn(row).flatMap(([{ section, fields }, path]) =>
      fields.map((field) => ({ key: `${section}.${field}`, path: ["blocks", at, ...path] }))
    )
  );
}

/** The script's sentences that use a block's answers, then any answer that they leave out. */
export function spokenPart({ script }: PublicDefinition, block: PageBlock): Prose {
  const keys = block.fields.filter((field) => field !== block.headline)
    .map((field) => `${block.section}.${field}`);
  const isOwn = (sentence: string): boolean => keysIn([sentence]).some((key) => keys.includes(key));
  const said = (script?.template ?? []).flatMap((line): Prose =>
    typeof line === "string" ? [line].filter(isOwn) : [line.filter(isOwn)]
  );
  const unsaid = keys.filter((key) => !keysIn(said).includes(key));
  return [...said, unsaid.map((key) => `{${key}:sentence}`)];
}

/** Whether the spoken blocks, read in order, are the script: no more and no less. */
export function pageIsScript(definition: PublicDefinition): boolean {
  const sentencesOf = (template: Prose): string => template.flat().filter(Boolean).join("\n");
  const spoken = blocksOf(definition.page).filter(({ spoken }) => spoken)
    .flatMap((block) => spokenPart(definition, block));
  return !!definition.script && sentencesOf(spoken) === sentencesOf(definition.script.template);
}
