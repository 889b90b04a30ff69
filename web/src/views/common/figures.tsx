/** Figures that the coach wrote and the owner never gave. */
import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { payloads } from "../../../../shared/client/mod.ts";
import { LABELS } from "../../../../shared/coach/sentences.ts";
import {
  fieldOf,
  type PublicDefinition,
  type SectionDefinition,
} from "../../../../shared/definition/definition.ts";
import { nameOf, placeAt } from "../../../../shared/definition/places.ts";
import type { FigureToCheck } from "../../../../shared/draft/section_state.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";

/** The message that says a field's figures are right. */
export function confirmation(
  definition: PublicDefinition,
  section: string,
  field: string,
): [payload: string, label: string] {
  const place = nameOf(placeAt(definition, { section, field }));
  return [payloads.confirm(section, field), LABELS.confirm(place)];
}

export function CheckTags({ figures }: { figures: readonly string[] }): ReactNode {
  return [...new Set(figures)].map((figure) => (
    <span key={figure} className="tag attention to-check">
      Check: <bdi>{figure}</bdi>
    </span>
  ));
}

interface Props {
  canvas: OpenCanvas;
  section: SectionDefinition;
  marks: FigureToCheck[];
}

/** It goes under the editor, so that its coming and going never moves what is being typed. */
export function FiguresToCheck({ canvas, section, marks }: Props): ReactNode {
  const { conversation, definition } = canvas;
  if (marks.length === 0) return null;

  function confirm(fieldId: string, button: HTMLElement): void {
    conversation.send(...confirmation(definition, section.id, fieldId));
    // The button is about to go.
    button.closest<HTMLElement>(".scroller")?.focus({ preventScroll: true });
  }

  return (
    <section className="card figures" aria-label="Figures to check">
      <p className="soft">
        These figures came from the coach. Confirm them, or change them above.
      </p>
      {[...Map.groupBy(marks, ({ field_id }) => field_id)].map(([id, group]) => {
        const { label } = fieldOf(section, id);
        return (
          <div key={id} className="row" role="group" aria-label={label}>
            <b>{label}</b>
            <CheckTags figures={group.map(({ figure }) => figure)} />
            <Button
              icon={Check}
              disabled={!conversation.canSend}
              onClick={({ currentTarget }) => confirm(id, currentTarget)}
            >
              That's right
            </Button>
          </div>
        );
      })}
    </section>
  );
}
