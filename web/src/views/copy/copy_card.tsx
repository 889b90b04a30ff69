import { PenLine, RefreshCw, Sparkles } from "lucide-react";
import { type ReactNode, useState } from "react";
import { secondsText, secondsToSay } from "../../../../shared/definition/script.ts";
import { Link } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { sectionPath } from "../../session/addresses.ts";
import { shelfOf } from "../../session/copy_shelf.ts";
import { Button } from "../../ui/button.tsx";
import { CopyButton } from "../../ui/copy_button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { type PieceProps, TextNotices, WriteNotices } from "./copy_notices.tsx";
import { EarlierTexts } from "./earlier_texts.tsx";
import { headingId } from "./focus.ts";
import { DeletedPiece, OwnPieceForm, OwnPieceMenu } from "./own_piece.tsx";
import { sectionNames } from "./section_names.ts";
import { SteerBar } from "./steer_bar.tsx";

const AUTHORS = { template: "From a template", model: "Written by AI", user: "Edited by you" };

function Heading({ canvas, draft }: Omit<PieceProps, "usesModel">): ReactNode {
  const { piece, value: text, status } = draft.state;
  const { kind, title, purpose, written_by, missing_fields, missing_fields: [gap] } = piece;
  return (
    <div>
      <div className="row">
        <h3 id={headingId(kind)} tabIndex={-1} dir="auto">{title}</h3>
        {written_by && (
          <span className="tag">{AUTHORS[status === "saved" ? written_by : "user"]}</span>
        )}
        {piece.seconds !== null && (
          <span className="tag">About {secondsText(secondsToSay(text))}</span>
        )}
      </div>
      {purpose && <p className="soft" dir="auto">{purpose}</p>}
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
  );
}

function WriteButton({ draft, usesModel }: Omit<PieceProps, "canvas">): ReactNode {
  const { piece, status, writing, asked } = draft.state;
  const [asking, setAsking] = useState(false);
  const isWritten = piece.text !== null;

  function write(): void {
    setAsking(false);
    draft.write();
  }

  return (
    <>
      <Button
        icon={isWritten ? RefreshCw : usesModel ? Sparkles : PenLine}
        busy={writing && !asked}
        disabled={piece.missing_fields.length > 0 || Boolean(writing && asked)}
        onClick={piece.edited || status !== "saved" ? () => setAsking(true) : write}
      >
        {isWritten ? "Write again" : "Write it"}
      </Button>
      {asking && (
        <Dialog title="Write over your edit?" onClose={() => setAsking(false)}>
          <p>A new text takes its place. Your edit stays in History.</p>
          <div className="row end">
            <Button onClick={() => setAsking(false)}>Keep my edit</Button>
            <Button look="primary" onClick={write}>Write over it</Button>
          </div>
        </Dialog>
      )}
    </>
  );
}

export function CopyCard({ canvas, draft, usesModel }: PieceProps): ReactNode {
  const { piece, value: text, writing, asked, isGone } = useStore(draft);
  const shelf = shelfOf(canvas);
  if (isGone) return <DeletedPiece shelf={shelf} draft={draft} />;
  const isWritten = piece.text !== null;
  // Beside the button that was pressed: a long text may have the other end off the screen.
  const outcome = <WriteNotices draft={draft} usesModel={usesModel} />;

  return (
    <section className="card copy-card" aria-label={piece.title}>
      <header className="row between">
        <Heading canvas={canvas} draft={draft} />
        <div className="row">
          {(usesModel || !piece.is_own) && <WriteButton draft={draft} usesModel={usesModel} />}
          {isWritten && <CopyButton look="primary" text={text} />}
          {piece.is_own && <OwnPieceMenu shelf={shelf} draft={draft} />}
        </div>
      </header>
      {piece.is_own && <OwnPieceForm shelf={shelf} draft={draft} />}
      {!asked && outcome}
      <TextNotices canvas={canvas} draft={draft} />
      {(isWritten || piece.is_own) && (
        <div className="copy-text" data-text={text} aria-busy={writing}>
          <textarea
            aria-label={piece.title}
            dir="auto"
            rows={1}
            placeholder={isWritten ? undefined : writing ? "Writing…" : "Write it here."}
            value={text}
            readOnly={writing}
            onChange={({ target }) =>
              draft.edit(target.value)}
            onBlur={() =>
              draft.flush()}
          />
        </div>
      )}
      {isWritten && usesModel && <SteerBar draft={draft} />}
      {asked && outcome}
      {piece.version > 1 && <EarlierTexts canvas={canvas} draft={draft} />}
    </section>
  );
}
