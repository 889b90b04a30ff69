/** The coach's suggestions from the evidence. They are decided together, as one revision. */
import { CheckCheck } from "lucide-react";
import type { ReactNode } from "react";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { toast } from "../../ui/toasts.tsx";
import type { Proposal } from "./proposal.ts";
import type { Decision } from "./suggestion_card.tsx";

interface Props {
  canvas: OpenCanvas;
  revision: Proposal[];
  className?: string;
  /** These buttons are about to go, so the focus needs a new place. */
  onDecided(): void;
}

export function RevisionButtons({ canvas, revision, className, onDecided }: Props): ReactNode {
  const action = useAction();

  async function decide(decision: Decision): Promise<void> {
    const decisions = revision.map(({ id, section: { section_id, version } }) => (
      { section_id, suggestion_id: id, decision, base_version: version }
    ));
    await canvas.requireSaved();
    await canvas.changeDocument(() => canvas.host.client.tools.decide(canvas.id, { decisions }));
    toast(decision === "accept" ? "Your canvas is revised." : "Your canvas stays as it is.");
    onDecided();
  }

  return (
    <>
      <Button
        look="primary"
        className={className}
        icon={CheckCheck}
        busy={action.busy}
        onClick={() => action.run(() => decide("accept"))}
      >
        Accept the revision
      </Button>
      <Button className={className} onClick={() => action.run(() => decide("reject"))}>
        Reject it
      </Button>
    </>
  );
}
