import { Editor, Extension, type InputRule } from "@tiptap/core";
import StarterKit from "@tiptap/starter-kit";
import { isSafeLink, parseDocument } from "../../../../shared/draft/parse_document.ts";
import type { TiptapDocument } from "../../../../shared/draft/tiptap.ts";
import type { SectionDraft } from "../../session/section_draft.ts";
import { fieldDecorations, type FieldLooks } from "./field_decorations.ts";
import { headingGuard } from "./heading_guard.ts";
import { FROM_OUTSIDE, outsideChange } from "./outside_change.ts";
import { pasting } from "./pasting.ts";
import { readSelection } from "./read_selection.ts";
import { browserKeys, listStarters } from "./typing_rules.ts";

/** ProseMirror reads a composition's last change from the page a moment after it ends. */
const COMPOSITION_SETTLES_MILLISECONDS = 50;

/** In the form that the server stores. One past a limit stays as it is, for the server to refuse. */
function contentOf(editor: Editor): TiptapDocument {
  const json = editor.getJSON();
  try {
    return parseDocument(json);
  } catch {
    return json as TiptapDocument;
  }
}

function mount(element: HTMLElement, draft: SectionDraft, looks: () => FieldLooks): Editor {
  const { section } = draft;
  const fields = Extension.create({
    name: "fields",
    priority: 1000,
    addProseMirrorPlugins: () => [
      browserKeys(),
      headingGuard(section),
      pasting(section),
      fieldDecorations(section, looks),
    ],
    addInputRules(): InputRule[] {
      return listStarters(section, this.editor.schema);
    },
  });
  const stock = StarterKit.configure({
    trailingNode: false,
    link: {
      openOnClick: false,
      defaultProtocol: "https",
      isAllowedUri: (url) => isSafeLink(url) || !url.includes(":"),
      // "done.So" would become a link, whose address stays in the answer when the slip is mended.
      shouldAutoLink: (url) => isSafeLink(url) || url.startsWith("www."),
    },
  });
  return new Editor({
    element,
    extensions: [stock, fields],
    content: draft.state.value,
    // Throws for a draft that it cannot load, which would otherwise show, and save, as empty.
    enableContentCheck: true,
    // What is typed or pasted stays as it was, asterisks and all.
    enableInputRules: [fields],
    enablePasteRules: ["link"],
    textDirection: "auto",
    editorProps: {
      attributes: {
        role: "textbox",
        "aria-multiline": "true",
        "aria-label": `${section.title} draft`,
      },
    },
  });
}

/** An editor tied to a draft until it is destroyed. Throws if the draft cannot be shown. */
export function createEditor(
  element: HTMLElement,
  draft: SectionDraft,
  looks: () => FieldLooks,
  onUnreadable: (error: unknown) => void,
): Editor {
  let shown = draft.state.value;
  const editor = mount(element, draft, looks);

  editor.on("update", ({ transaction }) => {
    if (!transaction.getMeta(FROM_OUTSIDE)) draft.edit(shown = contentOf(editor));
  });
  const unsubscribe = draft.subscribe(() => {
    if (draft.state.value === shown) return;
    shown = draft.state.value;
    readSelection(editor);
    try {
      editor.view.dispatch(outsideChange(editor.state, editor.schema.nodeFromJSON(shown)));
    } catch (error) {
      editor.setEditable(false, false);
      onUnreadable(error);
    }
  });

  const listening = new AbortController();
  for (const type of ["keydown", "pointerdown"]) {
    addEventListener(type, () => readSelection(editor), {
      capture: true,
      signal: listening.signal,
    });
  }

  let settling: ReturnType<typeof setTimeout> | undefined;
  editor.view.dom.addEventListener("compositionstart", () => {
    clearTimeout(settling);
    draft.hold(true);
  });
  editor.view.dom.addEventListener("compositionend", () => {
    settling = setTimeout(() => draft.hold(false), COMPOSITION_SETTLES_MILLISECONDS);
  });
  editor.on("destroy", () => {
    unsubscribe();
    listening.abort();
    draft.hold(false);
    draft.finish();
  });
  return editor;
}
