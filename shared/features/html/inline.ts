/** The text of the elements that stand in a line but are more than their letters. */
import { raisedText } from "../../base/text/raised.ts";
import { type HtmlElement, textOf, walk } from "./tree.ts";

const LONGEST_MARK = 12;
const COUNTER_TARGETS = ["to-value", "to", "target", "count", "number", "end", "purecounter-end"]
  .map((name) => `data-${name}`);
const NO_ANSWER = /^(?:hidden|password|submit|reset|button|image|file)$/i;

/** Undefined where it reads as ordinary text. `after` is the text that follows at once. */
export function superscript(
  element: HtmlElement,
  before: string,
  after: string,
): string | undefined {
  const text = textOf(element).trim();
  if (!text || text.length > LONGEST_MARK) return undefined;
  let isLink = false;
  walk(element, ({ name }) => void (isLink ||= name === "a"));
  // A link is to a footnote, even after a unit.
  return raisedText(text, isLink ? "" : before, after) ?? "";
}

/** What was filled in. Undefined for an element that is no form control. */
export function controlText(element: HtmlElement): string | undefined {
  const { type = "", value = "", checked } = element.attributes;
  if (element.name === "select") {
    const chosen: string[] = [];
    walk(element, (option) => {
      if (option.attributes.selected === undefined) return;
      chosen.push(textOf(option).trim());
      return false;
    });
    return ` ${chosen.join(", ")} `;
  }
  if (element.name !== "input") return undefined;
  if (/^(?:checkbox|radio)$/i.test(type)) return checked === undefined ? " ☐ " : " ☒ ";
  return NO_ANSWER.test(type) ? "" : ` ${value} `;
}

/** The figure that a script counts up to. The markup says 0, which would be a false claim. */
export function counterTarget(
  { attributes, children: [shown = "", more] }: HtmlElement,
): string | undefined {
  if (more || typeof shown !== "string" || !/^0?$/.test(shown.trim())) return undefined;
  return COUNTER_TARGETS.map((name) => attributes[name]).find((value) =>
    /^\d[\d,.]*$/.test(value ?? "")
  );
}

export function isRaised({ name, attributes: { style } }: HtmlElement): boolean {
  return name === "sup" || !!style && /vertical-align\s*:\s*super/i.test(style);
}
