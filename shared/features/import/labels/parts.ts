/** What the steps of reading notes hand to each other. */
import type { Meaning } from "./vocabulary.ts";

/** A stretch of the source's text. */
export interface Span {
  start: number;
  end: number;
}

export interface Line extends Span {
  kind: "heading" | "item" | "text";
  /** Without its bullet or markup. */
  text: string;
  indent: number;
  /** A heading's, where it is known. */
  level?: number;
  /** A blank line, a rule or a cell's edge comes before it. */
  after?: "gap" | "edge";
}

export interface Row extends Span {
  cells: string[];
}

export interface Table {
  kind: "table";
  rows: Row[];
}

/** A label with what was written for it. A heading may have nothing. */
export interface Entry extends Span {
  kind: "entry";
  label: string;
  /** Absent for a label that the canvas does not know. */
  meaning?: Meaning;
  /** Its running text, one paragraph each. */
  paragraphs: string[];
  items: string[];
  /** Only its place on a line of its own makes it a label, as with any page's headings. */
  isBare?: boolean;
  /** Its heading's level. */
  level?: number;
  /** Its line's, if it is not from a table. */
  indent?: number;
  /** A blank line comes before it. */
  opensBlock?: boolean;
  /** Why the owner should look at it, to follow its quotation. */
  doubt?: string;
  /** Why it cannot be used, to follow its quotation. */
  fault?: string;
}

/** An item with what is written under it: "Count: know the numbers; check them". */
export function withDetails([name, ...details]: readonly string[]): string {
  if (details.length === 0) return name;
  const mark = /[.:!?]$/.test(name) ? "" : name.includes(":") ? ";" : ":";
  return `${name}${mark} ${details.join("; ")}`;
}

/** Two spaces can be a typing slip, or the width of "10." against "9.". */
export const NESTED_INDENT = 2;

export function answersOf({ paragraphs, items }: Entry): string[] {
  return [...paragraphs, ...items];
}

export function hasAnswer({ paragraphs, items }: Entry): boolean {
  return paragraphs.length + items.length > 0;
}
