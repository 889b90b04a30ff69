/** How each form of a placeholder sets an answer. */
import { fold } from "../base/text/clean.ts";
import { joinWithAnd, wordsOf } from "../base/text/words.ts";
import { afterColon, withFixedCapitals, withSentenceCapitals } from "./capitals.ts";
import { nameIn, personIn } from "./names.ts";
import type { Form } from "./placeholders.ts";
import {
  isDenial,
  isJobTitle,
  saysNothing,
  showsSentence,
  standsAlone,
  suitsHeadline,
} from "./shapes.ts";
import type { FieldValue } from "./values.ts";
import {
  capitalised,
  ended,
  following,
  inQuotes,
  oneLineItems,
  runTogether,
  uncapitalised,
  withoutFullStop,
} from "./wording.ts";

export interface Setting {
  /** The template up to the placeholder. */
  before: string;
  /** The words that keep their capitals. */
  names: ReadonlySet<string>;
}

/** Nothing, if the answer does not suit the form. */
type Setter = (value: FieldValue, setting: Setting) => string | undefined;

const TERM_WORDS = 3;
const REPLY_WORDS =
  /^(?:(?:yes|well|oh|ok|okay|um+|hmm+|honestly|sure)(?:[,.!…:]+| [-–—]) |(?:yeah|yep|yes(?= (?:i|we|an?|the|my|our)\b)) )+/i;
const OPENING_HEDGE = /^I(?:['’]d| would) say,? (?=(?:an?|the|it['’]?s|they|mostly|usually) )/i;
/** A pronoun that only the question explains, which the template's own subject can replace. */
const IT_IS =
  /^(?:(?:usually|typically|normally|generally),? )?(?:it|that|she|he)(?:['’]?s| is) (?:(?:usually|typically|normally|generally) )?(?=(?:an?|the|someone|somebody) )/i;
const THEY = /^they(?: (?=\p{L})|['’](?=re ))/iu;
const BULLET = /^[-*•] +/gm;

function asTyped(value: FieldValue): string {
  return runTogether(oneLineItems(value));
}

/** For the forms that take an answer less what only made sense as a reply: "Yes, …". */
function tidied(set: (text: string, setting: Setting) => string | false | undefined): Setter {
  return (value, setting) => {
    const text = asTyped([value].flat().map((item) => item.replace(BULLET, "").trim()))
      .replace(REPLY_WORDS, "").replace(OPENING_HEDGE, "").replace(/[,;:]$/, "");
    if (saysNothing(text)) return undefined;
    return set(setting.before.endsWith("“") ? inQuotes(text) : text, setting) || undefined;
  };
}

function asSentence(text: string): string {
  return ended(withSentenceCapitals(text));
}

function asFragment(text: string, { before, names }: Setting): string | undefined {
  if (showsSentence(text)) return undefined;
  const fragment = withFixedCapitals(withoutFullStop(text));
  // In brackets, a needless capital does no harm.
  return afterColon(fragment, names) ?? (before.endsWith("(") ? fragment : undefined);
}

/** The sentences, less the words that open the first. Nothing if it opens in another way. */
function after(opening: RegExp, text: string): string | undefined {
  return opening.test(text) ? asSentence(text).replace(opening, "") : undefined;
}

const SETTERS: Record<Form, Setter> = {
  exact: (value) => withoutFullStop(asTyped(value)),
  capital: (value) => capitalised(withoutFullStop(asTyped(value))),
  sentence: (value) => asSentence(asTyped(value)),
  phrase: (value, { before, names }) =>
    following(
      before,
      joinWithAnd(oneLineItems(value).map((item) => uncapitalised(withoutFullStop(item), names))),
    ),
  numbered: (value) =>
    oneLineItems(value).map((item, at) => `${at + 1}. ${withSentenceCapitals(item)}`).join("\n"),
  bulleted: (value) => oneLineItems(value).map((item) => `- ${item}`).join("\n"),

  statement: tidied(asSentence),
  standalone: tidied((text) => standsAlone(text) && asSentence(text)),
  fragment: tidied(asFragment),
  term: tidied((text, setting) =>
    wordsOf(text).length <= TERM_WORDS && !/[!…”"]$/.test(text) && asFragment(text, setting)
  ),
  headline: tidied((text) => suitsHeadline(text) && withSentenceCapitals(withoutFullStop(text))),
  denial: tidied((text) => isDenial(text) && asSentence(text)),
  rest: tidied((text, { before }) => {
    const rest = following(before, text);
    return rest !== text && !showsSentence(text) && !/, (?:they|he|she|it)\b/.test(fold(text)) &&
      withFixedCapitals(withoutFullStop(rest));
  }),
  complement: tidied((text) => after(IT_IS, text)),
  predicate: tidied((text) => after(THEY, text)?.replace(/^re /, "are ")),
  person: (value) => personIn(asTyped(value)),
  named: (value) => nameIn(asTyped(value)),
  role: tidied((text, { names }) =>
    isJobTitle(text) && uncapitalised(withoutFullStop(text), names)
  ),
};

export function inForm(value: FieldValue, form: Form, setting: Setting): string | undefined {
  return SETTERS[form](value, setting);
}
