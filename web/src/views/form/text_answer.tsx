import { type KeyboardEvent, type ReactNode, useId } from "react";
import { nameKindOf } from "../../../../shared/coach/reading/answers.ts";
import type { FieldDefinition } from "../../../../shared/definition/definition.ts";
import { GrowingBox, isEnter } from "../../ui/growing_box.tsx";

export interface AnswerProps<Value> {
  field: FieldDefinition;
  value: Value;
  /** It takes the focus when the question opens. */
  isFirst: boolean;
  /** Ids of the texts that a screen reader says after its label. */
  describedBy?: string;
  onChange(value: Value): void;
  onEnter(): void;
}

function autoCompleteOf({ names, askedWith }: FieldDefinition): string {
  if (names === "person") return askedWith ? "nickname" : "name";
  return names === "business" ? "organization" : "off";
}

export function FieldName({ field }: { field: FieldDefinition }): ReactNode {
  return <>{field.label} {field.optional && <small>(optional)</small>}</>;
}

export function TextAnswer(
  { field, value, isFirst, describedBy = "", onChange, onEnter }: AnswerProps<string>,
): ReactNode {
  const id = useId();
  const isShort = nameKindOf(field) !== undefined;

  function onKeyDown(event: KeyboardEvent): void {
    if (!isEnter(event) || event.shiftKey) return;
    event.preventDefault();
    onEnter();
  }

  const shared = {
    id,
    value,
    onKeyDown,
    "data-input": field.id,
    "data-first": isFirst || undefined,
    "aria-describedby": `${describedBy} ${field.starter ? `${id}-starter` : ""}`.trim() ||
      undefined,
    "aria-required": !field.optional,
    autoComplete: autoCompleteOf(field),
    enterKeyHint: "next",
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  } as const;
  return (
    <div className="answer-field">
      <label htmlFor={id}>
        <FieldName field={field} />
      </label>
      <div
        className={`answer-box ${isShort ? "" : "roomy"}`}
        onClick={() => document.getElementById(id)?.focus()}
      >
        {field.starter && <span className="starter" id={`${id}-starter`}>{field.starter}</span>}
        {/* A one-line input would run together the lines of a name that was given two. */}
        {field.names && !value.includes("\n")
          ? <input type="text" dir="auto" autoCapitalize="words" spellCheck={false} {...shared} />
          : <GrowingBox {...shared} />}
      </div>
    </div>
  );
}
