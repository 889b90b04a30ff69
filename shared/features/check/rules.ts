/** The findings that need no model. */
import { joinWithAnd } from "../../base/text/words.ts";
import type { Finding } from "../../contract/features.ts";
import { payloads } from "../../contract/payloads.ts";
import { type CanvasDefinition, sectionOf } from "../../definition/definition.ts";
import { keyOfWire, type Place, placesOf, valueAt } from "../../definition/places.ts";
import { type CanvasFields, isFilled, valueText } from "../../definition/values.ts";
import { privateName, publicPart } from "../../draft/privacy.ts";
import { adviceText, countAdvice } from "../../draft/rules.ts";
import {
  canvasFields,
  figuresToCheck,
  type Sections,
  stalenessOf,
} from "../../draft/section_state.ts";
import { findingAt } from "./finding.ts";
import { quotedList } from "./marks.ts";
import { ownFindings } from "./own_checks.ts";
import { jargonIn } from "./vocabulary.ts";

interface Subject {
  definition: CanvasDefinition;
  sections: Sections;
  asWritten: Sections;
  canvas: CanvasFields;
  /** Where a sentence repeats a private section. */
  cuts: Place[];
  /** Those of the definition's own checks, for the whole canvas. */
  ownFindings: Finding[];
  place: Place;
  text: string;
}

type Rule = (subject: Subject) => Finding | Finding[] | undefined;

/** A section with nothing in it is one finding, not one for each field. */
const missing: Rule = ({ canvas, place, text }) => {
  const { section, field } = place;
  if (text || field.optional) return undefined;
  if (Object.values(canvas[section.id]).some(isFilled)) {
    const message = `${field.label} is empty. ${field.why}`;
    return findingAt(place, "missing", message, payloads.goTo(section.id, field.id));
  }
  if (field !== section.fields[0]) return undefined;
  const message = `Nothing is written in ${section.title} yet.`;
  return findingAt(place, "missing", message, payloads.goTo(section.id));
};

const count: Rule = ({ canvas, place }) => {
  const advice = countAdvice(place.field, valueAt(canvas, place));
  return advice && findingAt(place, "count", adviceText(place.field.label, advice));
};

const own: Rule = ({ ownFindings, place }) =>
  ownFindings.filter((finding) => keyOfWire(finding) === place.key);

const jargon: Rule = ({ place, text }) => {
  const words = place.field.names || place.section.private ? [] : jargonIn(text);
  if (words.length === 0) return undefined;
  const quoted = quotedList(words);
  return findingAt(place, "jargon", `Would your customer say ${quoted}? Use the words they use.`);
};

const figureToCheck: Rule = ({ sections, place }) =>
  figuresToCheck(sections[place.section.id], place.field.id).map((figure) =>
    findingAt(place, "figure_to_check", `Is “${figure}” right? You have not confirmed it yet.`)
  );

const repeatsPrivate: Rule = ({ definition, place, cuts }) => {
  if (!cuts.some(({ key }) => key === place.key)) return undefined;
  const message = `This repeats ${
    privateName(definition)
  }, which is private. The page, ready copy and a shared link leave that sentence out.`;
  return findingAt(place, "repeats_private", message);
};

const outOfDate: Rule = ({ definition, asWritten, place }) => {
  const { section, field } = place;
  if (field !== section.fields[0]) return undefined;
  const changed = stalenessOf(definition, asWritten, section.id).changed_sources;
  if (changed.length === 0) return undefined;
  const titles = joinWithAnd(changed.map((id) => sectionOf(definition, id).title));
  const message = `${titles} changed after you approved ${section.title}. Does it still fit?`;
  return findingAt(place, "out_of_date", message, payloads.goTo(section.id));
};

const RULES = [outOfDate, missing, count, jargon, own, figureToCheck, repeatsPrivate];

/** In the canvas's order. If `sections` has text left out, approvals are judged by `asWritten`. */
export function checkCanvas(
  definition: CanvasDefinition,
  sections: Sections,
  asWritten: Sections = sections,
): Finding[] {
  const canvas = canvasFields(definition, sections);
  const whole = {
    definition,
    sections,
    asWritten,
    canvas,
    cuts: publicPart(definition, sections).cuts,
    ownFindings: ownFindings(definition, sections),
  };
  return placesOf(definition).flatMap((place) => {
    const text = valueText(valueAt(canvas, place));
    const subject = { ...whole, place, text };
    return RULES.flatMap((rule) => rule(subject) ?? []);
  });
}
