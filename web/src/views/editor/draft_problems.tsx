/** What stands between a draft and being saved whole. */
import type { ReactNode } from "react";
import { fieldOf } from "../../../../shared/definition/definition.ts";
import { type Part, readDraft, writeField } from "../../../../shared/draft/fields.ts";
import { nodeText } from "../../../../shared/draft/tiptap.ts";
import { useStore } from "../../base/store.ts";
import { keyedParts } from "../../session/merge.ts";
import type { SectionDraft } from "../../session/section_draft.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { MakeRoom } from "../common/make_room.tsx";
import { Versions } from "../common/versions.tsx";

function textOf(part?: Part): string {
  return part?.blocks.map(nodeText).join("\n").trim() ?? "";
}

function Conflict({ draft, conflict }: { draft: SectionDraft; conflict: string }): ReactNode {
  const { value, base } = draft.state;
  const [mine, theirs] = [value, base.value]
    .map((document) => keyedParts(draft.section, document).get(conflict));
  const heading = (mine ?? theirs)?.heading;
  const label = heading ? nodeText(heading) : "The opening note";
  return (
    <div className="card conflict" role="group" aria-label={`Conflict in ${label}`}>
      <div role="alert">
        <h3>{label} changed while you were typing</h3>
        <p className="soft">Both texts are safe. This section saves again once you choose.</p>
      </div>
      <Versions mine={textOf(mine)} theirs={textOf(theirs)} />
      <div className="row">
        <Button look="primary" onClick={() => draft.resolve(conflict, "mine")}>Keep mine</Button>
        <Button onClick={() => draft.resolve(conflict, "theirs")}>Use the other</Button>
        <Button onClick={() => draft.resolve(conflict, "both")}>Keep both</Button>
      </div>
    </div>
  );
}

export function DraftProblems({ draft }: { draft: SectionDraft }): ReactNode {
  const { value: content, conflicts, status, refusal } = useStore(draft);
  const { section } = draft;
  const missing = readDraft(section, content).missingHeadings.map((id) => fieldOf(section, id));

  function putBack(): void {
    draft.edit(missing.reduce((whole, field) => writeField(section, whole, field, ""), content));
  }

  return (
    <>
      {conflicts.map((conflict) => <Conflict key={conflict} draft={draft} conflict={conflict} />)}
      {status === "refused" && (
        <Notice
          tone="error"
          actions={
            <>
              {draft.awaitsRoom && <MakeRoom />}
              <Button onClick={() => draft.flush()}>Try again</Button>
            </>
          }
        >
          Not saved: {refusal} Your text is still here.
        </Notice>
      )}
      {missing.length > 0 && (
        <Notice tone="warning" actions={<Button onClick={putBack}>Put it back</Button>}>
          This draft has no heading for {missing.map(({ label }) =>
            label
          ).join(", ")}.
        </Notice>
      )}
    </>
  );
}
