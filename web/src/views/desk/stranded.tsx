/** Typing whose group, client, field or comment has gone, to copy. */
import type { ReactNode } from "react";
import type { CommentDrafts } from "../../session/desk/comment_drafts.ts";
import { typedUnder } from "../../session/desk/typing_keys.ts";
import { CopyButton } from "../../ui/copy_button.tsx";
import { StrandedWords } from "../account/stranded_words.tsx";

interface Props {
  start: string;
  /** What still exists, of the things one step below `start`. */
  present: string[];
}

export function Stranded({ start, present }: Props): ReactNode {
  return [...typedUnder(start)].filter((id) => !present.includes(id))
    .map((id) => <StrandedWords key={id} start={`${start}${id}:`} />);
}

/** The same, for words that the browser's storage had no room for. */
export function Unstored({ drafts, start, present }: Props & { drafts: CommentDrafts }): ReactNode {
  const text = drafts.unstored(start)
    .filter(({ key }) => !present.some((id) => key.startsWith(`${start}${id}:`)))
    .flatMap(({ state }) => [state.value, state.text]).filter((words) => words).join("\n");
  return text && (
    <div className="stack stranded">
      <label className="field">
        Typed here, and lost when this page closes
        <textarea readOnly rows={5} dir="auto" value={text} />
      </label>
      <div className="row">
        <CopyButton text={text} />
      </div>
    </div>
  );
}
