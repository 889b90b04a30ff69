import { Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { newRequestId, type VersionSummary } from "../../../../shared/client/mod.ts";
import { Link } from "../../base/router.tsx";
import { canvasPath } from "../../session/addresses.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { restore } from "./canvas_versions.ts";

export interface Restored {
  name: string;
  /** The canvas as it was before. */
  kept: VersionSummary;
}

export function RestoredNotice(
  { canvas, name, kept, onUndone }: Restored & { canvas: OpenCanvas; onUndone(): void },
): ReactNode {
  const action = useAction();
  const [requestId] = useState(newRequestId);
  const undo = (): void => action.run(() => restore(canvas, kept, requestId).then(onUndone));
  return (
    <Notice
      live
      actions={
        <>
          <Button icon={Undo2} busy={action.busy} onClick={undo}>Undo</Button>
          <Link className="button plain" href={canvasPath(canvas.id, "page")}>See the canvas</Link>
        </>
      }
    >
      <b>
        <bdi>{name}</bdi>
      </b>{" "}
      is restored. What you had is kept as “<bdi>{kept.name}</bdi>”.
    </Notice>
  );
}
