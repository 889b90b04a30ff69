/** What is typed stays as it was typed. Markdown's shortcuts would take it out of its field. */
import { InputRule, wrappingInputRule } from "@tiptap/core";
import type { Schema } from "@tiptap/pm/model";
import { Plugin } from "@tiptap/pm/state";
import type { SectionDefinition } from "../../../../shared/definition/definition.ts";
import { fieldAt } from "./field_ranges.ts";

/** The only input rules: where the answer is a list, a first marker is no part of its item. */
export function listStarters(section: SectionDefinition, { nodes }: Schema): InputRule[] {
  return [
    wrappingInputRule({ find: /^[-*•] $/, type: nodes.bulletList }),
    wrappingInputRule({ find: /^1[.)] $/, type: nodes.orderedList }),
  ].map(({ find, handler }) =>
    new InputRule({
      find,
      handler: (typed) =>
        fieldAt(section, typed.state.doc, typed.range.from)?.items ? handler(typed) : null,
    })
  );
}

/** Tab would put an item inside the one above, and a heading would cut its field short. */
function isForBrowser({ key, code, altKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return key === "Tab" || (altKey && (ctrlKey || metaKey) && /^(Digit|Numpad)[1-6]$/.test(code));
}

export function browserKeys(): Plugin {
  // True with no `preventDefault` hides a key from the editor, and from it alone.
  return new Plugin({ props: { handleDOMEvents: { keydown: (_, event) => isForBrowser(event) } } });
}
