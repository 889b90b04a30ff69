import { type ReactNode, useState } from "react";
import type { VersionSection, VersionSummary } from "../../../../shared/client/mod.ts";
import { deadline } from "../../base/coalesce.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { type Loading, useLoad } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";
import { sectionsNow } from "./canvas_versions.ts";
import { Comparison } from "./comparison.tsx";
import { changedOnly, pairUp } from "./differences.ts";

interface Props {
  canvas: OpenCanvas;
  versions: VersionSummary[];
  /** It starts as this one beside the canvas. */
  version: VersionSummary;
  onClose(): void;
}

/** No version's id is empty. */
const NOW = "";
const NOW_NAME = "The canvas now";

interface Side extends Pick<Loading<unknown>, "error" | "reload"> {
  id: string;
  name: string;
  sections?: VersionSection[];
  choose(id: string): void;
}

function useSide(canvas: OpenCanvas, first: string): Side {
  const [id, choose] = useState(first);
  const { value, error, reload } = useLoad(
    async () =>
      id === NOW ? undefined : await canvas.host.client.versions.get(canvas.id, id, deadline()),
    [id],
  );
  const loaded = value?.version_id === id ? value : undefined;
  const sections = id === NOW ? sectionsNow(canvas) : loaded?.sections;
  return { id, name: loaded?.name ?? NOW_NAME, sections, error, reload, choose };
}

/** Several versions may have one name. */
function optionText({ name, created_at }: VersionSummary, all: VersionSummary[]): string {
  if (all.filter((each) => each.name === name).length === 1) return name;
  const options = { dateStyle: "medium", timeStyle: "medium" } as const;
  return `${name} · ${new Date(created_at).toLocaleString(undefined, options)}`;
}

export function CompareDialog({ canvas, versions, version, onClose }: Props): ReactNode {
  const [left, right] = [useSide(canvas, version.version_id), useSide(canvas, NOW)];
  const [showsAll, setShowsAll] = useState(false);

  function body(): ReactNode {
    const failed = [left, right].find(({ error }) => error);
    if (failed) return <Failure error={failed.error} retry={failed.reload} />;
    if (!left.sections || !right.sections) return <Waiting />;
    const all = pairUp(canvas.definition, left.sections, right.sections);
    const changed = changedOnly(all);
    const count = changed.length === 1 ? "1 section differs" : `${changed.length} sections differ`;
    return (
      <>
        <div className="row between">
          <p role="status">{changed.length > 0 ? `${count}.` : "They say the same."}</p>
          <label className="row soft">
            <input
              type="checkbox"
              checked={showsAll}
              onChange={(event) => setShowsAll(event.target.checked)}
            />
            Show what is the same too
          </label>
        </div>
        <Comparison sections={showsAll ? all : changed} names={[left.name, right.name]} />
      </>
    );
  }

  return (
    <Dialog title="Compare versions" wide onClose={onClose}>
      <div className="compared-choices">
        {Object.entries({ From: left, To: right }).map(([label, { id, choose }]) => (
          <label key={label} className="field">
            {label}
            <select
              value={id}
              onChange={(event) =>
                choose(event.target.value)}
            >
              <option value={NOW}>{NOW_NAME}</option>
              {versions.map((each) => (
                <option key={each.version_id} value={each.version_id}>
                  {optionText(each, versions)}
                </option>
              ))}
            </select>
          </label>
        ))}
      </div>
      <div className="compared" role="group" aria-label="Differences" tabIndex={0}>{body()}</div>
    </Dialog>
  );
}
