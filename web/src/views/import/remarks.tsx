import type { ReactNode } from "react";

/** More than this would push the suggestions off a phone's screen. */
const MOST_SHOWN_AT_ONCE = 4;

interface Props {
  title: string;
  remarks: readonly string[];
  isFolded?: boolean;
}

/** What an import has to say, one thing a line. */
export function Remarks({ title, remarks, isFolded }: Props): ReactNode {
  return remarks.length > 0 && (
    <details className="soft remarks" open={!isFolded && remarks.length <= MOST_SHOWN_AT_ONCE}>
      <summary>{title} ({remarks.length})</summary>
      <ul>{remarks.map((remark, at) => <li key={at} dir="auto">{remark}</li>)}</ul>
    </details>
  );
}
