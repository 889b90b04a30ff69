import type { ReactNode } from "react";
import type { VersionSummary } from "../../../../shared/client/mod.ts";
import { VERSION_NAME_CHARACTERS } from "../../../../shared/contract/version_limits.ts";
import { deadline } from "../../base/coalesce.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { ConfirmDialog, FormDialog } from "../../ui/action_dialogs.tsx";

interface Props {
  canvas: OpenCanvas;
  version: VersionSummary;
  onDone(): void;
  onClose(): void;
}

export function RenameVersionDialog({ canvas, version, onDone, onClose }: Props): ReactNode {
  const rename = (name: string): Promise<void> =>
    canvas.host.client.versions.rename(canvas.id, version.version_id, name, deadline()).then(
      onDone,
    );
  return (
    <FormDialog
      title="Rename this version"
      submitLabel="Rename"
      onSubmit={(values) => rename(String(values.get("version")))}
      onClose={onClose}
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
    </FormDialog>
  );
}

export function DeleteVersionDialog({ canvas, version, onDone, onClose }: Props): ReactNode {
  const remove = (): Promise<void> =>
    canvas.host.client.versions.remove(canvas.id, version.version_id, deadline()).then(onDone);
  return (
    <ConfirmDialog title="Delete this version?" onConfirm={remove} onClose={onClose}>
      <p>
        <strong>
          <bdi>{version.name}</bdi>
        </strong>{" "}
        goes for good. The canvas stays as it is.
      </p>
    </ConfirmDialog>
  );
}
