/** One field's input, with its length and with what the draft says beside it. */
import { type ReactNode, useId } from "react";
import { wordsOf } from "../../../../shared/base/text/words.ts";
import type { FieldDefinition } from "../../../../shared/definition/definition.ts";
import { type FieldValue, isFilled, valueText } from "../../../../shared/definition/values.ts";
import { normalizeValue } from "../../../../shared/draft/fields.ts";
import { countAdvice } from "../../../../shared/draft/rules.ts";
import type { GuidedForm } from "../../session/guided_form.ts";
import { Button } from "../../ui/button.tsx";
import { ListAnswer } from "./list_answer.tsx";
import { NameOffer } from "./name_offer.tsx";
import { type AnswerProps, TextAnswer } from "./text_answer.tsx";

interface Props extends Omit<AnswerProps<FieldValue>, "value" | "onChange"> {
  form: GuidedForm;
  section: string;
}

function lengthHint(field: FieldDefinition, value: FieldValue): string | undefined {
  const range = field.items ?? field.words;
  if (!range) return undefined;
  const count = Array.isArray(value) ? value.length : wordsOf(value).length;
  const unit = field.items ? "row" : "word";
  const best = range.min === range.max ? range.min : `${range.min} to ${range.max}`;
  if (count === 0) return `Aim for ${best} ${unit}s`;
  const has = `${count} ${unit}${count === 1 ? "" : "s"}`;
  return countAdvice(field, value) ? `${has} · aim for ${best}` : `${has} · a good length`;
}

export function Answer({ form, section, describedBy = "", ...given }: Props): ReactNode {
  const { field } = given;
  const hintId = useId();
  const place = { section, field: field.id };
  const drafted = form.inputs.fields()[section][field.id];
  const value = form.inputs.shown(place);
  const replaces = form.inputs.unsaved(place) !== undefined && isFilled(drafted);
  const isOvertaken = replaces && form.inputs.isOvertaken(place);
  const hint = lengthHint(field, normalizeValue(field, value));
  const props = {
    ...given,
    describedBy: `${describedBy} ${hint ? hintId : ""}`.trim(),
    onChange: (next: FieldValue) => form.type(place, next),
  };
  const discard = (text: string): ReactNode => (
    <Button
      look="quiet"
      className="small"
      onClick={() => form.inputs.discard(place)}
    >
      {text}
    </Button>
  );
  return (
    <div className="form-answer">
      {field.items
        ? <ListAnswer {...props} value={[value].flat()} />
        : <TextAnswer {...props} value={valueText(value)} />}
      <NameOffer field={field} value={value} onTake={props.onChange} />
      {(hint || (replaces && !isOvertaken)) && (
        <div className="answer-hints">
          <p id={hintId}>{hint}</p>
          {replaces && !isOvertaken && discard("Discard my change")}
        </div>
      )}
      {isOvertaken && (
        <div className="form-aside attention" role="status">
          <p className="soft">The draft now says this, and saving would replace it:</p>
          <blockquote dir="auto">{valueText(drafted)}</blockquote>
          {discard("Keep the draft's text")}
        </div>
      )}
    </div>
  );
}
