/** The part of a receipt that lists the changed fields. */
import { ChevronRight, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { FieldChange, ReplyData } from "../../../../shared/client/mod.ts";
import { isFilled, sameValue, valueText } from "../../../../shared/definition/values.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { CheckTags, confirmation } from "../common/figures.tsx";
import { WordDiff } from "../common/word_diff.tsx";
import type { ChatActions } from "./chat_actions.ts";
import { SectionLink, SectionLinks } from "./section_link.tsx";

/** More than this starts folded, so that the coach's question stays in sight on a phone. */
const UNFOLDED = { fields: 4, characters: 280 };

/** A change as it is now: `fate` says why it no longer stands, and `to_check` is what is left. */
interface Followed extends FieldChange {
  fate?: "Undone" | "Changed since";
}

function follow(canvas: OpenCanvas, { saved }: ReplyData, change: FieldChange): Followed {
  const { section_id, field_id, before, after } = change;
  const stored = canvas.section(section_id);
  const written = saved.find((each) => each.section_id === section_id)?.version ?? 0;
  // A reply arrives a moment before the sections that it wrote.
  if (!stored || stored.version < written) return change;
  const now = stored.fields[field_id];
  if (!sameValue(now, after)) {
    return { ...change, to_check: [], fate: sameValue(now, before) ? "Undone" : "Changed since" };
  }
  const marks = stored.to_check.filter((mark) => mark.field_id === field_id);
  return { ...change, to_check: marks.map(({ figure }) => figure) };
}

function startsOpen({ changes, coach, options }: ReplyData): boolean {
  // The worksheet writes down the message just above, which is no news unless it replaces text.
  const isEcho = coach === "worksheet" && !changes.some(({ before }) => isFilled(before));
  const text = changes.map(({ before, after }) => valueText(before) + valueText(after)).join("");
  return !isEcho && options.length === 0 && changes.length <= UNFOLDED.fields &&
    text.length <= UNFOLDED.characters;
}

function Change({ actions, change }: { actions: ChatActions; change: Followed }): ReactNode {
  const { section_id, field_id, place, before, after, to_check, fate } = change;
  const note = fate ?? (isFilled(after) ? undefined : "Emptied");
  return (
    <li aria-label={place}>
      <p className="place">
        <SectionLink actions={actions} id={section_id}>{place}</SectionLink>
        {note && <span className="tag">{note}</span>}
      </p>
      <WordDiff before={valueText(before)} after={valueText(after)} />
      {to_check.length > 0 && (
        <div className="row">
          <CheckTags figures={to_check} />
          <Button
            look="quiet"
            className="small"
            disabled={!actions.canvas.conversation.canSend}
            onClick={() =>
              actions.press(...confirmation(actions.canvas.definition, section_id, field_id))}
          >
            That's right
          </Button>
        </div>
      )}
    </li>
  );
}

export function Changes({ actions, data }: { actions: ChatActions; data: ReplyData }): ReactNode {
  const { canvas } = actions;
  const { undo } = data;
  const [isOpen, setIsOpen] = useState(() => startsOpen(data));
  const changes = data.changes.map((change) => follow(canvas, data, change));
  const [first] = changes;
  const isOne = changes.length === 1;
  const figures = changes.flatMap(({ to_check }) => to_check);
  const isUndone = changes.every(({ fate }) => fate === "Undone");
  return (
    <div className="changes">
      <div className="changes-head">
        <button type="button" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
          <ChevronRight />
          {isOne ? "1 change" : `${changes.length} changes`}
        </button>
        <p>
          {!isOpen &&
            (isOne
              ? <SectionLink actions={actions} id={first.section_id}>{first.place}</SectionLink>
              : <SectionLinks actions={actions} ids={changes.map((each) => each.section_id)} />)}
        </p>
        {isUndone && !isOpen && <span className="tag">Undone</span>}
        {undo && changes.some(({ fate }) => !fate) && (
          <Button
            look="quiet"
            className="small"
            icon={Undo2}
            disabled={!canvas.conversation.canSend}
            onClick={() => actions.press(undo.payload, undo.label)}
          >
            Undo
          </Button>
        )}
      </div>
      {isOpen && (
        <ul>
          {changes.map((change) => <Change key={change.place} actions={actions} change={change} />)}
        </ul>
      )}
      {!isOpen && figures.length > 0 && (
        <div className="row">
          <CheckTags figures={figures} />
        </div>
      )}
    </div>
  );
}
