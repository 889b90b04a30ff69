import { diffArrays } from "diff";
import { memo, type ReactNode } from "react";

/** Past this many changed words a diff is slow, and no easier to read than the two texts. */
const MAX_EDITS = 400;

const segmenter = new Intl.Segmenter(undefined, { granularity: "word" });

/** Each word with the spaces after it, so that a shared space doesn't break up a rewritten phrase. */
function words(text: string): string[] {
  const found: string[] = [];
  for (const { segment } of segmenter.segment(text)) {
    if (/^ +$/.test(segment) && found.length > 0) found[found.length - 1] += segment;
    else found.push(segment);
  }
  return found;
}

export const WordDiff = memo(({ before, after }: { before: string; after: string }): ReactNode => {
  const comparator = (first: string, second: string): boolean =>
    first.replace(/ +$/, "") === second.replace(/ +$/, "");
  const runs = diffArrays(words(before), words(after), { comparator, maxEditLength: MAX_EDITS }) ??
    [{ value: [before], removed: true, added: false }, {
      value: [after],
      removed: false,
      added: true,
    }];
  return (
    <p className="diff" dir="auto">
      {runs.map(({ value, added, removed }, at) => {
        const Tag = added ? "ins" : removed ? "del" : "span";
        return <Tag key={at}>{value.join("")}</Tag>;
      })}
    </p>
  );
});
