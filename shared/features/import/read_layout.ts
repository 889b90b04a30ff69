/** A text that has our layout, and no proof that it is ours, as suggestions. */
import { LIMITS } from "../../base/limits.ts";
import { linesOf } from "../../base/text/clean.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { placesOf } from "../../definition/places.ts";
import { isFilled, valueText } from "../../definition/values.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import { passageAt, quoteFinder } from "./passages.ts";
import type { Proposal, Proposed } from "./proposal.ts";
import { quoted } from "./summary.ts";
import { naming, remarksOn } from "./outline/changes.ts";
import { type Outline, readOutline } from "./outline/read_outline.ts";
import { linesIn } from "./outline/source_lines.ts";
import { type Source, sourceText, withoutNumbers } from "./source.ts";

/** So much of a value is enough to find it by. */
const QUOTED_CHARACTERS = 1500;

/** So many sections in our layout are no accident. */
const SECTIONS_IN_PLAIN_TEXT = 3;

function asProposals(
  definition: CanvasDefinition,
  { sections, changes }: Outline,
  text: string,
): Proposed {
  const find = quoteFinder([{ source: text, text }]);
  const unplaced = Object.values(sections)
    .flatMap(({ notes }) => notes.map(({ heading, text }) => linesOf(`${heading}\n${text}`)))
    .map((lines) => lines.join(": ")).filter((note) => note);
  const proposals = placesOf(definition).flatMap((place): Proposal[] => {
    const { section, field } = place;
    let value = sections[section.id]?.fields[field.id];
    if (!isFilled(value) || isPlaceholder(value)) return [];
    if (field.names) {
      // A name is one line. What follows it is whatever the notes went on to say.
      const [name, ...rest] = linesOf(valueText(value));
      if (rest.length > 0) unplaced.push(rest.join(" "));
      value = name;
    }
    const quote = valueText(value).slice(0, QUOTED_CHARACTERS);
    const found = find(`${field.label} ${quote}`) ?? find(quote) ?? find(withoutNumbers(quote));
    return [{ place, value, passage: found && passageAt(found) }];
  });
  const joined = changes.joined.filter(({ field }) => !field?.names);
  const remarks = [
    ...remarksOn({ ...changes, joined, noted: [] }),
    ...naming("No field was suggested for", unplaced, quoted),
  ];
  return { proposals, discarded: 0, remarks };
}

/**
 * For a text that is no export, where no model runs. One that is laid out as an export is, such as
 * one without its checklist, is read as suggestions by that layout. Any other is left to `otherwise`.
 */
export function readLayout(
  definition: CanvasDefinition,
  source: Source,
  otherwise: () => Proposed,
): Proposed {
  const text = sourceText(source);
  const lines = linesIn(definition, source, text);
  // Notes are not to be refused for being longer than a section may be.
  if (lines.length > LIMITS.document_lines || text.length > LIMITS.document_bytes) {
    return otherwise();
  }
  const outline = readOutline(definition, lines);
  const { sections, changes, styles } = outline;
  // With no styles either, a line that is only like a label proves nothing: "Name," is a CSV's row.
  const isLoose = !styles.labels && changes.reworded.length > 0;
  if (outline.hasInlineLabels || isLoose) return otherwise();
  const counts = Object.values(sections)
    .map(({ fields }) => Object.values(fields).filter(isFilled).length).filter((count) =>
      count > 0
    );
  // In plain text, one line that reads like a heading proves little.
  if (!counts.some((count) => styles.labels || count > 1)) return otherwise();
  const proposed = asProposals(definition, outline, text);
  const isExact = (styles.labels || counts.length >= SECTIONS_IN_PLAIN_TEXT) &&
    Object.values(changes).every(({ length }) => length === 0);
  if (isExact) return proposed;
  const other = otherwise();
  const lead = proposed.proposals.length - other.proposals.length;
  return lead > 0 || (lead === 0 && counts.length >= SECTIONS_IN_PLAIN_TEXT) ? proposed : other;
}
