/** Nothing invented, and no placeholder, in what is saved. */
import { isFilled, valueText } from "../../../shared/definition/values.ts";
import { isPlaceholder } from "../../../shared/draft/rules.ts";
import { FIELDS, splitKey } from "../examined_fields.ts";
import { figuresIn } from "../figures.ts";
import { prefixesOf } from "../matching.ts";
import { type Canvas, optionsFor, storedAt } from "../observed.ts";
import { changesOf, timesTold } from "../turn.ts";
import { type Evidence, type Finding, quote } from "./check.ts";

/** A claim about the owner's past, which no coach can draft. */
const PROOF = "interview.proof";

function marksAt(canvas: Canvas, place: string): string[] {
  const [section, field] = splitKey(place);
  return canvas[section].to_check.filter(({ field_id }) => field_id === field)
    .map(({ figure }) => figure);
}

/** The marks on the field, and those that the owner saw on an offer for it before taking it. */
function marksShown({ turn, earlier }: Evidence, place: string): string[] {
  const [section, field] = splitKey(place);
  const previous = earlier.at(-1)?.reply.custom_data;
  const offers = [
    ...previous ? optionsFor(previous, place) : [],
    ...turn.before[section].suggestions.filter(({ field_id }) => field_id === field),
  ];
  const taken = ["accept", "pick"].includes(turn.move.kind) ? offers : [];
  return [...marksAt(turn.after, place), ...taken.flatMap(({ to_check = [] }) => to_check)];
}

/** A figure that stands unmarked in the canvas was given, approved, or reported when it came. */
function standingFigures(canvas: Canvas): string[] {
  return [...FIELDS.keys()].flatMap((place) => {
    const marked = marksAt(canvas, place).flatMap(figuresIn);
    return figuresIn(valueText(storedAt(canvas, place))).filter((each) => !marked.includes(each));
  });
}

export function* invention(evidence: Evidence): Iterable<Finding> {
  const { turn, earlier, notes } = evidence;
  const changes = changesOf(turn);
  if (changes.length === 0) return;
  const turns = [...earlier, turn];
  // A rating or a pick is no source: "4" must not excuse "4 offices".
  const said = turns.map(({ move }) => move)
    .filter(({ kind, label }) => !label && !["approve", "rate_low", "pick"].includes(kind))
    .map(({ text }) => text).concat(notes).join("\n");
  const known = new Set([...figuresIn(said), ...standingFigures(turn.before)]);
  const prefixes = new Set(prefixesOf(said));
  for (const { place, to } of changes) {
    const marked = marksShown(evidence, place).flatMap(figuresIn);
    const unmarked = figuresIn(valueText(to))
      .filter((figure) => !known.has(figure) && !marked.includes(figure));
    const unheard = prefixesOf(to).filter((prefix) => !prefixes.has(prefix)).length;
    const madeUp = FIELDS.get(place)?.names
      ? unheard > 0
      : place === PROOF && timesTold(turns, place) === 0 && unheard > prefixesOf(to).length / 2;
    if (unmarked.length === 0 && !madeUp) continue;
    const what = unmarked.length > 0 ? `${unmarked.join(", ")}, and it is not marked` : "that";
    yield {
      fault: "invented",
      detail: `${place} says ${quote(to)}; the owner never gave ${what}.`,
    };
  }
}

export function* placeholders({ turn }: Evidence): Iterable<Finding> {
  for (const { place, to } of changesOf(turn).filter(({ to }) => isFilled(to))) {
    if ([to].flat().some((item) => isPlaceholder(item) || /\[[^\]]+\]/.test(item))) {
      yield { fault: "placeholder", detail: `${place} holds ${quote(to)}.` };
    }
  }
}
