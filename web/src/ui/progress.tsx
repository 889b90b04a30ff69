import type { ReactNode } from "react";

export function Progress({ done, total }: { done: number; total: number }): ReactNode {
  return (
    <span className="progress">
      <span className="progress-bar" aria-hidden="true">
        {Array.from({ length: total }, (_, at) => <i key={at} data-done={at < done} />)}
      </span>
      <span>{done} of {total} done</span>
    </span>
  );
}
