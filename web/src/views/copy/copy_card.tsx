import { History, PenLine, RefreshCw, Sparkles, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import type { CopyPiece } from "../../../../shared/client/mod.ts";
import { sectionOf } from "../../../../shared/definition/definition.ts";
import { secondsText, secondsToSay } from "../../../../shared/definition/script.ts";
import { describe, isFull, isModelOut } from "../../base/problems.ts";
import { Link } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { sectionPath } from "../../session/addresses.ts";
import type { CopyDraft } from "../../session/copy_draft.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { CopyButton } from "../../ui/copy_button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { MakeRoom } from "../common/make_room.tsx";
import { Versions } from "../common/versions.tsx";
import { CopyHistory } from "./copy_history.tsx";

const AUTHORS = { template: "From a template", model: "Written by AI", user: "Edited by you" };

function sectionNames(canvas: OpenCanvas, fields: CopyPiece["changed_fields"]): string {
  const titles = fields.map(({ section_id }) => sectionOf(canvas.definition, section_id).title);
  return joinWithAnd([...new Set(titles)]);
}

function Problems({ canvas, draft, usesModel }: Props): ReactNode {
  const { piece, value: text, status, refusal, writeError, notice } = draft.state;
  const action = useAction();
  return (
    <>
      {writeError !== undefined && (
        <Notice
          tone="error"
          actions={isFull(writeError)
            ? <MakeRoom />
            : usesModel && isModelOut(writeError) && (
              <Button onClick={() => draft.write("worksheet")}>Use the template</Button>
            )}
        >
          {describe(writeError)}
        </Notice>
      )}
      {notice && <Notice live>{notice}</Notice>}
      {piece.out_of_date && (
        <Notice
          tone="warning"
          actions={
            <Button
              busy={action.busy}
              onClick={() => action.run(() => draft.markUpToDate())}
            >
              It still fits
            </Button>
          }
        >
          Out of date: {sectionNames(canvas, piece.changed_fields)} changed after this was written.
        </Notice>
      )}
      {piece.warnings.map((warning) => <Notice key={warning} tone="warning">{warning}</Notice>)}
      {status === "refused" && (
        <Notice
          tone="error"
          actions={
            <>
              {draft.awaitsRoom && <MakeRoom />}
              <Button onClick={() => draft.flush()}>Try again</Button>
              <Button onClick={() => draft.discard()}>Go back to the saved text</Button>
            </>
          }
        >
          Not saved: {refusal}
        </Notice>
      )}
      {status === "conflict" && (
        <>
          <Notice tone="error">This changed elsewhere while you were typing. Choose one.</Notice>
          <Versions mine={text} theirs={piece.text ?? ""} />
          <div className="row">
            <Button look="primary" onClick={() => draft.keepMine()}>Keep mine</Button>
            <Button onClick={() => draft.discard()}>Use the other</Button>
          </div>
        </>
      )}
    </>
  );
}

interface Props {
  canvas: OpenCanvas;
  draft: CopyDraft;
  usesModel: boolean;
}

export function CopyCard({ canvas, draft, usesModel }: Props): ReactNode {
  const { piece, value: text, status, writing } = useStore(draft);
  const [asking, setAsking] = useState(false);
  const [showsHistory, setShowsHistory] = useState(false);
  const action = useAction();
  const { title, written_by, missing_fields, replaced_edit } = piece;
  const [gap] = missing_fields;
  const isWritten = piece.text !== null;
  const isEdited = piece.edited || status !== "saved";

  function write(): void {
    setAsking(false);
    draft.write();
  }

  return (
    <section className="card copy-card" aria-label={title}>
      <header className="row between">
        <div>
          <div className="row">
            <h3>{title}</h3>
            {written_by && <span className="tag">{AUTHORS[isEdited ? "user" : written_by]}</span>}
            {piece.seconds !== null && (
              <span className="tag">About {secondsText(secondsToSay(text))}</span>
            )}
          </div>
          {piece.purpose && <p className="soft">{piece.purpose}</p>}
          {gap && (
            <p className="soft">
              First,{" "}
              <Link href={sectionPath(canvas.id, gap.section_id)}>
                fill in {sectionNames(canvas, [gap])}
              </Link>
              {missing_fields.some(({ section_id }) => section_id !== gap.section_id) &&
                " and the other gaps"}.
            </p>
          )}
        </div>
        <div className="row">
          <Button
            icon={isWritten ? RefreshCw : usesModel ? Sparkles : PenLine}
            busy={writing}
            disabled={missing_fields.length > 0}
            onClick={isEdited ? () => setAsking(true) : write}
          >
            {isWritten ? "Write again" : "Write it"}
          </Button>
          {isWritten && <CopyButton look="primary" text={text} />}
        </div>
      </header>
      <Problems canvas={canvas} draft={draft} usesModel={usesModel} />
      {isWritten && (
        <div className="copy-text" data-text={text}>
          <textarea
            aria-label={title}
            dir="auto"
            rows={1}
            value={text}
            readOnly={writing}
            onChange={({ target }) => draft.edit(target.value)}
            onBlur={() => draft.flush()}
          />
        </div>
      )}
      {piece.version > 1 && (
        <div className="row">
          <Button
            look="quiet"
            icon={History}
            disabled={writing}
            onClick={() => setShowsHistory(true)}
          >
            History
          </Button>
          {replaced_edit && replaced_edit !== text && (
            <Button
              icon={Undo2}
              busy={action.busy}
              disabled={writing}
              onClick={() => action.run(() => draft.restore(replaced_edit))}
            >
              Bring back my edit
            </Button>
          )}
        </div>
      )}
      {showsHistory && (
        <CopyHistory
          canvas={canvas}
          draft={draft}
          onClose={() => setShowsHistory(false)}
        />
      )}
      {asking && (
        <Dialog title="Write over your edit?" onClose={() => setAsking(false)}>
          <p>A new text takes its place. Your edit stays in History.</p>
          <div className="row end">
            <Button onClick={() => setAsking(false)}>Keep my edit</Button>
            <Button look="primary" onClick={write}>Write over it</Button>
          </div>
        </Dialog>
      )}
    </section>
  );
}
