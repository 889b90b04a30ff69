import { memo, type ReactNode } from "react";
import { differenceOf } from "./word_runs.ts";

const TAGS = { kept: "span", removed: "del", added: "ins" } as const;

export const WordDiff = memo(({ before, after }: { before: string; after: string }): ReactNode => {
  const { runs, isRewrite } = differenceOf(before, after);
  return (
    <p className={isRewrite ? "diff rewrite" : "diff"} dir="auto">
      {runs.map(({ kind, text }, at) => {
        const Tag = TAGS[kind];
        return <Tag key={at}>{text}</Tag>;
      })}
    </p>
  );
});
