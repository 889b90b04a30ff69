import type { ReactNode } from "react";
import { typedUnder } from "../../session/desk/typing_keys.ts";
import { StrandedWords } from "../account/stranded_words.tsx";

/** Typing under `start` whose group, client, field or comment is no longer among `present`. */
export function Stranded({ start, present }: { start: string; present: string[] }): ReactNode {
  return [...typedUnder(start)].filter((id) => !present.includes(id))
    .map((id) => <StrandedWords key={id} start={`${start}${id}:`} />);
}
