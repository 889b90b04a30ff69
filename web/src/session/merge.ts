/** Joins two edits of one section, part by part. Only a part that both sides changed conflicts. */
import type { SectionDefinition } from "../../../shared/definition/definition.ts";
import { documentOf, type Part, partsOf } from "../../../shared/draft/fields.ts";
import { sameContent } from "../../../shared/draft/parse_document.ts";
import { nodeText, type TiptapDocument, type TiptapNode } from "../../../shared/draft/tiptap.ts";

export type Resolution = "mine" | "theirs" | "both";

export interface Edits {
  base: TiptapDocument;
  /** Our own save whose answer never came. Where it did arrive, it is not someone else's change. */
  sent?: TiptapDocument;
  mine: TiptapDocument;
  theirs: TiptapDocument;
}

/** A field is known by its id; a note by its heading, and its place among those so headed. */
export function keyedParts(
  section: SectionDefinition,
  document: TiptapDocument,
): Map<string, Part> {
  const parts = new Map<string, Part>();
  for (const part of partsOf(section, document)) {
    let key = part.field?.id ?? `note:${part.heading ? nodeText(part.heading) : ""}`;
    while (parts.has(key)) key += "\n";
    parts.set(key, part);
  }
  return parts;
}

function filledBlocks(part: Part | undefined): TiptapNode[] {
  return part?.blocks.filter((block) => block.type !== "paragraph" || block.content) ?? [];
}

function isSame(first: Part | undefined, second: Part | undefined): boolean {
  return sameContent(first?.blocks, second?.blocks) && sameContent(first?.heading, second?.heading);
}

/** Empty lines are not worth a conflict. */
export function saysTheSame(first: Part | undefined, second: Part | undefined): boolean {
  return sameContent(filledBlocks(first), filledBlocks(second));
}

/** My order, with each part that only they have after the one that it follows there. */
function orderOf(mine: Map<string, Part>, theirs: Map<string, Part>): string[] {
  const order = [...mine.keys()];
  let previous = -1;
  for (const key of theirs.keys()) {
    if (!order.includes(key)) order.splice(previous + 1, 0, key);
    previous = order.indexOf(key);
  }
  // Text with no heading is a part of its own only at the very top.
  const isHeaded = (key: string): number =>
    Number(Boolean((mine.get(key) ?? theirs.get(key))?.heading));
  return order.sort((first, second) => isHeaded(first) - isHeaded(second));
}

/** Where the two conflict, `content` keeps my text, and `conflicts` has the part's key. */
export function merge(
  section: SectionDefinition,
  edits: Edits,
): { content: TiptapDocument; conflicts: string[] } {
  const [base, sent, mine, theirs] = [
    edits.base,
    edits.sent ?? edits.base,
    edits.mine,
    edits.theirs,
  ]
    .map((document) => keyedParts(section, document));
  const conflicts: string[] = [];
  const parts = orderOf(mine, theirs).flatMap((key) => {
    const [was, myPart, theirPart] = [base.get(key), mine.get(key), theirs.get(key)];
    if (isSame(theirPart, was) || isSame(theirPart, sent.get(key))) return myPart ?? [];
    if (saysTheSame(myPart, was)) return theirPart ?? [];
    if (!saysTheSame(theirPart, was) && !saysTheSame(theirPart, myPart)) conflicts.push(key);
    return myPart ?? [];
  });
  return { content: documentOf(parts), conflicts };
}

export function resolveConflict(
  section: SectionDefinition,
  documents: Pick<Edits, "mine" | "theirs">,
  conflict: string,
  resolution: Resolution,
): TiptapDocument {
  const mine = keyedParts(section, documents.mine);
  const theirs = keyedParts(section, documents.theirs);
  return documentOf(
    orderOf(mine, theirs).flatMap((key) => {
      const [myPart, theirPart] = [mine.get(key), theirs.get(key)];
      if (key !== conflict || resolution === "mine") return myPart ?? [];
      if (resolution === "theirs") return theirPart ?? [];
      if (!myPart) return theirPart ?? [];
      return { ...myPart, blocks: [...myPart.blocks, ...filledBlocks(theirPart)] };
    }),
  );
}
