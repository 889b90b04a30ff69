import { Sparkles } from "lucide-react";
import type { ReactNode } from "react";
import { findSection } from "../../../../shared/definition/definition.ts";
import { fillTemplate } from "../../../../shared/definition/template.ts";
import { questionsOf, shownWith } from "../../session/form_position.ts";
import type { GuidedForm } from "../../session/guided_form.ts";
import { Button } from "../../ui/button.tsx";
import { PrivateTag } from "../comments/private_tag.tsx";

/** Says which section is open and where in it, to the eye and to a screen reader. */
export function FormHead({ form, hasModel }: { form: GuidedForm; hasModel: boolean }): ReactNode {
  const { canvas: { definition, conversation }, position } = form;
  const section = findSection(definition, position?.section ?? "");
  const questions = section ? questionsOf(section) : [];
  const [asked] = section && position?.field ? shownWith(section, position.field) : [];
  const at = asked ? questions.indexOf(asked) : questions.length;
  const title = section?.title ?? definition.title;
  const step = asked ? `Question ${at + 1} of ${questions.length}` : "Review";
  const where = section
    ? `${step} · Section ${
      definition.sections.indexOf(section) + 1
    } of ${definition.sections.length}`
    : position && "No questions left";
  return (
    <header className="form-head">
      <div>
        <h2>
          {title}
          {section?.private && <PrivateTag bare canvas={form.canvas} />}
        </h2>
        <p>{where}</p>
      </div>
      {hasModel && (
        <Button
          look="quiet"
          icon={Sparkles}
          onClick={() => conversation.setWithoutModel(false)}
        >
          Turn AI on
        </Button>
      )}
      <span className="form-steps" aria-hidden="true">
        {section &&
          [...questions, undefined].map((_, each) => <i key={each} data-reached={each <= at} />)}
      </span>
      <p className="unseen" aria-live="polite" aria-atomic="true">
        {position && `${title}. ${section ? step : where}.`}
        {asked && ` ${fillTemplate(asked.question, form.inputs.fields())}`}
      </p>
    </header>
  );
}
