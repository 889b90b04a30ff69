import { type ReactNode, useState } from "react";
import { newRequestId, type VersionSummary } from "../../../../shared/client/mod.ts";
import { deadline } from "../../base/coalesce.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, InlineError } from "../../ui/dialog.tsx";
import { useAction, useLoad } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";
import { restore, sectionsNow } from "./canvas_versions.ts";
import { changedOnly, describeChange, pairUp } from "./differences.ts";

interface Props {
  canvas: OpenCanvas;
  version: VersionSummary;
  /** `kept` undoes it. */
  onRestored(kept: VersionSummary | null): void;
  onClose(): void;
}

export function RestoreDialog({ canvas, version, onRestored, onClose }: Props): ReactNode {
  const action = useAction({ inline: true });
  const [requestId] = useState(newRequestId);
  const { value, error, reload } = useLoad(
    () => canvas.host.client.versions.get(canvas.id, version.version_id, deadline()),
    [],
  );

  function body(): ReactNode {
    if (error) return <Failure error={error} retry={reload} />;
    if (!value) return <Waiting />;
    const changed = changedOnly(pairUp(canvas.definition, sectionsNow(canvas), value.sections));
    return (
      <>
        <p>
          The canvas goes back to{" "}
          <strong>
            <bdi>{value.name}</bdi>
          </strong>.
          {changed.length === 0 && " Its words and approvals are the same as now."}
        </p>
        {changed.length > 0 && (
          <ul className="restored-changes" aria-label="What will change" tabIndex={0}>
            {changed.map(({ id, title, pairs }) => (
              <li key={id}>
                <b>{title}</b> <span className="soft">{describeChange(pairs)}</span>
              </li>
            ))}
          </ul>
        )}
        <p className="soft">
          The canvas as it is now is kept as a version, so you can undo this. The conversation, the
          evidence and your ready copy stay.
        </p>
        <InlineError action={action} />
        <div className="row end">
          <Button onClick={onClose}>Cancel</Button>
          <Button
            look="primary"
            busy={action.busy}
            onClick={() => action.run(() => restore(canvas, version, requestId).then(onRestored))}
          >
            Restore
          </Button>
        </div>
      </>
    );
  }

  return <Dialog title="Restore this version?" onClose={onClose}>{body()}</Dialog>;
}
