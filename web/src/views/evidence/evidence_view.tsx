import { Users } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import type { EvidenceResponse } from "../../../../shared/client/mod.ts";
import { describe } from "../../base/problems.ts";
import { useStore } from "../../base/store.ts";
import { transcriptReaderOf } from "../../session/transcript_reader.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Empty, Failure, Waiting } from "../../ui/states.tsx";
import { FeaturePage } from "../common/feature_page.tsx";
import type { ViewProps } from "../common/view_props.ts";
import { LinkPanel } from "../customer/link_panel.tsx";
import { Remarks } from "../import/remarks.tsx";
import { EntryDialog } from "./entry_dialog.tsx";
import { EntryList } from "./entry_list.tsx";
import { Overview } from "./overview.tsx";
import { Picture } from "./picture.tsx";
import { ProposedEntries } from "./proposed_entries.tsx";
import { ProposedRevision } from "./proposed_revision.tsx";
import { ReadingNews, TranscriptCard } from "./transcript_card.tsx";
import { UnsavedEntries } from "./unsaved_entries.tsx";
import { useEvidence, useParts } from "./use_evidence.ts";

function Loaded(props: ViewProps & { evidence: EvidenceResponse }): ReactNode {
  const { canvas, usesModel, evidence: { entries, picture } } = props;
  const parts = useParts(canvas);
  const { remarks, entryIds } = useStore(transcriptReaderOf(canvas));
  const { proposed = [], answers = [], conversations = [] } = Object.groupBy(
    entries,
    ({ is_proposed, origin }) =>
      is_proposed ? "proposed" : origin === "link" ? "answers" : "conversations",
  );
  const list = { canvas, parts };
  return (
    <>
      <ReadingNews canvas={canvas} />
      <ProposedEntries {...list} entries={proposed}>
        {proposed.some(({ entry_id }) => entryIds.includes(entry_id)) && (
          <Remarks title="About this reading" remarks={remarks} />
        )}
      </ProposedEntries>
      <ProposedRevision canvas={canvas} />
      <Overview {...props} parts={parts} />
      {picture.people > 0 && <Picture canvas={canvas} picture={picture} />}
      <LinkPanel canvas={canvas} />
      <TranscriptCard canvas={canvas} usesModel={usesModel} />
      <EntryList {...list} title="Answers from the link" unit="answer" entries={answers} />
      <EntryList {...list} title="Conversations" unit="conversation" entries={conversations} />
    </>
  );
}

function Evidence(props: ViewProps): ReactNode {
  const { canvas } = props;
  const { evidence, error } = useEvidence(canvas);
  const parts = useParts(canvas);
  const retry = (): Promise<void> => canvas.evidence.refresh();

  // The counts are for the wording as it is, so new wording needs new counts.
  const wording = JSON.stringify(parts.map((part) => part.wording));
  const counted = useRef(wording);
  useEffect(() => {
    if (counted.current !== wording) canvas.evidence.refresh();
    counted.current = wording;
  }, [canvas, wording]);
  useEffect(() => void canvas.flush(), [canvas]);

  return (
    <FeaturePage
      title="What customers said"
      text="A canvas is a guess until customers have answered. Each answer stays with the wording that they were shown."
    >
      <UnsavedEntries canvas={canvas} />
      {evidence && Boolean(error) && (
        <Notice tone="warning" live actions={<Button onClick={retry}>Try again</Button>}>
          This may be out of date. {describe(error)}
        </Notice>
      )}
      {evidence
        ? <Loaded {...props} evidence={evidence} />
        : error
        ? <Failure error={error} retry={retry} />
        : <Waiting />}
      <EntryDialog canvas={canvas} parts={parts} />
    </FeaturePage>
  );
}

export default function EvidenceView(props: ViewProps): ReactNode {
  const { title, tested } = props.canvas.definition;
  if (tested) return <Evidence {...props} />;
  return (
    <Empty
      icon={Users}
      title="Nothing to test"
      text={`A ${title} has no parts to try on customers.`}
    />
  );
}
