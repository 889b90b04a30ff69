import { Scissors } from "lucide-react";
import type { ReactNode } from "react";
import { wordsOf } from "../../../../shared/base/text/words.ts";
import { nameKindOf } from "../../../../shared/coach/reading/answers.ts";
import type { FieldDefinition } from "../../../../shared/definition/definition.ts";
import { nameWithin, personIn } from "../../../../shared/definition/names.ts";
import type { FieldValue } from "../../../../shared/definition/values.ts";
import { Button } from "../../ui/button.tsx";

interface Props {
  field: FieldDefinition;
  value: FieldValue;
  onTake(name: string): void;
}

/** A name stands as a title or a heading. If it was given in a sentence, this offers it alone. */
export function NameOffer({ field, value, onTake }: Props): ReactNode {
  const kind = nameKindOf(field);
  if (!kind || typeof value !== "string") return null;
  const name = kind === "person" ? personIn(value) : nameWithin(value);
  if (!name || wordsOf(name).length >= wordsOf(value).length) return null;
  return (
    <Button className="small name-offer" icon={Scissors} onClick={() => onTake(name)}>
      Use just “<bdi>{name}</bdi>”
    </Button>
  );
}
