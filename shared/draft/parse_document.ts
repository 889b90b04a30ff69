import { ApiError } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { cleanText, clip, linesOf } from "../base/text/clean.ts";
import {
  nodeText,
  paragraph,
  type TiptapDocument,
  type TiptapMark,
  type TiptapNode,
} from "./tiptap.ts";

// Tiptap's StarterKit schema as a table, so that the functions need not load an editor.
// A property test holds it to the real one.
const BLOCKS = [
  "paragraph",
  "heading",
  "bulletList",
  "orderedList",
  "blockquote",
  "codeBlock",
  "horizontalRule",
];
const INLINE = ["text", "hardBreak"];
const CHILDREN: Record<string, readonly string[]> = {
  doc: BLOCKS,
  paragraph: INLINE,
  heading: INLINE,
  bulletList: ["listItem"],
  orderedList: ["listItem"],
  listItem: BLOCKS,
  blockquote: BLOCKS,
  codeBlock: ["text"],
  horizontalRule: [],
  hardBreak: [],
  text: [],
};
const MARKS = ["link", "bold", "code", "italic", "strike", "underline"];

type Json = Record<string, unknown>;

function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function refuse(path: string, problem: string): never {
  throw new ApiError("invalid_request", `${path} ${problem}`);
}

function describeType(value: unknown): string {
  return isObject(value) && typeof value.type === "string"
    ? `"${clip(cleanText(value.type), 40)}"`
    : "something with no type";
}

function arrayAt(path: string, value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : refuse(path, "must be an array");
}

export function isSafeLink(href: string): boolean {
  return /^(https?:\/\/|mailto:)/i.test(href);
}

function parseMarks(path: string, input: unknown): TiptapMark[] {
  const marks = new Map<string, TiptapMark>();
  for (const mark of arrayAt(path, input)) {
    if (!isObject(mark) || typeof mark.type !== "string" || !MARKS.includes(mark.type)) {
      refuse(path, `holds ${describeType(mark)}; the marks are ${MARKS.join(", ")}`);
    }
    const href = isObject(mark.attrs) ? mark.attrs.href : undefined;
    if (mark.type !== "link") marks.set(mark.type, { type: mark.type });
    else if (typeof href === "string" && isSafeLink(href)) {
      marks.set("link", { type: "link", attrs: { href: cleanText(href) } });
    }
  }
  // In the editor, the code mark excludes every other.
  return (marks.has("code") ? ["code"] : MARKS).flatMap((type) => marks.get(type) ?? []);
}

function parseAttributes(type: string, input: unknown): Pick<TiptapNode, "attrs"> {
  const attrs = isObject(input) ? input : {};
  const integer = (value: unknown, min: number, max: number): number =>
    typeof value === "number" && Number.isInteger(value) && value >= min && value <= max
      ? value
      : 1;
  if (type === "heading") return { attrs: { level: integer(attrs.level, 1, 6) } };
  if (type === "orderedList") return { attrs: { start: integer(attrs.start, 0, 1e9) } };
  if (type === "codeBlock" && typeof attrs.language === "string") {
    return { attrs: { language: cleanText(attrs.language) } };
  }
  return {};
}

/** Adds the empty block that the editor's schema insists on. */
function withRequiredChild(type: string, children: TiptapNode[]): TiptapNode[] {
  if (type === "listItem" && children[0]?.type !== "paragraph") return [paragraph(""), ...children];
  if (children.length > 0) return children;
  if (type === "doc" || type === "blockquote") return [paragraph("")];
  return CHILDREN[type][0] === "listItem" ? [{ type: "listItem", content: [paragraph("")] }] : [];
}

function parseChildren(path: string, parent: Json, type: string, depth: number): TiptapNode[] {
  const children = arrayAt(`${path}.content`, parent.content).flatMap((child, index) =>
    parseNode(`${path}.content[${index}]`, child, type, depth + 1)
  );
  return withRequiredChild(type, children);
}

function parseNode(path: string, input: unknown, parent: string, depth: number): TiptapNode[] {
  if (depth > LIMITS.document_depth) {
    throw new ApiError(
      "too_large",
      `A document may be ${LIMITS.document_depth} levels deep at most`,
    );
  }
  const allowed = CHILDREN[parent];
  if (!isObject(input) || typeof input.type !== "string" || !allowed.includes(input.type)) {
    const takes = allowed.join(", ") || "no content";
    refuse(path, `is ${describeType(input)}, but "${parent}" takes ${takes}`);
  }
  const { type } = input;
  const content = parseChildren(path, input, type, depth);
  if (type !== "text") {
    if (input.text) refuse(path, `is "${type}", which takes its text as a "text" node in content`);
    return [{ type, ...parseAttributes(type, input.attrs), ...content.length ? { content } : {} }];
  }
  if (typeof (input.text ?? "") !== "string") refuse(`${path}.text`, "must be a string");
  const text = cleanText(String(input.text ?? ""));
  const marks = parent === "codeBlock" ? [] : parseMarks(`${path}.marks`, input.marks);
  return text ? [{ type, text, ...marks.length ? { marks } : {} }] : [];
}

export function jsonBytes(value: unknown): number {
  return new TextEncoder().encode(JSON.stringify(value)).length;
}

/** The limit that a document is past, if any, to follow "may". */
function limitPassed(document: TiptapDocument): string | undefined {
  if (jsonBytes(document) > LIMITS.document_bytes) return `be ${LIMITS.document_bytes / 1000} KB`;
  if (linesOf(nodeText(document)).length <= LIMITS.document_lines) return undefined;
  return `have ${LIMITS.document_lines.toLocaleString("en")} lines of text`;
}

export function fitsSizeLimit(document: TiptapDocument): boolean {
  return limitPassed(document) === undefined;
}

/**
 * Checks a caller's document and returns it in one canonical form that the editor can load.
 * Empty text nodes, unknown attributes and unsafe links are dropped; no text is.
 * Throws an `ApiError` that names the node, or the limit, at fault.
 */
export function parseDocument(input: unknown): TiptapDocument {
  if (!isObject(input) || input.type !== "doc") {
    refuse("content", 'must be a Tiptap document: { "type": "doc", "content": [...] }');
  }
  const document: TiptapDocument = {
    type: "doc",
    content: parseChildren("content", input, "doc", 1),
  };
  const limit = limitPassed(document);
  if (limit) throw new ApiError("too_large", `A document may ${limit} at most`);
  return document;
}

/** Compares content, not key order, which Postgres does not keep. */
export function sameContent(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (typeof first !== "object" || typeof second !== "object" || !first || !second) {
    return false;
  }
  const entries = Object.entries(first);
  return entries.length === Object.keys(second).length &&
    entries.every(([key, value]) => sameContent(value, (second as Json)[key]));
}
