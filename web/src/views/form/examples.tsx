import type { ReactNode } from "react";
import type { FieldDefinition } from "../../../../shared/definition/definition.ts";

interface Props {
  id: string;
  field: FieldDefinition;
  showsAll: boolean;
}

export function Examples({ id, field: { examples }, showsAll }: Props): ReactNode {
  const shown = showsAll ? examples : examples.slice(0, 1);
  return (
    <div className="form-examples" id={id} aria-live="polite">
      <p className="label">{shown.length > 1 ? "Invented examples" : "An invented example"}</p>
      <ul>{shown.map((text) => <li key={text} dir="auto">{text}</li>)}</ul>
    </div>
  );
}
