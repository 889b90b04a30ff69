import type { CSSProperties, ReactNode } from "react";
import {
  fieldOf,
  type PublicDefinition,
  sectionOf,
} from "../../../../shared/definition/definition.ts";
import { headsPage } from "../../../../shared/definition/page.ts";
import { keyOf } from "../../../../shared/definition/places.ts";
import type { PageBlock } from "../../../../shared/definition/schema/page.ts";
import { shownAsLabel, shownOnPage } from "../../../../shared/definition/shown.ts";
import { type CanvasFields, isFilled, valueText } from "../../../../shared/definition/values.ts";
import { following } from "../../../../shared/definition/wording.ts";
import { Answer, type Mark } from "./answer.tsx";
import type { Speech } from "./speech.ts";

/** What every block of a page is drawn from. */
export interface Source {
  definition: PublicDefinition;
  fields: CanvasFields;
  speech: Speech;
  /** Wraps each block's title, to make it a link to its section. */
  linkTo?(sectionId: string, title: string): ReactNode;
  /** Sections that show text which the model is still writing. */
  provisional?: string[];
  /** The answers that are only proposed, by their place's key. */
  marks?: Record<string, Mark>;
}

/** How a block is drawn, which follows from where the layout puts it. */
export interface Setting {
  style: "box" | "banner" | "card" | "column" | "bank" | "bridge" | "stop" | "goal" | "beat";
  /** For a block that chooses none. */
  tone: NonNullable<PageBlock["tone"]> | "deep";
  emblem?: ReactNode;
  /** Its turn where a narrow page sets its group in one column. */
  turn?: number;
  /** Its part of the width, from 0 to 1, where a tight print sets it beside one other. */
  share?: number;
}

interface Props extends Setting {
  block: PageBlock;
  source: Source;
}

function textOf({ block, source }: Props, fieldId: string): string {
  const value = source.fields[block.section]?.[fieldId];
  const field = fieldOf(sectionOf(source.definition, block.section), fieldId);
  return isFilled(value) ? shownOnPage(block, field, valueText(value)) : "";
}

function markOf({ block, source }: Props, field: string): Mark | undefined {
  return source.marks?.[keyOf({ section: block.section, field })];
}

/** Says in words what the marks on a block's answers say by their look. */
function markLabel(props: Props): string {
  const marks = props.block.fields.filter((id) => textOf(props, id)).map((id) => markOf(props, id));
  if (!marks.includes("guess")) return "Suggested";
  return marks.every((mark) => mark === "guess") ? "Coach's guess" : "Partly a guess";
}

/** A title and a block's edges take about as much room as so many characters. */
const FRAME_CHARACTERS = 60;
/** A longer block may run over the end of a printed page. */
const UNBROKEN_CHARACTERS = 1000;

/** Roughly how much room a block needs, in characters. */
export function sizeOf({ section, fields }: PageBlock, source: Source): number {
  const lengths = fields.map((id) => valueText(source.fields[section]?.[id] ?? "").length);
  return lengths.reduce((sum, length) => sum + length, FRAME_CHARACTERS);
}

/** The answers under the headline. One that is alone there needs no label. */
function answersOf(props: Props, headline?: string): { label: string; node: ReactNode }[] {
  const { block, source } = props;
  const ids = block.spoken ? [] : block.fields.filter((id) => id !== headline);
  return ids.filter((id) => textOf(props, id)).map((id) => {
    const field = fieldOf(sectionOf(source.definition, block.section), id);
    const lead = block.labels?.[id];
    const label = lead ?? (ids.length === 1 || headsPage(props) ? "" : field.label);
    const text = lead ? following(lead, textOf(props, id)) : textOf(props, id);
    return {
      label,
      node: (
        <Answer
          key={id}
          field={field}
          text={text}
          label={shownAsLabel(label)}
          bullet={block.bullet}
          mark={markOf(props, id)}
        />
      ),
    };
  });
}

export function Block(props: Props): ReactNode {
  const { block, source, style, emblem, turn, share } = props;
  const { definition, linkTo = (_id, title) => title } = source;
  const headline = block.headline ??
    (headsPage(props) && !block.spoken ? block.fields[0] : undefined);
  const { text: spoken, cue } = source.speech.get(block) ?? {};
  const answers = answersOf(props, headline);
  const headlineText = headline && textOf(props, headline);
  const isEmpty = !headlineText && !spoken && answers.length === 0;
  const section = sectionOf(definition, block.section);
  const isSkipped = isEmpty && block.fields.every((id) => fieldOf(section, id).optional);
  if (isSkipped && style === "box") return null;
  const Heading = headsPage(props) ? "h2" : "h3";
  const Spoken = headsPage(props) && !headline ? "h2" : "p";
  const firstLabelled = answers.findIndex(({ label }) => label);
  const marks = block.fields.flatMap((id) => markOf(props, id) ?? []);
  const mark = marks.includes("guess") ? "guess" : marks.at(0);
  // Among proposed answers, a placeholder would be taken for one more.
  const blank = !source.marks
    ? block.placeholder ?? "Not written yet"
    : headline && !isEmpty
    ? `${fieldOf(section, headline).label}: still empty`
    : "Still empty";
  const details = firstLabelled < 0 ? [] : answers.slice(firstLabelled);

  return (
    <div
      className="block"
      style={{ "--turn": turn, "--share": share } as CSSProperties}
      data-style={style}
      data-tone={block.tone ?? props.tone}
      data-section={block.section}
      data-empty={isEmpty}
      data-long={sizeOf(block, source) > UNBROKEN_CHARACTERS}
      data-spoken={block.spoken}
    >
      <p className="kicker">
        {linkTo(block.section, block.title ?? section.title)}
        {cue && <span className="cue">{cue}</span>}
        {source.provisional?.includes(block.section) && (
          <span className="provisional">Writing, not saved yet</span>
        )}
        {mark && <span className="proposed" data-kind={mark}>{markLabel(props)}</span>}
      </p>
      {emblem}
      <div className="answers">
        <div className="lead">
          {(headline || isEmpty) && (
            <Heading
              className={headlineText ? "written" : "blank"}
              dir="auto"
              data-mark={headline && markOf(props, headline)}
            >
              {headlineText || blank}
            </Heading>
          )}
          {spoken && (
            <Spoken className="spoken written" dir="auto" data-mark={mark}>{spoken}</Spoken>
          )}
          {answers.slice(0, answers.length - details.length).map(({ node }) => node)}
        </div>
        {details.length > 0 && <div className="details">{details.map(({ node }) => node)}</div>}
      </div>
    </div>
  );
}
