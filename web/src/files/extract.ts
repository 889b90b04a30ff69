import type { SourceBlock } from "../../../shared/contract/import.ts";

export interface Extract {
  text: string;
  /** Its headings, paragraphs, lists and tables, of which `text` is the plain form. */
  blocks?: SourceBlock[];
  /** What could not be read. */
  warning?: string;
}
