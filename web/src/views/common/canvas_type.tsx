/** How a canvas type is presented wherever one is offered or named. */
import type { ReactNode } from "react";
import type { PublicDefinition } from "../../../../shared/definition/definition.ts";

/** A summary completes a sentence of the coach's, so here it needs a start and an end. */
export function summaryOf({ summary }: PublicDefinition): string {
  return summary.replace(/^./u, (first) => first.toUpperCase()).replace(/[^.!?]$/u, "$&.");
}

export function sizeOf({ sections: { length }, script }: PublicDefinition): string {
  const sections = `${length} ${length === 1 ? "section" : "sections"}`;
  return script ? `${sections} · said aloud` : sections;
}

/** A page in miniature: lines of speech for a type that is said aloud, and otherwise blocks. */
export function Thumbnail({ definition }: { definition?: PublicDefinition }): ReactNode {
  const look = !definition ? "gone" : definition.script ? "spoken" : "blocks";
  return (
    <span className={`thumbnail ${look}`} aria-hidden="true">
      {Array.from({ length: look === "blocks" ? 8 : 4 }, (_, at) => <i key={at} />)}
    </span>
  );
}

interface ChoiceProps {
  definitions: PublicDefinition[];
  chosen: PublicDefinition;
  onChoose(definition: PublicDefinition): void;
}

export function TypeChoice({ definitions, chosen, onChoose }: ChoiceProps): ReactNode {
  return (
    <div className="canvas-types" role="radiogroup" aria-label="Kind of canvas">
      {definitions.map((definition) => (
        <label key={definition.id} className="canvas-type">
          <input
            className="unseen"
            type="radio"
            name="type"
            checked={definition.id === chosen.id}
            onChange={() => onChoose(definition)}
          />
          <Thumbnail definition={definition} />
          <span>
            <b>{definition.title}</b> <span>{summaryOf(definition)}</span>{" "}
            <small>{sizeOf(definition)}</small>
          </span>
        </label>
      ))}
    </div>
  );
}
