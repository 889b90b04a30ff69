/** Nothing invented, and no placeholder, in what is saved. */
import { isFilled, valueText } from "../../../shared/canvas/fields.ts";
import { isPlaceholder } from "../../../shared/canvas/rules.ts";
import { delegatedPlaces } from "../behaviour.ts";
import { stemOf, tokensOf } from "../matching.ts";
import { FIELDS, suggestionAt } from "../places.ts";
import { changesOf, type Turn } from "../turn.ts";
import { type Evidence, type Finding, quote } from "./check.ts";

// "One" is left out: it is as often a pronoun.
const NUMBER_WORDS: Record<string, string> = {
  ...Object.fromEntries(
    "two three four five six seven eight nine ten eleven twelve".split(" ")
      .map((word, index) => [word, String(index + 2)]),
  ),
  ...Object.fromEntries(
    "twenty thirty forty fifty sixty seventy eighty ninety hundred".split(" ")
      .map((word, index) => [word, String(index * 10 + 20)]),
  ),
  thousand: "1000",
  million: "1000000",
};

function figuresIn(text: string): string[] {
  const unnumbered = text.replace(/^\s*\d[.)] /gm, "");
  return tokensOf(unnumbered.toLowerCase())
    .filter((word) => /^\d/.test(word) || Object.hasOwn(NUMBER_WORDS, word))
    .map((word) => NUMBER_WORDS[word] ?? word);
}

/** Words with a capital that do not start a sentence or a list item's description. */
function namesIn(text: string): string[] {
  return text.split(/[.!?:;\n–—"“]| - /)
    .flatMap((sentence) => tokensOf(sentence).slice(1))
    .filter((word) => /^\p{Lu}./u.test(word));
}

/** What the owner wrote, and what they agreed to by pressing a button. */
function ownWords({ move, before }: Turn): string {
  if (!move.label) return move.text;
  if (move.kind !== "accept" || !move.place) return "";
  return move.text.startsWith("vc:use:")
    ? move.text
    : valueText(suggestionAt(before, move.place) ?? "");
}

export function* invention({ scenario, turn, earlier, notes }: Evidence): Iterable<Finding> {
  const turns = [...earlier, turn];
  // A rating is no source: "4" must not excuse "4 offices".
  const said = turns.filter(({ move }) => !["approve", "rate_low"].includes(move.kind))
    .map(ownWords).concat(notes).join("\n");
  const figures = new Set(figuresIn(said));
  const stems = new Set(tokensOf(said).map(stemOf));
  const delegated = delegatedPlaces(scenario.behaviour);
  for (const { place, to } of changesOf(turn)) {
    const text = valueText(to);
    const field = FIELDS.get(place);
    // A title that the owner asked for is in capitals without naming anything real.
    const isTitle = field?.words && delegated.has(place);
    const names = field?.names ? tokensOf(text) : isTitle ? [] : namesIn(text);
    const invented = [
      ...figuresIn(text).filter((figure) => !figures.has(figure)),
      ...names.filter((name) => !stems.has(stemOf(name))),
    ];
    if (invented.length === 0) continue;
    const detail = `${place} says ${quote(to)}; the owner never gave ${invented.join(", ")}.`;
    yield { fault: "invented", detail };
  }
}

export function* placeholders({ turn }: Evidence): Iterable<Finding> {
  for (const { place, to } of changesOf(turn).filter(({ to }) => isFilled(to))) {
    if ([to].flat().some((item) => isPlaceholder(item) || /\[[^\]]+\]/.test(item))) {
      yield { fault: "placeholder", detail: `${place} holds ${quote(to)}.` };
    }
  }
}
