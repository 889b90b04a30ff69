import type { ReactNode } from "react";
import { payloads } from "../../../../shared/client/mod.ts";
import { LABELS } from "../../../../shared/coach/sentences.ts";
import type {
  FieldDefinition,
  SectionDefinition,
} from "../../../../shared/definition/definition.ts";
import type { GuidedForm } from "../../session/guided_form.ts";
import { type Decision, SuggestionCard } from "../common/suggestion_card.tsx";

interface Props {
  form: GuidedForm;
  section: SectionDefinition;
  fields: FieldDefinition[];
}

/** The suggestions that wait for these fields. Each decision is a turn, so it can be undone. */
export function Suggestions({ form, section, fields }: Props): ReactNode {
  const stored = form.canvas.section(section.id);
  return fields.map(({ id, label }) => {
    const suggestion = stored?.suggestions.find(({ field_id }) => field_id === id);
    if (!stored || !suggestion) return null;
    const payloadOf = (decision: Decision): string =>
      payloads[decision](section.id, id, suggestion.id);
    const isDecided = form.queue.state.steps.some(({ message, fills }) =>
      message === payloadOf("accept") || message === payloadOf("reject") ||
      fills?.[section.id]?.[id] !== undefined
    );
    return !isDecided && (
      <SuggestionCard
        key={suggestion.id}
        section={section}
        fields={stored.fields}
        suggestion={suggestion}
        onDecide={(decision) =>
          Promise.resolve(form.press(payloadOf(decision), LABELS[decision](label)))}
      />
    );
  });
}
