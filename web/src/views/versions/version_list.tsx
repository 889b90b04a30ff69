import { Columns2, Ellipsis, History, Pencil, RotateCcw, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { VersionSummary } from "../../../../shared/client/mod.ts";
import { VERSION_ROOM } from "../../../../shared/contract/version_limits.ts";
import { Button } from "../../ui/button.tsx";
import { Menu } from "../../ui/menu.tsx";
import { Empty } from "../../ui/states.tsx";
import { Time } from "../../ui/time.tsx";

export type Task = "compare" | "restore" | "rename" | "delete";

function Row({ version, start }: { version: VersionSummary; start(task: Task): void }): ReactNode {
  const { name, created_at, progress, is_automatic, is_current } = version;
  return (
    <li>
      <div>
        <h4>
          <bdi>{name}</bdi>
        </h4>
        <p className="row soft">
          <span>
            Kept <Time iso={created_at} /> · {progress.done} of {progress.total} done
          </span>
          {is_automatic && <span className="tag">Automatic</span>}
          {is_current && <span className="tag done">Same as now</span>}
        </p>
      </div>
      <div className="row">
        <Button icon={Columns2} onClick={() => start("compare")}>Compare</Button>
        <Button icon={RotateCcw} disabled={is_current} onClick={() => start("restore")}>
          Restore
        </Button>
        <Menu
          look="quiet"
          icon={Ellipsis}
          label={`More for ${name}`}
          items={[
            { label: "Rename", icon: Pencil, onSelect: () => start("rename") },
            { label: "Delete", icon: Trash2, onSelect: () => start("delete") },
          ]}
        />
      </div>
    </li>
  );
}

export function VersionList(
  { versions, start }: {
    versions: VersionSummary[];
    start(task: Task, version: VersionSummary): void;
  },
): ReactNode {
  if (versions.length === 0) {
    const text = "Keep one before a big change. You can then compare the two, or go back.";
    return (
      <div className="card">
        <Empty icon={History} title="No versions yet" text={text} />
      </div>
    );
  }
  return (
    <section className="card list-card version-list" aria-label="Kept versions">
      <header>
        <h3>Kept versions</h3>
        <p className="soft">
          You have {versions.length} of the {VERSION_ROOM.versions} that a canvas can keep.
          {versions.some(({ is_automatic }) => is_automatic) &&
            " Automatic ones give way when room is short, unless you rename them."}
        </p>
      </header>
      <ul>
        {versions.map((version) => (
          <Row
            key={version.version_id}
            version={version}
            start={(task) => start(task, version)}
          />
        ))}
      </ul>
    </section>
  );
}
