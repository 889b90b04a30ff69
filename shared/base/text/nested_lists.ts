/** Blocks have no nesting, so every reader's nested lists are laid flat here. It runs in a browser too. */

interface List {
  kind: "list";
  ordered: boolean;
  items: string[];
  markers?: string[];
}

export interface ListItem {
  text: string;
  ordered: boolean;
  /** Its level in the list, from 0. */
  depth?: number;
  /** In points. A style such as Word's "List Bullet 2" nests by this alone. */
  indent?: number;
  /** A number or dash that may have been typed, and so be part of the text. */
  marker?: string;
}

interface Branch extends ListItem {
  below: Branch[];
}

/** In points. Pasted items differ by less. */
const LEAST_STEP = 7;
/** Deeper items are siblings, so a walk may recurse. */
const DEEPEST = 10;
const LEADS_IN = /[:：?？]$/;
const FEW_WORDS = /^[^\s.,;:!]{1,30}(?: [^\s.,;:!]{1,30}){0,3}$/;
const PLURAL = /[^\Wsu]s$/i;

function isUnder(item: ListItem, { depth = 0, indent = 0 }: ListItem): boolean {
  const deeper = (item.depth ?? 0) - depth;
  return deeper > 0 || deeper === 0 && (item.indent ?? 0) - indent > LEAST_STEP;
}

function treeOf(items: readonly ListItem[]): Branch[] {
  const top: Branch[] = [];
  const open: Branch[] = [];
  for (const item of items) {
    while (open.length >= DEEPEST || open.length > 0 && !isUnder(item, open.at(-1)!)) open.pop();
    const branch = { ...item, below: [] };
    (open.at(-1)?.below ?? top).push(branch);
    open.push(branch);
  }
  return top;
}

/** "Pains:" or "Problems", as against a step with its details. */
function headsList({ text, ordered, below }: Branch, isAlone: boolean): boolean {
  const title = text.trim();
  if (LEADS_IN.test(title.slice(-1))) return below.length > 1 || !ordered;
  if (below.length < 2 || !FEW_WORDS.test(title)) return false;
  if (ordered) return isAlone || PLURAL.test(title) && !title.includes(" ");
  return isAlone || PLURAL.test(title) || below[0].ordered;
}

function linesFrom({ text, below }: Branch): string[] {
  return [text, ...below.flatMap(linesFrom)];
}

function laidFlat(branches: readonly Branch[]): ListItem[] {
  return branches.flatMap((branch) =>
    headsList(branch, branches.length === 1)
      ? [branch, ...laidFlat(branch.below)]
      : [{ ...branch, text: linesFrom(branch).join("\n") }]
  );
}

/** A nested item is a further line of its parent, unless that is the label of a list of its own. */
export function listsOf(items: readonly ListItem[]): List[] {
  const runs: ListItem[][] = [];
  for (const item of laidFlat(treeOf(items))) {
    const run = runs.at(-1);
    if (run?.[0].ordered === item.ordered) run.push(item);
    else runs.push([item]);
  }
  return runs.map((run) => ({
    kind: "list",
    ordered: run[0].ordered,
    items: run.map(({ text }) => text),
    ...run.some(({ marker }) => marker) && { markers: run.map(({ marker = "" }) => marker) },
  }));
}
