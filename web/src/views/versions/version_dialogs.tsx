import type { ReactNode } from "react";
import type { VersionSummary } from "../../../../shared/client/mod.ts";
import { VERSION_NAME_CHARACTERS } from "../../../../shared/contract/version_limits.ts";
import { deadline } from "../../base/coalesce.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, InlineError } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";

interface Props {
  canvas: OpenCanvas;
  version: VersionSummary;
  onDone(): void;
  onClose(): void;
}

export function RenameVersionDialog({ canvas, version, onDone, onClose }: Props): ReactNode {
  const action = useAction({ inline: true });
  const rename = (name: string): Promise<void> =>
    canvas.host.client.versions.rename(canvas.id, version.version_id, name, deadline()).then(
      onDone,
    );
  return (
    <Dialog title="Rename this version" onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          const name = String(new FormData(event.currentTarget).get("version"));
          action.run(() => rename(name));
        }}
      >
        <label className="field">
          Its name
          <input
            name="version"
            dir="auto"
            autoComplete="off"
            maxLength={VERSION_NAME_CHARACTERS}
            defaultValue={version.name}
            onFocus={(event) => event.target.select()}
            required
          />
        </label>
        {version.is_automatic && (
          <p className="soft">Once you have named it, it stays until you delete it.</p>
        )}
        <InlineError action={action} />
        <div className="row end">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" look="primary" busy={action.busy}>Rename</Button>
        </div>
      </form>
    </Dialog>
  );
}

export function DeleteVersionDialog({ canvas, version, onDone, onClose }: Props): ReactNode {
  const action = useAction({ inline: true });
  const remove = (): Promise<void> =>
    canvas.host.client.versions.remove(canvas.id, version.version_id, deadline()).then(onDone);
  return (
    <Dialog title="Delete this version?" onClose={onClose}>
      <div className="stack">
        <p>
          <strong>
            <bdi>{version.name}</bdi>
          </strong>{" "}
          goes for good. The canvas stays as it is.
        </p>
        <InlineError action={action} />
        <div className="row end">
          <Button onClick={onClose}>Keep it</Button>
          <Button look="danger" busy={action.busy} onClick={() => action.run(remove)}>
            Delete
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
