/** The text of the elements that stand in a line but are more than their letters. */
import { type HtmlElement, textOf, walk } from "./tree.ts";

const RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SIGNS = new Map(Object.entries({ TM: "™", tm: "™", "(TM)": "™", SM: "℠", "(R)": "®" }));
const COUNTER_TARGETS = ["to-value", "to", "target", "count", "number", "end", "purecounter-end"]
  .map((name) => `data-${name}`);
const NO_ANSWER = /^(?:hidden|password|submit|reset|button|image|file)$/i;

/** "£40¹" must not become "£401". A footnote's mark goes, and any other raised figure stays raised. */
export function superscript(element: HtmlElement, before: string): string | undefined {
  const text = textOf(element).trim();
  if (SIGNS.has(text)) return SIGNS.get(text);
  if (/^\[\w{1,3}\]$/.test(text)) return "";
  if (!/^\d[\d,]{0,7}$/.test(text)) return undefined;
  let isLink = false;
  walk(element, ({ name }) => void (isLink ||= name === "a"));
  const isPowerOrUnit = /(?:^|[^\p{L}])(?:[ckm]?m|ft|in|yd)$|(?:^|[\s×x])(?:10|2)$/u.test(before);
  const isPence = text.length === 2 && /\d\.?$/.test(before);
  if (isLink || !(isPowerOrUnit || isPence)) return "";
  return text.replace(/\d/g, (digit) => RAISED_DIGITS[Number(digit)]);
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
