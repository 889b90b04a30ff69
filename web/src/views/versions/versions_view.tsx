import { type ReactNode, useState } from "react";
import { flushSync } from "react-dom";
import type { VersionSummary } from "../../../../shared/client/mod.ts";
import { deadline } from "../../base/coalesce.ts";
import { useStore } from "../../base/store.ts";
import { useLoad } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";
import { toast } from "../../ui/toasts.tsx";
import { FeaturePage } from "../common/feature_page.tsx";
import type { ViewProps } from "../common/view_props.ts";
import { CompareDialog } from "./compare_dialog.tsx";
import { NameForm } from "./name_form.tsx";
import { RestoreDialog } from "./restore_dialog.tsx";
import { type Restored, RestoredNotice } from "./restored_notice.tsx";
import { DeleteVersionDialog, RenameVersionDialog } from "./version_dialogs.tsx";
import { type Task, VersionList } from "./version_list.tsx";

export default function VersionsView({ canvas }: ViewProps): ReactNode {
  // The document is fetched anew whenever this tab or another has changed anything.
  const { doc } = useStore(canvas);
  const { value, error, reload } = useLoad(
    () => canvas.host.client.versions.list(canvas.id, deadline()),
    [doc],
  );
  const [open, setOpen] = useState<{ task: Task; version: VersionSummary }>();
  const [restored, setRestored] = useState<Restored>();
  const close = (): void => setOpen(undefined);

  function changed(): void {
    close();
    reload();
    canvas.host.announce();
  }

  /** For when the button that had the focus is about to go. */
  function startFromTop(notice: Restored | undefined): void {
    flushSync(() => {
      changed();
      setRestored(notice);
    });
    document.querySelector<HTMLElement>(".feature-page > header h2")?.focus();
  }

  function dialog(task: Task, version: VersionSummary): ReactNode {
    const props = { canvas, version, onClose: close };
    if (task === "compare") return <CompareDialog {...props} versions={value?.versions ?? []} />;
    if (task === "rename") return <RenameVersionDialog {...props} onDone={changed} />;
    if (task === "delete") {
      return <DeleteVersionDialog {...props} onDone={() => startFromTop(undefined)} />;
    }
    return (
      <RestoreDialog
        {...props}
        onRestored={(kept) => {
          startFromTop(kept ? { name: version.name, kept } : undefined);
          if (!kept) toast("The canvas is already as that version has it.");
        }}
      />
    );
  }

  return (
    <FeaturePage
      title="Versions"
      text="A version is the whole canvas at one moment: its answers, your notes and what you had approved."
    >
      {restored && (
        <RestoredNotice
          key={restored.kept.version_id}
          canvas={canvas}
          {...restored}
          onUndone={() => {
            startFromTop(undefined);
            toast("The canvas is back as it was.");
          }}
        />
      )}
      <NameForm canvas={canvas} onKept={changed} />
      {error ? <Failure error={error} retry={reload} /> : !value && <Waiting />}
      {value && (
        <VersionList
          versions={value.versions}
          start={(task, version) => setOpen({ task, version })}
        />
      )}
      {open && dialog(open.task, open.version)}
    </FeaturePage>
  );
}
