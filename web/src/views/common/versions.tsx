import type { ReactNode } from "react";

/** The two sides of a conflict. */
export function Versions({ mine, theirs }: { mine: string; theirs: string }): ReactNode {
  return (
    <div className="versions">
      {[["Yours", mine], ["The other version", theirs]].map(([name, text]) => (
        <div key={name}>
          <h4>{name}</h4>
          <p dir="auto">{text || <em>Nothing</em>}</p>
        </div>
      ))}
    </div>
  );
}
