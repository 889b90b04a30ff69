/** The findings that a definition asks for: its `checks`, and the length of its script. */
import { fold } from "../../base/text/clean.ts";
import { wordsOf } from "../../base/text/words.ts";
import type { Finding } from "../../contract/features.ts";
import type { CanvasDefinition, Check } from "../../definition/definition.ts";
import { nameOf, type Place, placeWithKey } from "../../definition/places.ts";
import { keysIn } from "../../definition/prose.ts";
import { WORDS_A_SECOND } from "../../definition/script.ts";
import { type CanvasFields, valueOfKey, valueText } from "../../definition/values.ts";
import { spokenScript } from "../../draft/privacy.ts";
import { missingFields } from "../../draft/rules.ts";
import { canvasFields, type Drafts } from "../../draft/section_state.ts";
import { hasAmount } from "./amounts.ts";
import { findingAt } from "./finding.ts";
import { sayTheSame } from "./vocabulary.ts";

function textAt(canvas: CanvasFields, key: string): string {
  return valueText(valueOfKey(canvas, key));
}

function findingsOf(definition: CanvasDefinition, canvas: CanvasFields, check: Check): Finding[] {
  if (check.rule === "amount") {
    const counted = (text: string): string =>
      (check.besides ?? []).reduce((rest, words) => rest.replace(fold(words), ""), fold(text));
    return check.fields.filter((key) =>
      textAt(canvas, key) && !hasAmount(counted(textAt(canvas, key)))
    )
      .map((key) => findingAt(placeWithKey(definition, key), check.kind, check.message));
  }
  const repeats = check.groups.flatMap((keys) =>
    keys.flatMap((key, at) => {
      const twin = keys.slice(0, at)
        .find((earlier) => sayTheSame(textAt(canvas, earlier), textAt(canvas, key)));
      if (!twin) return [];
      const [place, other] = [key, twin].map((each) => placeWithKey(definition, each));
      const name = place.field.id === other.field.id ? other.section.title : nameOf(other);
      return [findingAt(place, check.kind, `This says much the same as ${name}. ${check.message}`)];
    })
  );
  return [...Map.groupBy(repeats, ({ section_id }) => section_id).values()].map(([first]) => first);
}

/** It points at the longest answer, or the one with most room. An unfinished script is not short. */
function lengthFindings(definition: CanvasDefinition, drafts: Drafts): Finding[] {
  const script = spokenScript(definition, drafts);
  if (!script || !definition.script) return [];
  const canvas = canvasFields(definition, drafts);
  const { seconds, target: { min, max } } = script;
  const isWhole = definition.sections.every((each) =>
    missingFields(each, canvas[each.id]).length === 0
  );
  if (seconds <= max && (seconds >= min || !isWhole)) return [];

  const keys = keysIn(definition.script.template);
  const sizes = new Map(keys.map((key) => [key, wordsOf(textAt(canvas, key)).length]));
  const size = ({ key }: Place): number => sizes.get(key) ?? 0;
  const room = (place: Place): number => (place.field.words?.max ?? 0) - size(place);
  const [place] = keys.map((key) => placeWithKey(definition, key))
    .filter((each) => size(each) > 0 && !each.field.names)
    .toSorted((first, second) =>
      seconds > max ? size(second) - size(first) : room(second) - room(first)
    );
  const words = Math.ceil(Math.max(seconds - max, min - seconds) * WORDS_A_SECOND);
  const fix = seconds > max
    ? `Cut about ${words} words. This is the longest part.`
    : `There is room for about ${words} more words. This part has the most room.`;
  const message =
    `Said aloud, the whole takes about ${seconds} seconds, and ${min} to ${max} work best. ${fix}`;
  return place ? [findingAt(place, "length", message)] : [];
}

export function ownFindings(definition: CanvasDefinition, drafts: Drafts): Finding[] {
  const canvas = canvasFields(definition, drafts);
  return [
    ...definition.checks.flatMap((check) => findingsOf(definition, canvas, check)),
    ...lengthFindings(definition, drafts),
  ];
}
