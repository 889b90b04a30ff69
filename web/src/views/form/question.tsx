import { ArrowRight, Plus } from "lucide-react";
import { type ReactNode, useId, useRef, useState } from "react";
import { LIMITS } from "../../../../shared/base/limits.ts";
import { countCharacters } from "../../../../shared/base/text/clean.ts";
import { payloads } from "../../../../shared/client/mod.ts";
import { type FieldDefinition, sectionOf } from "../../../../shared/definition/definition.ts";
import { keyOf, type PlaceId } from "../../../../shared/definition/places.ts";
import { fillTemplate } from "../../../../shared/definition/template.ts";
import { isFilled } from "../../../../shared/definition/values.ts";
import { openedBy, questionsOf, shownWith } from "../../session/form_position.ts";
import type { GuidedForm } from "../../session/guided_form.ts";
import { lastSent } from "../../session/transcript.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Answer } from "./answer.tsx";
import { BackButton } from "./back_button.tsx";
import { Examples } from "./examples.tsx";
import { Suggestions } from "./suggestions.tsx";

/** Why the answer cannot be saved as it stands. */
function obstacleTo(form: GuidedForm, section: string, asked: FieldDefinition): string | undefined {
  const changes = form.inputs.changesAt({ section, field: asked.id });
  const excess = countCharacters(payloads.fill(section, changes)) - LIMITS.message_characters;
  if (excess > 0) {
    return `That is about ${excess.toLocaleString("en")} characters too long to save.`;
  }
  const drafted = form.inputs.fields()[section][asked.id];
  if (isFilled(changes[asked.id] ?? drafted)) return undefined;
  if (asked.optional && Object.keys(changes).length > 0) return undefined;
  if (isFilled(drafted)) return "The canvas needs this one, so it can't be left empty.";
  return asked.optional ? "Type an answer, or choose Skip." : "Type an answer, or Skip it for now.";
}

/** What the check found in this field, if that is why it is open. */
function findingAt({ canvas, queue }: GuidedForm, place: PlaceId): string | undefined {
  const { turn, messages } = canvas.conversation.state;
  const opened = openedBy(turn?.sent.message ?? lastSent(messages)?.custom_data.payload);
  const isHere = opened?.section === place.section && opened.field === place.field;
  return isHere && queue.state.steps.length === 0 ? opened.finding : undefined;
}

interface Props {
  form: GuidedForm;
  place: PlaceId;
  /** Shown between the question and its input. */
  children: ReactNode;
}

export function Question({ form, place, children }: Props): ReactNode {
  const id = useId();
  const [showsExamples, setShowsExamples] = useState(false);
  const [unfolded, setUnfolded] = useState<string>();
  // The typing that was refused. The refusal goes as soon as that changes.
  const [refused, setRefused] = useState<object>();
  const screen = useRef<HTMLFormElement>(null);
  const visited = useRef(new Set<EventTarget>());
  const section = sectionOf(form.canvas.definition, place.section);
  const shown = shownWith(section, place.field);
  const [asked, ...companions] = shown;
  const here = { section: section.id, field: asked.id };
  const fields = form.inputs.fields();
  const obstacle = refused === form.inputs.typing.state && obstacleTo(form, section.id, asked);
  const finding = findingAt(form, place);
  // What follows the question mark is guidance, and too long for a heading.
  const [question, ...guidance] = asked.question.split(/(?<=\?) (?![^{]*\})/)
    .map((part) => fillTemplate(part, fields));

  function save(): void {
    if (obstacleTo(form, section.id, asked)) setRefused(form.inputs.typing.state);
    else form.save(here);
  }

  /** Enter stops once in an empty box beside the answer, which would otherwise never be reached. */
  function enter(): void {
    const unseen = companions
      .map((field) => screen.current?.querySelector<HTMLInputElement>(`[data-input="${field.id}"]`))
      .find((box) => box?.value === "" && !visited.current.has(box));
    if (unseen && !obstacleTo(form, section.id, asked)) unseen.focus();
    else save();
  }

  function answer(field: FieldDefinition, describedBy?: string): ReactNode {
    const isFirst = field.id === (unfolded ?? place.field);
    return (
      <Answer
        {...{ form, section: section.id, field, isFirst, describedBy }}
        onEnter={enter}
      />
    );
  }

  /** One that is no name is seldom wanted, and changes more than it seems to, so it starts folded. */
  function companion(field: FieldDefinition): ReactNode {
    if (field.names) return answer(field);
    const isOpen = !field.optional || [place.field, unfolded].includes(field.id) ||
      isFilled(fields[section.id][field.id]) ||
      form.inputs.typing.state[keyOf({ section: section.id, field: field.id })];
    if (!isOpen) {
      return (
        <Button
          look="quiet"
          className="small"
          icon={Plus}
          onClick={() => setUnfolded(field.id)}
        >
          {field.label} (optional)
        </Button>
      );
    }
    return (
      <>
        {answer(field, `${id}-${field.id}`)}
        <p className="soft" id={`${id}-${field.id}`}>
          {fillTemplate(field.question, fields)} {field.why}
        </p>
      </>
    );
  }

  return (
    <form
      className="form-screen"
      aria-labelledby={`${id}-question`}
      noValidate
      ref={screen}
      onFocus={({ target }) => visited.current.add(target)}
      onSubmit={(event) => {
        event.preventDefault();
        save();
      }}
    >
      <div className="form-asking">
        {asked === questionsOf(section)[0] && <p className="opening">{section.opening}</p>}
        <h3 id={`${id}-question`}>{question}</h3>
        <p className="soft" id={`${id}-why`}>{[...guidance, asked.why].join(" ")}</p>
      </div>
      {finding && (
        <Notice live tone="warning">
          <b>From the check:</b> <span dir="auto">{finding}</span>
        </Notice>
      )}
      {children}
      <Suggestions form={form} section={section} fields={shown} />
      {answer(asked, `${id}-why`)}
      {companions.map((field) => <div key={field.id} className="companion">{companion(field)}
      </div>)}
      {obstacle && <p className="inline-error" role="alert">{obstacle}</p>}
      <div className="form-actions">
        <Button type="submit" look="primary">
          Next <ArrowRight />
        </Button>
        <Button look="quiet" onClick={() => form.skip(here)}>Skip</Button>
        <Button
          look="quiet"
          aria-expanded={showsExamples}
          aria-controls={`${id}-examples`}
          disabled={asked.examples.length < 2}
          onClick={() => setShowsExamples(!showsExamples)}
        >
          Examples
        </Button>
        <BackButton form={form} />
      </div>
      <Examples id={`${id}-examples`} field={asked} showsAll={showsExamples} />
      <p className="form-keys">
        {asked.items
          ? "Enter starts the next row. In an empty row, it saves the list."
          : companions.some(({ names }) => names)
          ? "Enter goes to the empty box, and then saves."
          : `Enter saves and goes on.${asked.names ? "" : " Shift+Enter starts a new line."}`}
      </p>
    </form>
  );
}
