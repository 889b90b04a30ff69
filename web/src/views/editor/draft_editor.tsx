import type { Editor } from "@tiptap/core";
import {
  type FocusEvent,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { fillTemplate } from "../../../../shared/definition/template.ts";
import type { CanvasFields } from "../../../../shared/definition/values.ts";
import { useStore } from "../../base/store.ts";
import type { SectionDraft } from "../../session/section_draft.ts";
import { Notice } from "../../ui/notice.tsx";
import { AskCoach } from "./ask_coach.tsx";
import { createEditor } from "./create_editor.ts";
import type { FieldLooks } from "./field_decorations.ts";
import { FROM_OUTSIDE } from "./outside_change.ts";
import { readSelection } from "./read_selection.ts";
import { Toolbar } from "./toolbar.tsx";

const HIGHLIGHT_MILLISECONDS = 4000;

interface Props extends Pick<FieldLooks, "asking" | "marks" | "provisional"> {
  draft: SectionDraft;
  fields: CanvasFields;
  onFocus(): void;
  /** Given when there is a coach to ask about a selection. */
  onAsk?(quote: string): void;
  /** Goes beside the toolbar. */
  children: ReactNode;
}

export function DraftEditor(
  { draft, fields, onFocus, onAsk, children, ...shown }: Props,
): ReactNode {
  const { changed } = useStore(draft);
  const element = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<Editor>();
  const [unreadable, setUnreadable] = useState(false);
  const looks = useRef<FieldLooks>({ ...shown, changed, placeholderOf: () => "" });
  looks.current = {
    ...shown,
    changed,
    placeholderOf: ({ question }) => fillTemplate(question, fields),
  };

  useLayoutEffect(() => {
    const fail = (): void => setUnreadable(true);
    try {
      const made = createEditor(element.current as HTMLElement, draft, () => looks.current, fail);
      setEditor(made);
      return () => made.destroy();
    } catch {
      fail();
    }
  }, [draft]);

  useEffect(() => {
    if (!editor || editor.isDestroyed || editor.view.composing) return;
    readSelection(editor);
    editor.view.dispatch(editor.state.tr.setMeta(FROM_OUTSIDE, true));
  }, [editor, changed, JSON.stringify([fields, shown])]);

  useEffect(() => {
    if (changed.length === 0) return;
    if (!editor?.isFocused) {
      element.current?.querySelector(".changed")?.scrollIntoView({ block: "nearest" });
    }
    const timer = setTimeout(() => draft.set({ changed: [] }), HIGHLIGHT_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [changed]);

  function onBlur({ currentTarget, relatedTarget }: FocusEvent): void {
    // When only the window loses the focus, the user is still in the middle of it.
    const stays = currentTarget.contains(relatedTarget ?? document.activeElement);
    if (stays) draft.flush();
    else draft.finish();
  }

  return (
    <div className="paper" onBlur={onBlur}>
      <div className="paper-bar">
        <Toolbar editor={editor} />
        {children}
      </div>
      {unreadable && (
        <Notice tone="error">
          This draft holds something that the editor can't show. It is stored untouched. Reload, or
          restore an earlier version from History.
        </Notice>
      )}
      <div ref={element} hidden={unreadable} onFocus={onFocus} />
      {editor && onAsk && <AskCoach editor={editor} section={draft.section} onAsk={onAsk} />}
    </div>
  );
}
