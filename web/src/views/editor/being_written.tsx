import { PenLine } from "lucide-react";
import type { ReactNode } from "react";
import type { FieldText } from "../../../../shared/client/mod.ts";
import {
  fieldOf,
  type PublicDefinition,
  sectionOf,
} from "../../../../shared/definition/definition.ts";
import { valueText } from "../../../../shared/definition/values.ts";

interface Props {
  definition: PublicDefinition;
  fields: FieldText[];
}

/** Of what the model is writing in sections that are not on screen, the latest section. */
export function BeingWritten({ definition, fields }: Props): ReactNode {
  const latest = fields.at(-1);
  if (!latest) return null;
  const section = sectionOf(definition, latest.section_id);
  return (
    <section className="card being-written" aria-label="Being written">
      <header className="row">
        <PenLine className="writing" />
        <h3>The coach is writing {section.title}</h3>
        <span className="tag">Not saved yet</span>
      </header>
      <div>
        <dl>
          {fields.filter(({ section_id }) => section_id === section.id).map((text) => (
            <div key={text.field_id}>
              <dt className="label">{fieldOf(section, text.field_id).label}</dt>
              <dd dir="auto">{valueText(text.value)}</dd>
            </div>
          ))}
        </dl>
      </div>
    </section>
  );
}
