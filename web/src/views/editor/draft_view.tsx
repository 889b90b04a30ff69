import { ClipboardList, History, MessageCircle } from "lucide-react";
import { type ReactNode, useState } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import { payloads } from "../../../../shared/client/mod.ts";
import { sectionOf } from "../../../../shared/definition/definition.ts";
import { valueText } from "../../../../shared/definition/values.ts";
import { navigate } from "../../base/router.tsx";
import { sectionPath } from "../../session/addresses.ts";
import { lastReply } from "../../session/transcript.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { CommentsLead } from "../comments/comments_lead.tsx";
import { PrivateTag } from "../comments/private_tag.tsx";
import { SectionComments } from "../comments/section_comments.tsx";
import { FiguresToCheck } from "../common/figures.tsx";
import { decide, SuggestionCard } from "../common/suggestion_card.tsx";
import type { ViewProps } from "../common/view_props.ts";
import { BeingWritten } from "./being_written.tsx";
import { DraftEditor } from "./draft_editor.tsx";
import { DraftProblems } from "./draft_problems.tsx";
import { SectionHistory } from "./section_history.tsx";
import { SectionList, standingOf } from "./section_list.tsx";

function SectionPane({ canvas, say, quote, usesModel, sectionId }: ViewProps): ReactNode {
  const [showsHistory, setShowsHistory] = useState(false);
  const stored = canvas.section(sectionId);
  const draft = canvas.drafts.get(sectionId);
  if (!stored || !draft) return null;
  const { section } = draft;
  const asking = lastReply(canvas.conversation.state.messages)?.custom_data.asking;
  const askingHere = asking?.kind !== "nothing" && asking?.section_id === sectionId;
  const { name, tone } = standingOf(stored, draft.state.status);
  const sources = stored.changed_sources.map((id) => sectionOf(canvas.definition, id).title);
  const { here = [], elsewhere = [] } = Object.groupBy(
    canvas.provisional(),
    ({ section_id }) => section_id === sectionId ? "here" : "elsewhere",
  );
  return (
    <div className="section-pane">
      <header className="section-head">
        <div className="row">
          <h2>{section.title}</h2>
          <span className={`tag ${tone}`}>
            {name}
            {tone === "done" && stored.score !== null && ` · ${stored.score}/5`}
          </span>
          {section.private && <PrivateTag canvas={canvas} />}
        </div>
        <p className="soft">{section.opening}</p>
        {!askingHere && (
          <Button
            icon={usesModel ? MessageCircle : ClipboardList}
            disabled={!canvas.conversation.canSend}
            onClick={() => say(payloads.goTo(sectionId), `Go to ${section.title}`, sectionId)}
          >
            {`Work on this in the ${usesModel ? "chat" : "form"}`}
          </Button>
        )}
      </header>
      {sources.length > 0 && (
        <Notice tone="warning">
          This builds on {joinWithAnd(sources)}, which changed after you approved it.
        </Notice>
      )}
      <DraftProblems draft={draft} />
      {stored.suggestions.map((suggestion) => (
        <SuggestionCard
          key={suggestion.id}
          section={section}
          fields={stored.fields}
          suggestion={suggestion}
          onDecide={(decision) => decide(canvas, sectionId, suggestion.id, decision)}
        />
      ))}
      <CommentsLead canvas={canvas} sectionId={sectionId} />
      <DraftEditor
        draft={draft}
        fields={canvas.fields()}
        asking={askingHere && asking.kind === "field" ? asking.field_id : undefined}
        marks={stored.to_check}
        provisional={Object.fromEntries(here.map((text) => [text.field_id, valueText(text.value)]))}
        onAsk={usesModel ? quote : undefined}
        // Named in the address, the section stays put while the chat moves on.
        onFocus={() => navigate(sectionPath(canvas.id, sectionId), { replace: true })}
      >
        <Button
          look="quiet"
          icon={History}
          className="shrinks"
          onClick={() => setShowsHistory(true)}
        >
          History
        </Button>
      </DraftEditor>
      <FiguresToCheck
        canvas={canvas}
        section={section}
        marks={stored.to_check}
      />
      <SectionComments canvas={canvas} usesModel={usesModel} say={say} sectionId={sectionId} />
      <BeingWritten definition={canvas.definition} fields={elsewhere} />
      {showsHistory && (
        <SectionHistory
          canvas={canvas}
          section={section}
          onClose={() => setShowsHistory(false)}
        />
      )}
    </div>
  );
}

export default function DraftView(props: ViewProps): ReactNode {
  const { canvas, sectionId } = props;
  const reply = lastReply(canvas.conversation.state.messages)?.custom_data;
  const discussed = reply?.asking.kind === "nothing" ? undefined : reply?.section.id;
  return (
    <div className="draft-view">
      <SectionList canvas={canvas} shown={sectionId} discussed={discussed} />
      <div className="scroller" key={sectionId} tabIndex={-1}>
        <SectionPane {...props} />
      </div>
    </div>
  );
}
