import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { positionBefore } from "../../session/form_position.ts";
import type { GuidedForm } from "../../session/guided_form.ts";
import { Button } from "../../ui/button.tsx";

export function BackButton({ form }: { form: GuidedForm }): ReactNode {
  const { section, field } = positionBefore(form.canvas.definition, form.position ?? {}) ?? {};
  return (
    <Button
      look="quiet"
      className="back"
      icon={ArrowLeft}
      disabled={!section}
      onClick={() => section && form.goTo(section, field)}
    >
      Back
    </Button>
  );
}
