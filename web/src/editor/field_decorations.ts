import { Plugin } from "@tiptap/pm/state";
import { Decoration, DecorationSet } from "@tiptap/pm/view";
import type { FieldDefinition, SectionDefinition } from "../../../shared/canvas/definition.ts";
import { fieldRanges } from "./field_ranges.ts";

export interface FieldLooks {
  /** The field that the coach is asking about. */
  asking?: string;
  changed: readonly string[];
  placeholderOf(field: FieldDefinition): string;
}

export function fieldDecorations(section: SectionDefinition, looks: () => FieldLooks): Plugin {
  return new Plugin({
    props: {
      decorations({ doc }): DecorationSet {
        const { asking, changed, placeholderOf } = looks();
        const decorations = fieldRanges(section, doc).flatMap(({ field, start, body, end }) => {
          const tag = field.id === asking ? "Asking now" : field.optional ? "Optional" : "";
          const found = [Decoration.node(start, body, {
            class: field.id === asking ? "label asking" : "label",
            "data-field": field.id,
            ...tag ? { "data-tag": tag } : {},
          })];
          doc.nodesBetween(body, end, (node, at) => {
            const isEmpty = end - body === 2;
            found.push(Decoration.node(at, at + node.nodeSize, {
              class: changed.includes(field.id) ? "answer changed" : "answer",
              "data-answer": field.id,
              ...isEmpty ? { "data-placeholder": placeholderOf(field) } : {},
            }));
            return false;
          });
          return found;
        });
        return DecorationSet.create(doc, decorations);
      },
    },
  });
}
