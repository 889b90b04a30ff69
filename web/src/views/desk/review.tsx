import { type ReactNode, useEffect, useState } from "react";
import type { DeskRow } from "../../../../shared/client/mod.ts";
import { findSection } from "../../../../shared/definition/definition.ts";
import { useStore } from "../../base/store.ts";
import { deskPath } from "../../session/addresses.ts";
import { useBackend } from "../../session/backend.ts";
import { liveCanvas } from "../../session/desk/sources.ts";
import { threadPart, typingStart } from "../../session/desk/typing_keys.ts";
import { useLoad } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";
import { AccessEnded } from "./access_ended.tsx";
import type { Coach } from "./coach.ts";
import { BackLink, Frame, OutOfDate } from "./frame.tsx";
import { Outline } from "./outline.tsx";
import { ReviewHead } from "./review_head.tsx";
import { ReviewSection } from "./review_section.tsx";
import { Stranded, Unstored } from "./stranded.tsx";

interface Props {
  coach: Coach;
  groupId: string;
  accessId: string;
  /** The desk, for the clients before and after this one. */
  rows: DeskRow[];
  onEnded(): Promise<void>;
}

/** One client's canvas, to read and comment on. */
export function Review({ coach, groupId, accessId, rows, onEnded }: Props): ReactNode {
  const { definitions } = useBackend();
  const [live] = useState(() => liveCanvas(coach.client.groups, accessId));
  const { value: canvas, error, isGone } = useStore(live);
  const types = useLoad(() => definitions.list(), []);
  useEffect(() => live.watch(), [live]);
  useEffect(() =>
    coach.hints.onDesk((change) => {
      if (!change || change.access_id === accessId) live.hint();
    }), [live]);
  useEffect(() => () => coach.drafts.release(), [coach]);
  useEffect(() => void (isGone && onEnded()), [isGone]);

  const start = typingStart(coach.userId, groupId, accessId);
  if (isGone) return <AccessEnded coach={coach} groupId={groupId} start={start} />;
  if (!canvas || !types.value) {
    const failure = canvas ? types.error : error;
    return (
      <Frame>
        <BackLink href={deskPath(groupId)}>Back to the desk</BackLink>
        {failure
          ? <Failure error={failure} retry={canvas ? types.reload : live.refresh} />
          : <Waiting />}
      </Frame>
    );
  }

  const definition = types.value.find(({ id }) => id === canvas.agent_id);
  const reviewing = { coach, canvas, live, start };
  const present = [
    ...canvas.sections.flatMap(({ section_id, fields }) =>
      Object.keys(fields ?? {}).map((id) => `${section_id}.${id}`)
    ),
    ...canvas.comments.map(({ comment_id }) => threadPart(comment_id)),
  ];
  return (
    <Frame title={canvas.name} className="desk-review">
      <ReviewHead {...reviewing} kind={definition?.title} rows={rows} onEnded={onEnded} />
      <Outline canvas={canvas} />
      <div className="stack">
        <OutOfDate error={error} retry={live.refresh} />
        <Stranded start={start} present={present} />
        <Unstored drafts={coach.drafts} start={start} present={present} />
        {canvas.sections.map((section) => (
          <ReviewSection
            key={section.section_id}
            reviewing={reviewing}
            section={section}
            definition={definition && findSection(definition, section.section_id)}
          />
        ))}
      </div>
    </Frame>
  );
}
