/** The stock Tiptap JSON that drafts are stored in, and its plain text. */

export interface TiptapMark {
  type: string;
  attrs?: Record<string, string | number | null>;
}

export interface TiptapNode {
  type: string;
  attrs?: Record<string, string | number | null>;
  content?: TiptapNode[];
  text?: string;
  marks?: TiptapMark[];
}

export interface TiptapDocument {
  type: "doc";
  content: TiptapNode[];
}

export function paragraph(text: string): TiptapNode {
  // An empty text node makes Tiptap drop the whole document.
  return text ? { type: "paragraph", content: [{ type: "text", text }] } : { type: "paragraph" };
}

export function heading(text: string): TiptapNode {
  return { type: "heading", attrs: { level: 3 }, content: [{ type: "text", text }] };
}

export function list(items: readonly string[], ordered: boolean): TiptapNode {
  const content = items.map((item) => ({ type: "listItem", content: [paragraph(item)] }));
  return ordered
    ? { type: "orderedList", attrs: { start: 1 }, content }
    : { type: "bulletList", content };
}

export function isList(node: TiptapNode): boolean {
  return node.type === "bulletList" || node.type === "orderedList";
}

function linkOf(node: TiptapNode | undefined): string | undefined {
  const href = node?.marks?.find((mark) => mark.type === "link")?.attrs?.href;
  return typeof href === "string" ? href : undefined;
}

/** One line a block. A link's address follows its text, so that plain text loses nothing. */
export function nodeText(node: TiptapNode): string {
  if (node.type === "hardBreak") return "\n";
  if (node.type === "text") return node.text ?? "";
  const children = node.content;
  if (!children) return "";
  if (!["paragraph", "heading", "codeBlock"].includes(node.type)) {
    return children.map(nodeText).join("\n");
  }
  return children.map((child, index) => {
    const text = nodeText(child);
    const href = linkOf(child);
    const endsLink = href && href !== linkOf(children[index + 1]);
    return endsLink && href.replace(/^(https?:\/\/|mailto:)/, "") !== text && href !== text
      ? `${text} (${href})`
      : text;
  }).join("");
}
