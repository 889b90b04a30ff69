import { ArrowRight } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import { LABELS } from "../../../../shared/coach/sentences.ts";
import { type FieldDefinition, sectionOf } from "../../../../shared/definition/definition.ts";
import { type FieldValue, isFilled } from "../../../../shared/definition/values.ts";
import { missingFields, PASSING_SCORE } from "../../../../shared/draft/rules.ts";
import type { GuidedForm } from "../../session/guided_form.ts";
import { Button } from "../../ui/button.tsx";
import { CheckTags } from "../common/figures.tsx";
import { BackButton } from "./back_button.tsx";
import { NameOffer } from "./name_offer.tsx";
import { Suggestions } from "./suggestions.tsx";

const SCORES = [0, 1, 2, 3, 4, 5];

interface Props {
  form: GuidedForm;
  sectionId: string;
}

function Value({ field, value }: { field: FieldDefinition; value: FieldValue }): ReactNode {
  if (!isFilled(value)) {
    return <p className="soft">{field.optional ? "Left out" : "Not answered"}</p>;
  }
  if (typeof value === "string") return <p dir="auto">{value}</p>;
  const List = field.ordered ? "ol" : "ul";
  return <List>{value.map((item, at) => <li key={at} dir="auto">{item}</li>)}</List>;
}

function Answers({ form, sectionId }: Props): ReactNode {
  const values = form.inputs.fields()[sectionId];
  const marks = form.canvas.section(sectionId)?.to_check ?? [];
  const unsaved = (field: string): boolean =>
    form.inputs.unsaved({ section: sectionId, field }) !== undefined;
  const shown = sectionOf(form.canvas.definition, sectionId).fields
    .filter(({ id, askedWith }) => !askedWith || isFilled(values[id]) || unsaved(id));

  function saveName(field: string, name: string): void {
    form.type({ section: sectionId, field }, name);
    form.save({ section: sectionId, field });
  }

  return (
    <ul className="review-answers">
      {shown.map((field) => (
        <li key={field.id}>
          <h4>{field.label}</h4>
          <div>
            <Value field={field} value={values[field.id]} />
            {!shown.some(({ id }) => unsaved(id)) && (
              <NameOffer
                field={field}
                value={values[field.id]}
                onTake={(name) => saveName(field.id, name)}
              />
            )}
            {unsaved(field.id) && (
              <span className="tag attention">
                Has typing that isn't saved
              </span>
            )}
            <CheckTags
              figures={marks.filter((mark) => mark.field_id === field.id).map((mark) =>
                mark.figure
              )}
            />
          </div>
          <Button
            look="quiet"
            className="small"
            aria-label={LABELS.change(field.label)}
            onClick={() => form.goTo(sectionId, field.id)}
          >
            Change
          </Button>
        </li>
      ))}
    </ul>
  );
}

function Rating({ form, sectionId }: Props): ReactNode {
  const id = useId();
  return (
    <div className="form-rating" role="group" aria-labelledby={id}>
      <p id={id}>
        <b>Rate this section.</b> {PASSING_SCORE} or more finishes it.
      </p>
      <div>
        {SCORES.map((score) => (
          <Button
            key={score}
            data-score={score}
            onClick={() => form.rate({ section: sectionId, score })}
          >
            {String(score)}
          </Button>
        ))}
      </div>
    </div>
  );
}

/** A digit only picks its score and Enter gives it, so that stray typing rates nothing. */
function pickScore({ key, ctrlKey, metaKey, altKey, currentTarget }: KeyboardEvent): void {
  if (!/^\d$/.test(key) || ctrlKey || metaKey || altKey) return;
  currentTarget.querySelector<HTMLElement>(`[data-score="${key}"]`)?.focus();
}

/** A section's answers, to change or to rate. */
export function Review({ form, sectionId, children }: Props & { children: ReactNode }): ReactNode {
  const { definition, state } = form.canvas;
  const section = sectionOf(definition, sectionId);
  const [missing] = missingFields(section, form.inputs.fields()[sectionId]);
  const isRevising = !missing && form.isRevising;
  const changed = (form.canvas.section(sectionId)?.changed_sources ?? [])
    .map((id) => sectionOf(definition, id).title);
  const mayNotFit = isRevising && changed.length > 0;
  const approve = (): void => form.rate({ section: sectionId });
  const isInherited = state.doc?.started_from && section.fields.some(({ known }) => known);
  return (
    <div className="form-screen" onKeyDown={pickScore}>
      <div className="form-asking">
        <h3 tabIndex={-1} data-first>
          {mayNotFit
            ? "Does it still fit?"
            : isRevising
            ? "What would you like to change?"
            : "How does this read?"}
        </h3>
        {mayNotFit && (
          <>
            <p className="soft">
              {joinWithAnd(changed)} changed after you approved {section.title}.
            </p>
            <div className="form-actions">
              <Button look="primary" onClick={approve}>Yes, it still fits</Button>
            </div>
          </>
        )}
        {isInherited && (
          <p className="soft">
            Some of it comes from your earlier canvas. Change any line that doesn't sound like you.
          </p>
        )}
      </div>
      <Answers form={form} sectionId={sectionId} />
      <Suggestions form={form} section={section} fields={section.fields} />
      {children}
      {!missing && <Rating form={form} sectionId={sectionId} />}
      <div className="form-actions">
        {missing && (
          <Button look="primary" onClick={() => form.carryOn()}>
            {LABELS.carryOn} <ArrowRight />
          </Button>
        )}
        {isRevising && !mayNotFit && <Button onClick={approve}>{LABELS.approve}</Button>}
        <BackButton form={form} />
      </div>
      {!missing && <p className="form-keys">Type a number and press Enter to rate it.</p>}
    </div>
  );
}
