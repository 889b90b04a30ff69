import type { Block } from "../../../../shared/contract/features.ts";

export interface Extract {
  text: string;
  /** A Word file's paragraphs, of which `text` is the plain form. */
  blocks?: Block[];
  /** What could not be read. */
  warning?: string;
}
