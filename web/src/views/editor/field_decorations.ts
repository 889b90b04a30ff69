import type { Node } from "@tiptap/pm/model";
import { Plugin } from "@tiptap/pm/state";
import { Decoration, DecorationSet } from "@tiptap/pm/view";
import type {
  FieldDefinition,
  SectionDefinition,
} from "../../../../shared/definition/definition.ts";
import type { FigureToCheck } from "../../../../shared/draft/section_state.ts";
import { type FieldRange, fieldRanges } from "./field_ranges.ts";

export interface FieldLooks {
  /** The field that the coach is asking about. */
  asking?: string;
  changed: readonly string[];
  marks: readonly FigureToCheck[];
  /** Field id → what the model is writing there. CSS draws it, so it is never in the document. */
  provisional: Record<string, string>;
  placeholderOf(field: FieldDefinition): string;
}

function figuresIn(field: FieldDefinition, { marks }: FieldLooks): string[] {
  return marks.filter(({ field_id }) => field_id === field.id).map(({ figure }) => figure);
}

/** The one thing that is said beside a field's heading. */
function tagOf(field: FieldDefinition, looks: FieldLooks): [text: string, look: string] | [] {
  const toCheck = figuresIn(field, looks);
  if (field.id in looks.provisional) return ["Writing, not saved yet", "asking"];
  if (field.id === looks.asking) return ["Asking now", "asking"];
  if (toCheck.length > 0) return [`Check: ${toCheck.join(", ")}`, "checking"];
  return field.optional ? ["Optional", ""] : [];
}

function label({ field, start, body }: FieldRange, looks: FieldLooks): Decoration {
  const [tag, look = ""] = tagOf(field, looks);
  return Decoration.node(start, body, {
    class: `label ${look}`,
    "data-field": field.id,
    ...tag ? { "data-tag": tag } : {},
  });
}

function answers(doc: Node, { field, body, end }: FieldRange, looks: FieldLooks): Decoration[] {
  const found: Decoration[] = [];
  const provisional = looks.provisional[field.id];
  const isEmpty = end - body === 2;
  doc.nodesBetween(body, end, (node, at) => {
    const isLast = at + node.nodeSize === end;
    found.push(Decoration.node(at, at + node.nodeSize, {
      class: looks.changed.includes(field.id) ? "answer changed" : "answer",
      "data-answer": field.id,
      ...isEmpty ? { "data-placeholder": provisional ?? looks.placeholderOf(field) } : {},
      ...provisional && isLast ? { "data-provisional": provisional } : {},
    }));
    return false;
  });
  return found;
}

function figures(doc: Node, { field, body, end }: FieldRange, looks: FieldLooks): Decoration[] {
  const found: Decoration[] = [];
  for (const figure of figuresIn(field, looks)) {
    // "18" is not marked inside "180".
    const escaped = figure.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    const pattern = new RegExp(`(?<!\\d)${escaped}(?!\\d)`, "g");
    doc.nodesBetween(body, end, (node, at) => {
      if (!node.isTextblock) return true;
      for (const { index } of node.textBetween(0, node.content.size, "", "\n").matchAll(pattern)) {
        const from = at + 1 + index;
        const attributes = { class: "figure", title: `Check: ${figure}` };
        found.push(Decoration.inline(from, from + figure.length, attributes));
      }
      return false;
    });
  }
  return found;
}

export function fieldDecorations(section: SectionDefinition, looks: () => FieldLooks): Plugin {
  return new Plugin({
    props: {
      decorations({ doc }): DecorationSet {
        const now = looks();
        const decorations = fieldRanges(section, doc).flatMap((range) => [
          label(range, now),
          ...answers(doc, range, now),
          ...figures(doc, range, now),
        ]);
        return DecorationSet.create(doc, decorations);
      },
    },
  });
}
