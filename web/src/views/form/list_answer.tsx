import { ArrowDown, ArrowUp, Plus, Undo2, X } from "lucide-react";
import { type ClipboardEvent, type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { isBlank } from "../../../../shared/base/text/clean.ts";
import { withoutMarkers } from "../../../../shared/base/text/lists.ts";
import { Button } from "../../ui/button.tsx";
import { GrowingBox, isEnter } from "../../ui/growing_box.tsx";
import { readPaste } from "./pasted_rows.ts";
import { type AnswerProps, FieldName } from "./text_answer.tsx";

interface RemovedRow {
  text: string;
  at: number;
}

export function ListAnswer(
  { field, value, isFirst, describedBy, onChange, onEnter }: AnswerProps<string[]>,
): ReactNode {
  const list = useRef<HTMLOListElement>(null);
  const rows = value.length > 0
    ? value
    : Array<string>(Math.max(field.items?.min ?? 1, 1)).fill("");
  // A row that was never saved is in no receipt and no history, so only this can bring it back.
  const [removed, setRemoved] = useState<RemovedRow[]>([]);
  const lastRemoved = removed.findLast(({ text }) => !rows.includes(text));

  function focusRow(at: number, part = "textarea", fromEnd = 0): void {
    const target = list.current?.children[at]?.querySelector<HTMLElement>(part);
    target?.focus();
    if (!(target instanceof HTMLTextAreaElement)) return;
    target.setSelectionRange(target.value.length - fromEnd, target.value.length - fromEnd);
  }

  function change(next: string[], ...focus: Parameters<typeof focusRow>): void {
    flushSync(() => onChange(next));
    focusRow(...focus);
  }

  function move(at: number, by: -1 | 1, part: string): void {
    const to = at + by;
    if (to in rows) change(rows.with(at, rows[to]).with(to, rows[at]), to, part);
  }

  function remove(at: number, then: number): void {
    if (!isBlank(rows[at])) setRemoved([...removed, { text: rows[at], at }]);
    const left = rows.length > 1 ? rows.toSpliced(at, 1) : [""];
    change(left, Math.min(Math.max(then, 0), left.length - 1));
  }

  function putBack(row: RemovedRow): void {
    const kept = rows.every(isBlank) ? [] : rows;
    const at = Math.min(row.at, kept.length);
    setRemoved(removed.filter((each) => each !== row));
    change(kept.toSpliced(at, 0, row.text), at);
  }

  function onKeyDown(event: KeyboardEvent, at: number): void {
    const { key, altKey, ctrlKey, metaKey } = event;
    if (altKey && key === "ArrowUp") move(at, -1, "textarea");
    else if (altKey && key === "ArrowDown") move(at, 1, "textarea");
    else if (key === "Backspace" && rows[at] === "" && !event.repeat) remove(at, at - 1);
    else if (!isEnter(event)) return;
    else if (ctrlKey || metaKey || isBlank(rows[at])) onEnter();
    else if (rows[at + 1] === "") focusRow(at + 1);
    else change(rows.toSpliced(at + 1, 0, ""), at + 1);
    event.preventDefault();
  }

  function onPaste(event: ClipboardEvent<HTMLTextAreaElement>, at: number): void {
    const text = event.clipboardData.getData("text/plain");
    const { heading, rows: lines } = readPaste(text);
    const { selectionStart, selectionEnd } = event.currentTarget;
    const startsWithBullet = selectionStart === 0 && lines.length === 1 && lines[0] !== text.trim();
    if (lines.length < 2 && !heading && !startsWithBullet) return;
    event.preventDefault();
    if (heading) setRemoved([...removed, { text: heading, at }]);
    const after = rows[at].slice(selectionEnd);
    const added = (rows[at].slice(0, selectionStart) + lines.join("\n") + after).split("\n");
    const later = rows.slice(at + 1).filter((row) => row !== "");
    const last = at + added.length - 1;
    change([...rows.slice(0, at), ...added, ...later], last, "textarea", after.length);
  }

  /** A line break can also come from a phone's keyboard, from dictation or from a drop. */
  function edit(at: number, text: string): void {
    const lines = text.split("\n");
    if (lines.length === 1) onChange(rows.with(at, text));
    else change(rows.toSpliced(at, 1, ...withoutMarkers(lines)), at + lines.length - 1);
  }

  return (
    <fieldset className="answer-field">
      <legend>
        <FieldName field={field} />
      </legend>
      {field.starter && <p className="starter">{field.starter}</p>}
      <ol className="answer-rows" ref={list}>
        {rows.map((row, at) => (
          <li key={at} className="answer-box">
            <span className="row-mark" aria-hidden="true">{field.ordered ? at + 1 : "•"}</span>
            <GrowingBox
              value={row}
              aria-label={`${field.label}, row ${at + 1}`}
              aria-describedby={at === 0 ? describedBy : undefined}
              data-first={(isFirst && at === Math.max(rows.indexOf(""), 0)) || undefined}
              autoComplete="off"
              onChange={({ target }) => edit(at, target.value)}
              onKeyDown={(event) => onKeyDown(event, at)}
              onPaste={(event) => onPaste(event, at)}
            />
            <span className="row-tools">
              <Button
                look="quiet"
                className="up"
                icon={ArrowUp}
                label={`Move row ${at + 1} up`}
                aria-disabled={at === 0}
                onClick={() => move(at, -1, ".up")}
              />
              <Button
                look="quiet"
                className="down"
                icon={ArrowDown}
                label={`Move row ${at + 1} down`}
                aria-disabled={at === rows.length - 1}
                onClick={() => move(at, 1, ".down")}
              />
              <Button
                look="quiet"
                className="remove"
                icon={X}
                label={`Remove row ${at + 1}`}
                onClick={() => remove(at, at)}
              />
            </span>
          </li>
        ))}
      </ol>
      <Button
        look="quiet"
        className="small"
        icon={Plus}
        onClick={() => change([...rows, ""], rows.length)}
      >
        Add a row
      </Button>
      <div className="removed-row" role="status">
        {lastRemoved && (
          <>
            <p>
              Removed: <bdi>{lastRemoved.text}</bdi>
            </p>
            <Button
              look="quiet"
              className="small"
              icon={Undo2}
              onClick={() => putBack(lastRemoved)}
            >
              Put it back
            </Button>
          </>
        )}
      </div>
    </fieldset>
  );
}
