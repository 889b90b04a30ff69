import { type ReactNode, useMemo, useRef, useState } from "react";
import type { KeptSource } from "../../../../shared/client/mod.ts";
import { describe } from "../../base/problems.ts";
import { keptSourcesOf } from "../../session/kept_sources.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, InlineError } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { joinQuotations } from "../common/quotations.ts";
import { Remarks } from "./remarks.tsx";
import { SourceRow } from "./source_row.tsx";

export function Unplaced(
  { notes, sources }: { notes: string[]; sources: KeptSource[] },
): ReactNode {
  const joined = useMemo(() => joinQuotations(notes, sources.map(({ text }) => text).join("\n")), [
    notes,
    sources,
  ]);
  return notes.length > 0 && (
    <div className="unplaced">
      <p className="label">Also in your sources. Ask the coach to work any of it in</p>
      <ul>{joined.map((note, at) => <li key={at} dir="auto">{note}</li>)}</ul>
    </div>
  );
}

interface Props {
  canvas: OpenCanvas;
  usesModel: boolean;
}

export function KeptList({ canvas, usesModel }: Props): ReactNode {
  const kept = keptSourcesOf(canvas);
  const { sources, error } = kept.state;
  const [leaving, setLeaving] = useState<KeptSource>();
  const action = useAction({ inline: true });
  const list = useRef<HTMLElement>(null);
  const close = (): void => setLeaving(undefined);

  async function remove({ source_id }: KeptSource): Promise<void> {
    const page = list.current?.closest<HTMLElement>(".feature-page");
    await kept.remove(source_id);
    close();
    // The dialog would hand the focus back to a button that has gone.
    requestAnimationFrame(() =>
      page?.querySelector<HTMLElement>("h2")?.focus({ preventScroll: true })
    );
  }

  if (sources.length === 0) {
    return error !== undefined && (
      <Notice
        tone="warning"
        actions={<Button onClick={() => kept.refresh()}>Load them</Button>}
      >
        The sources that this canvas keeps didn't load. {describe(error)}
      </Notice>
    );
  }
  return (
    <section className="card" aria-label="Kept sources" ref={list}>
      <header>
        <h3>Kept with this canvas</h3>
        <p className="soft">
          {usesModel ? "The coach reads these." : "They are beside the form, to copy from."}{" "}
          No shared page has them.
        </p>
      </header>
      <ul className="source-rows">
        {sources.map((source) => (
          <SourceRow
            key={source.source_id}
            source={source}
            notes={<Remarks title="What was not used" remarks={source.remarks} isFolded />}
            onRemove={() => setLeaving(source)}
          >
            <Unplaced notes={source.unplaced} sources={sources} />
            <div className="field">
              <textarea
                aria-label={`Text of ${source.name}`}
                dir="auto"
                rows={10}
                readOnly
                value={source.text}
              />
            </div>
          </SourceRow>
        ))}
      </ul>
      {leaving && (
        <Dialog title="Remove this source?" onClose={close}>
          <p>
            The text of <b dir="auto">{leaving.name}</b>{" "}
            is erased. Answers and suggestions that came from it stay.
          </p>
          <InlineError action={action} />
          <div className="row end">
            <Button onClick={close}>Keep it</Button>
            <Button
              look="danger"
              busy={action.busy}
              onClick={() => action.run(() => remove(leaving))}
            >
              Remove
            </Button>
          </div>
        </Dialog>
      )}
    </section>
  );
}
