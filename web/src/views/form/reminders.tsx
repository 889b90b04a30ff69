import type { ReactNode } from "react";
import { hasPlace, nameOf, placeAt, type PlaceId } from "../../../../shared/definition/places.ts";
import { isFilled } from "../../../../shared/definition/values.ts";
import type { GuidedForm } from "../../session/guided_form.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";

/** What the owner has left behind: a question that was just skipped, and typing that is not saved. */
export function Reminders({ form }: { form: GuidedForm }): ReactNode {
  const { canvas: { definition }, position, state: { postponed }, outOfSight: [first, ...others] } =
    form;
  const name = (place: PlaceId): string => nameOf(placeAt(definition, place));
  const comesBack = postponed && hasPlace(definition, postponed) &&
    !isFilled(form.inputs.saved(postponed)) &&
    (postponed.section !== position?.section || postponed.field !== position.field);
  return (
    <>
      {comesBack && (
        <Notice live>
          <b>{name(postponed)}</b> is needed, so it comes back after the other questions.
        </Notice>
      )}
      {first && (
        <Notice
          live
          tone="warning"
          actions={<Button onClick={() => form.goTo(first.section, first.field)}>Go to it</Button>}
        >
          <b>{name(first)}</b> {others.length > 0 ? `and ${others.length} more have` : "has"}{" "}
          typing that isn't saved.
        </Notice>
      )}
    </>
  );
}
