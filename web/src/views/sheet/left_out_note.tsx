import type { ReactNode } from "react";
import type { PublicDefinition } from "../../../../shared/definition/definition.ts";
import { leftOutClaim } from "./left_out.ts";

interface Props {
  definition: PublicDefinition;
  title: string;
}

export function LeftOutNote({ definition, title }: Props): ReactNode {
  const claim = leftOutClaim(definition, title);
  return claim && (
    <details className="soft left-out">
      <summary>Some answers stay off this page.</summary>
      <p>{claim} Read the page over before you share it.</p>
    </details>
  );
}
