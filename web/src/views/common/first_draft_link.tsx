import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "../../base/router.tsx";
import { canvasPath } from "../../session/addresses.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Notice } from "../../ui/notice.tsx";
import { proposalsOf } from "./proposal.ts";

export const SEE_FIRST_DRAFT = "See the first draft";

interface Props {
  canvas: OpenCanvas;
  onFollow?(): void;
}

export function FirstDraftLink({ canvas, onFollow }: Props): ReactNode {
  return (
    <Link className="button plain" href={canvasPath(canvas.id, "import")} onClick={onFollow}>
      <span>
        {SEE_FIRST_DRAFT} <ArrowRight />
      </span>
    </Link>
  );
}

/** For a view that goes only by what the owner has accepted. */
export function WaitingNotice({ canvas }: Props): ReactNode {
  const { length } = proposalsOf(canvas);
  return length > 0 && (
    <Notice actions={<FirstDraftLink canvas={canvas} />}>
      {length === 1
        ? "1 proposed answer is not here until you accept it."
        : `${length} proposed answers are not here until you accept them.`}
    </Notice>
  );
}
