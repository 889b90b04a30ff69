import { memo, type ReactNode } from "react";
import { differenceOf } from "../common/word_runs.ts";
import { differs, type Pair, type SectionPairs } from "./differences.ts";

interface MarkedProps {
  text: string;
  other: string;
  mark: "del" | "ins";
}

/** One side's text, with the words that the other side lacks marked. */
const Marked = memo(({ text, other, mark: Mark }: MarkedProps): ReactNode =>
  // Kept runs have the spacing of the second text, so each side takes its turn as that.
  differenceOf(other, text).runs.map(({ kind, text }, at) =>
    kind === "added" ? <Mark key={at}>{text}</Mark> : kind === "kept" && text
  )
);

function Side(
  { name, isPlain, ...props }: MarkedProps & { name: string; isPlain: boolean },
): ReactNode {
  const { text, other } = props;
  return (
    <dd>
      <small dir="auto">{name}</small>
      <p className="diff" dir="auto">
        {!text ? <em>Nothing</em> : isPlain || !other ? text : <Marked {...props} />}
      </p>
    </dd>
  );
}

function Row({ pair, names }: { pair: Pair; names: [string, string] }): ReactNode {
  const { label, kind, before, after } = pair;
  const isPlain = kind === "standing";
  return (
    <div className="compared-pair">
      <dt className="label">{label}</dt>
      {differs(pair)
        ? (
          <>
            <Side name={names[0]} text={before} other={after} mark="del" isPlain={isPlain} />
            <Side name={names[1]} text={after} other={before} mark="ins" isPlain={isPlain} />
          </>
        )
        : <dd className="unchanged" dir="auto">{before}</dd>}
    </div>
  );
}

/** Side by side, or one under the other where that would be too narrow. */
export function Comparison(
  { sections, names }: { sections: SectionPairs[]; names: [string, string] },
): ReactNode {
  return sections.map(({ id, title, pairs }) => (
    <section key={id} className="compared-section">
      <h3>{title}</h3>
      <dl>{pairs.map((pair) => <Row key={pair.key} pair={pair} names={names} />)}</dl>
    </section>
  ));
}
