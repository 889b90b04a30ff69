import { ArrowRight, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { LABELS } from "../../../../shared/coach/sentences.ts";
import { CHECKLIST_TITLE } from "../../../../shared/definition/headings.ts";
import { checklistOf } from "../../../../shared/definition/template.ts";
import type { GuidedForm } from "../../session/guided_form.ts";
import { Button } from "../../ui/button.tsx";

export function Finished({ form, children }: { form: GuidedForm; children: ReactNode }): ReactNode {
  const { definition, state: { doc } } = form.canvas;
  const checklist = checklistOf(definition, form.inputs.fields());
  // An edit has reopened a section since, and the conversation has not heard of it.
  const isReopened = form.queue.state.steps.length === 0 &&
    doc?.sections.some(({ status }) => status !== "done");
  return (
    <div className="form-screen form-finished">
      <div className="form-asking">
        <span className="state-icon">
          <CircleCheck />
        </span>
        <h3 tabIndex={-1} data-first>
          {isReopened ? "A section is open again" : `Your ${definition.title} is complete`}
        </h3>
      </div>
      {isReopened && (
        <div className="form-actions">
          <Button look="primary" onClick={() => form.carryOn()}>
            {LABELS.carryOn} <ArrowRight />
          </Button>
        </div>
      )}
      {children}
      {checklist.length > 0 && (
        <div>
          <h4 className="label">{CHECKLIST_TITLE}</h4>
          <ul>{checklist.map((item) => <li key={item} dir="auto">{item}</li>)}</ul>
        </div>
      )}
      <div>
        <h4 className="label">Change a section</h4>
        <div className="choices">
          {definition.sections.map(({ id, title }) => (
            <Button
              key={id}
              className="small"
              onClick={() => form.goTo(id)}
            >
              {title}
            </Button>
          ))}
        </div>
      </div>
    </div>
  );
}
