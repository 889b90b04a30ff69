import { CheckCheck } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Button } from "../../ui/button.tsx";
import type { Decision } from "./suggestion_card.tsx";

interface Props extends Pick<ComponentProps<typeof Button>, "className" | "disabled" | "busy"> {
  onDecide(decision: Decision): void;
}

/** The coach's suggestions from the evidence are decided together, as one revision. */
export function RevisionButtons({ busy, onDecide, ...props }: Props): ReactNode {
  return (
    <>
      <Button
        {...props}
        look="primary"
        icon={CheckCheck}
        busy={busy}
        onClick={() => onDecide("accept")}
      >
        Accept the revision
      </Button>
      <Button {...props} onClick={() => onDecide("reject")}>Reject it</Button>
    </>
  );
}
