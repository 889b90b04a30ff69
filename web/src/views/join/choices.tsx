/** The canvases that an owner can show: those they have, and a new one. */
import { Eye } from "lucide-react";
import { type ReactNode, useState } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import type { DocumentSummary } from "../../../../shared/client/mod.ts";
import type { PublicDefinition } from "../../../../shared/definition/definition.ts";
import { privateName } from "../../../../shared/draft/privacy.ts";
import { Link } from "../../base/router.tsx";
import { canvasPath } from "../../session/addresses.ts";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { Time } from "../../ui/time.tsx";
import { PreviewDialog } from "../comments/preview_dialog.tsx";
import { hasPrivate } from "../comments/terms.tsx";
import { TypeChoice } from "../common/canvas_type.tsx";

export interface Choice {
  isChosen: boolean;
  showsPrivate: boolean;
}

interface ChoiceProps {
  definition: PublicDefinition;
  choice: Choice;
  onChange(choice: Choice): void;
}

function Tick({ choice, onChange, children }: ChoiceProps & { children: ReactNode }): ReactNode {
  return (
    <label className="tick">
      <input
        type="checkbox"
        checked={choice.isChosen}
        onChange={({ target }) => onChange({ isChosen: target.checked, showsPrivate: false })}
      />
      <span>{children}</span>
    </label>
  );
}

function PrivateTick({ definition, choice, onChange }: ChoiceProps): ReactNode {
  return hasPrivate(definition) && (
    <label className="tick">
      <input
        type="checkbox"
        checked={choice.showsPrivate}
        onChange={({ target }) => onChange({ ...choice, showsPrivate: target.checked })}
      />
      <span>
        Also show {privateName(definition)}{" "}
        {definition.sections.filter((section) => section.private).map(({ id, title, fields }) => (
          <small key={id}>
            “{title}” is a private section. It holds{" "}
            {joinWithAnd(fields.map(({ holds }) => holds))}.
          </small>
        ))}
      </span>
    </label>
  );
}

export function CanvasChoice(
  { doc, coach, ...props }: ChoiceProps & { doc: DocumentSummary; coach: string },
): ReactNode {
  const { client } = useBackend();
  const [isPreviewing, setPreviewing] = useState(false);
  const { definition, choice } = props;
  return (
    <div
      className="canvas-choice"
      role="group"
      aria-label={doc.title}
      data-chosen={choice.isChosen}
    >
      <Tick {...props}>
        <b>
          <bdi>{doc.title}</bdi>
        </b>{" "}
        <small>
          {definition.title} · changed <Time iso={doc.updated_at} />
        </small>
      </Tick>
      {choice.isChosen && (
        <div className="choice-options">
          <PrivateTick {...props} />
          <Button className="small" icon={Eye} onClick={() => setPreviewing(true)}>
            See what they will see
          </Button>
        </div>
      )}
      {isPreviewing && (
        <PreviewDialog
          coach={coach}
          definition={definition}
          load={() => client.coaches.preview(doc.doc_id, { shows_private: choice.showsPrivate })}
          onClose={() => setPreviewing(false)}
        />
      )}
    </div>
  );
}

export function AlreadyShown({ doc }: { doc: DocumentSummary }): ReactNode {
  return (
    <div className="canvas-choice row between" role="group" aria-label={doc.title}>
      <Link href={canvasPath(doc.doc_id, "comments")} dir="auto">{doc.title}</Link>
      <span className="tag human">
        <Eye />Already shown
      </span>
    </div>
  );
}

interface NewProps extends ChoiceProps {
  definitions: PublicDefinition[];
  /** The owner has nothing else to choose. */
  isOnly: boolean;
  onType(definition: PublicDefinition): void;
}

export function NewChoice({ definitions, isOnly, onType, ...props }: NewProps): ReactNode {
  return (
    <>
      {!isOnly && (
        <div className="canvas-choice" data-chosen={props.choice.isChosen}>
          <Tick {...props}>
            <b>Start a new canvas</b>
          </Tick>
        </div>
      )}
      {props.choice.isChosen && (
        <>
          <TypeChoice definitions={definitions} chosen={props.definition} onChoose={onType} />
          <PrivateTick {...props} />
        </>
      )}
    </>
  );
}
