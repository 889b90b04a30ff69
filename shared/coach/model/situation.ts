/** The part of the prompt that changes on every turn: the canvas, and where the work stands. */
import { clip, linesOf } from "../../base/text/clean.ts";
import type { Finding } from "../../contract/features.ts";
import { type SectionDefinition, sectionOf } from "../../definition/definition.ts";
import { nameOf, placesOf, valueAt } from "../../definition/places.ts";
import { type FieldValue, isFilled, valueText } from "../../definition/values.ts";
import { readDraft } from "../../draft/fields.ts";
import { spokenScript } from "../../draft/privacy.ts";
import { canvasFields, fieldsOf, figuresToCheck, stalenessOf } from "../../draft/section_state.ts";
import { standingFindings } from "../../features/check/kept_review.ts";
import { checkCanvas } from "../../features/check/rules.ts";
import { awaitsVerdict, ratedSections } from "../../machine/state.ts";
import type { ModelCoachInput } from "../input.ts";
import { commentLines } from "./comments_block.ts";
import { evidenceLines, todayLine } from "./evidence_block.ts";
import { quoted } from "./quoted.ts";

/** Only a canvas with pages of pasted text is past this. Its longest texts are then cut. */
const CANVAS_CHARACTERS = 30_000;
const SHORTEST_CUT = 200;
const ORIGIN_CHARACTERS = 600;
const SCRIPT_CHARACTERS = 4000;
const MOST_FINDINGS = 10;
/** The canvas's own lines show these. */
const SHOWN_ALREADY: readonly Finding["kind"][] = ["missing", "out_of_date", "figure_to_check"];

function quote(value: FieldValue, limit: number): string {
  const [whole, shown] = [valueText(value), clip(valueText(value), limit)];
  const text = Array.isArray(value)
    ? shown.split("\n").map((item, at) => `${at + 1}. ${quoted(item)}`).join(" ")
    : quoted(shown);
  return shown === whole ? text : `${text} (cut short here, so do not rewrite it)`;
}

function heading({ definition, state: { sections } }: ModelCoachInput, id: string): string {
  const { status, score } = sections[id];
  const { edited_since_approval, changed_sources } = stalenessOf(definition, sections, id);
  const facts = [
    status === "done" ? "approved" : "not approved",
    score !== null && `rated ${score}`,
    edited_since_approval && "edited since",
    changed_sources.length > 0 && `builds on ${changed_sources.join(", ")}, changed since`,
  ];
  return `${id}: ${facts.filter((fact) => fact).join(", ")}`;
}

function sectionLines(input: ModelCoachInput, section: SectionDefinition, limit: number): string[] {
  const state = input.state.sections[section.id];
  const { fields, notes } = readDraft(section, state.content);
  const noted = notes.map(({ heading, text }) => `${heading}\n${text}`).join("\n").trim();
  const empty = section.fields.filter(({ id }) => !isFilled(fields[id]));
  const lines = [
    ...section.fields.filter((field) => !empty.includes(field)).map(({ id }) => {
      const figures = figuresToCheck(state, id);
      const typed = state.typed_fields.includes(id) ? " (typed by hand)" : "";
      const marked = figures.length > 0 ? ` (marked to check: ${figures.join(", ")})` : "";
      return `${id}${typed}: ${quote(fields[id], limit)}${marked}`;
    }),
    ...state.suggestions.map(({ field_id, value, guess, reason }) =>
      `${
        guess ? "your guess" : reason === "evidence" ? "your revision" : "suggestion"
      } waiting for ${field_id}: ${quote(value, limit)}`
    ),
    ...noted ? [`the owner's notes: ${quote(noted, limit)}`] : [],
  ];
  if (lines.length === 0) return [`${section.id}: empty`];
  if (empty.length > 0) lines.push(`empty: ${empty.map(({ id }) => id).join(", ")}`);
  return [heading(input, section.id), ...lines.map((line) => ` ${line}`)];
}

function canvasText(input: ModelCoachInput, limit: number = CANVAS_CHARACTERS): string {
  const text = input.definition.sections.flatMap((each) => sectionLines(input, each, limit)).join(
    "\n",
  );
  const fits = text.length <= CANVAS_CHARACTERS || limit <= SHORTEST_CUT;
  return fits ? text : canvasText(input, Math.floor(limit / 2));
}

function findingLines({ definition, state: { sections }, review }: ModelCoachInput): string[] {
  return [
    ...standingFindings(definition, canvasFields(definition, sections), review),
    ...checkCanvas(definition, sections).filter(({ kind }) => !SHOWN_ALREADY.includes(kind)),
  ].slice(0, MOST_FINDINGS)
    .map(({ section_id, field_id, message }) => `${section_id}.${field_id}: ${clip(message, 400)}`);
}

function position(
  { definition, state: { checkpoint, sections }, handled }: ModelCoachInput,
): string {
  const { phase, section: id, field } = checkpoint;
  if (phase === "finished") return "Every section is approved: the canvas is finished.";
  const section = sectionOf(definition, id);
  const fields = fieldsOf(section, sections[id]);
  const needed = section.fields.filter((each) => !each.optional && !isFilled(fields[each.id]))
    .map((each) => `${id}.${each.id}`);
  const facts = [
    `The open section is ${id}.`,
    needed.length > 0 && `It still needs ${needed.join(", ")}.`,
    field && `${handled ? "Next is" : "You asked about"} ${id}.${field}.`,
    awaitsVerdict(phase) && `A verdict is due on ${ratedSections(checkpoint).join(", ")}.`,
    phase === "revising" && "They want to change something in it.",
  ];
  return facts.filter((fact) => fact).join(" ");
}

/** Under their names, not their ids, which are no fields of this canvas. */
function originLines({ origin }: ModelCoachInput): string[] {
  if (!origin) return [];
  const { definition, canvas, unconfirmed } = origin;
  const facts = placesOf(definition).filter((place) => isFilled(valueAt(canvas, place))).map(
    (place) => {
      const figures = unconfirmed[place.key];
      const marked = figures.length > 0 ? ` (not confirmed: ${figures.join(", ")})` : "";
      return `${nameOf(place)}: ${quote(valueAt(canvas, place), ORIGIN_CHARACTERS)}${marked}`;
    },
  );
  return [`The owner's ${definition.title}. Use it, and never ask for what it says.`, ...facts];
}

function scriptLines({ definition, state }: ModelCoachInput): string[] {
  const script = spokenScript(definition, state.sections);
  return script?.text
    ? [`About ${script.seconds} seconds: ${quote(script.text, SCRIPT_CHARACTERS)}`]
    : [];
}

function block(tag: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`<${tag}>`, ...lines, `</${tag}>`] : [];
}

export function situation(input: ModelCoachInput): string {
  return [
    ...block("known", originLines(input)),
    ...block("canvas", [canvasText(input)]),
    ...block("said_aloud", scriptLines(input)),
    ...block("evidence", evidenceLines(input)),
    ...block("comments", commentLines(input)),
    ...block("remembered", linesOf(input.memory).map((note) => JSON.stringify(note))),
    ...block("findings", findingLines(input)),
    ...input.definition.tested ? [todayLine()] : [],
    position(input),
  ].join("\n");
}
