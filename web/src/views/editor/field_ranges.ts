import type { Node } from "@tiptap/pm/model";
import type {
  FieldDefinition,
  SectionDefinition,
} from "../../../../shared/definition/definition.ts";
import { fieldForLabel } from "../../../../shared/draft/fields.ts";

/** Where a field sits in the editor: its heading from `start` to `body`, its blocks up to `end`. */
export interface FieldRange {
  field: FieldDefinition;
  start: number;
  body: number;
  end: number;
}

/** Reads headings as the server does: of two with one label, the first is the field. */
export function fieldRanges(section: SectionDefinition, doc: Node): FieldRange[] {
  const ranges: FieldRange[] = [];
  let current: FieldRange | undefined;
  doc.forEach((node, start) => {
    const end = start + node.nodeSize;
    if (node.type.name === "heading") {
      const field = fieldForLabel(section, node.textContent);
      const isNew = field && !ranges.some((range) => range.field === field);
      current = isNew ? { field, start, body: end, end } : undefined;
      if (current) ranges.push(current);
    } else if (current) current.end = end;
  });
  return ranges;
}

export function fieldAt(
  section: SectionDefinition,
  doc: Node,
  at: number,
): FieldDefinition | undefined {
  return fieldRanges(section, doc).find(({ body, end }) => body <= at && at <= end)?.field;
}
