import { Eye, EyeOff } from "lucide-react";
import type { ReactNode } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import type { PublicDefinition } from "../../../../shared/client/mod.ts";
import { repeatsClaim } from "../../../../shared/draft/privacy.ts";

export function LinkFacts({ definition }: { definition: PublicDefinition }): ReactNode {
  const asked = (definition.tested ?? []).filter(({ asked }) => asked)
    .map(({ title }) => `“${title}”`);
  return (
    <details className="link-facts">
      <summary>What customers see</summary>
      <ul className="facts">
        <li>
          <Eye />The page has your greeting, and what you have written under{" "}
          {joinWithAnd(asked)}, shuffled for each customer. It follows your edits.
        </li>
        <li>
          <EyeOff />It never shows the rest of your canvas, your notes, any conversation or anyone's
          answers. {repeatsClaim(definition)}
        </li>
      </ul>
    </details>
  );
}
