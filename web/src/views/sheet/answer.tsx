import type { ReactNode } from "react";
import type { FieldDefinition } from "../../../../shared/definition/definition.ts";
import type { PageBlock } from "../../../../shared/definition/schema/page.ts";

/** Why an answer is not the owner's yet. */
export type Mark = "suggested" | "guess";

/** "Count: record what sells" shows its opening word in bold. */
function Step({ text }: { text: string }): ReactNode {
  const [, lead, rest] = text.match(/^(.{1,40}?)((?::\s|：|\s[–—-]\s).+)$/) ?? [];
  if (!lead) return text;
  return (
    <>
      <b>{lead}</b>
      {rest}
    </>
  );
}

interface Props {
  field: FieldDefinition;
  text: string;
  label: string;
  bullet: PageBlock["bullet"];
  mark?: Mark;
}

/** One field: a line of text or a list, with its label if it has one. */
export function Answer({ field, text, label, bullet = "dot", mark }: Props): ReactNode {
  if (!field.items) {
    return (
      <p className={label ? "detail" : undefined}>
        {label && <b>{label}</b>}
        <span className="written" dir="auto" data-mark={mark}>{text}</span>
      </p>
    );
  }
  const items = text.split("\n").filter(Boolean).map((item, at) => (
    <li key={at}>
      <span className="written" dir="auto" data-mark={mark}>
        {field.ordered ? <Step text={item} /> : item}
      </span>
    </li>
  ));
  const list = field.ordered ? <ol>{items}</ol> : <ul data-bullet={bullet}>{items}</ul>;
  if (!label) return list;
  return (
    <div className="detail">
      <b>{label}</b>
      {list}
    </div>
  );
}
