import { Eye, EyeOff } from "lucide-react";
import type { ReactNode } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import type { PublicDefinition } from "../../../../shared/client/mod.ts";
import { uncapitalised } from "../../../../shared/definition/wording.ts";
import { repeatsClaim } from "../../../../shared/draft/privacy.ts";

export function LinkFacts({ definition }: { definition: PublicDefinition }): ReactNode {
  const asked = (definition.tested ?? []).filter(({ asked }) => asked)
    .map(({ title }) => uncapitalised(title, new Set()));
  return (
    <details className="link-facts">
      <summary>What customers see</summary>
      <ul className="facts">
        <li>
          <Eye />It shows your greeting, and your latest wording of{" "}
          {joinWithAnd(asked)}. Each customer gets their own order.
        </li>
        <li>
          <EyeOff />It never shows your name, the rest of your canvas, your notes, any conversation
          or anyone's answers. {repeatsClaim(definition)}
        </li>
      </ul>
    </details>
  );
}
