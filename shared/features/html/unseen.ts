/** What is in the markup but is no part of what the author says: code, and hidden or struck text. */
import { type HtmlElement, names, textOf, walk } from "./tree.ts";

const NEVER_TEXT = names(`script style title template noscript noframes noembed iframe object svg
  canvas audio video map xml datalist rt rp annotation del s strike`);
const HIDING =
  /(?:^|[;\s])(?:display\s*:\s*none|visibility\s*:\s*hidden|mso-hide\s*:\s*all|mso-element\s*:\s*comment)/i;
const STRIKING = /text-decoration(?:-line)?\s*:[^;]{0,40}line-through/i;
/** Word's comments and prompts, a spreadsheet's row and column names, and text for screen readers. */
const UNSEEN_CLASS =
  /(?:^|\s)(?:msocomanchor|msocomtxt|msocommentreference|msoplaceholdertext|msodel|sdfootnoteanc|(?:row|column)-headers-background|sr-only|screen-reader-text|visually-?hidden|line-through)(?:\s|$)/i;

/** The classes that a rule of their own hides or strikes, as Google Docs and Pages write them. */
function unseenClasses(root: HtmlElement, isLive: boolean): Set<string> {
  const classes = new Set<string>();
  walk(root, (element) => {
    if (element.name !== "style" || element.attributes.media === "print") return;
    const css = textOf(element);
    if (isLive && !css.includes("line-through")) return;
    let depth = 0;
    let selectors = "";
    for (const [, text, brace] of css.matchAll(/([^{}]*)([{}]|$)/g)) {
      if (brace === "{" && depth++ === 0) selectors = text;
      if (brace !== "}" || depth === 0 || --depth > 0) continue;
      if (!STRIKING.test(text) && (isLive || !HIDING.test(text))) continue;
      for (const selector of selectors.split(",")) {
        const name = /^\w*\.([\w-]+)$/.exec(selector.trim())?.[1];
        if (name) classes.add(name);
      }
    }
  });
  return classes;
}

/**
 * On a live page, scripts reveal tabs and slides, and style sheets hide one layout to show another.
 * So there, only what an element says of itself can hide it.
 */
export function unseenIn(root: HtmlElement, isLive: boolean): (element: HtmlElement) => boolean {
  const classes = unseenClasses(root, isLive);
  return ({ name, attributes }) => {
    if (NEVER_TEXT.has(name) || attributes.showingplchdr === "t") return true;
    if (name === "dialog" && attributes.open === undefined) return true;
    const { style = "", class: own, hidden, role } = attributes;
    if (STRIKING.test(style)) return true;
    if (own && UNSEEN_CLASS.test(own)) return true;
    if (own && classes.size > 0 && own.split(/\s+/).some((each) => classes.has(each))) return true;
    // React streams a page's parts in hidden elements, and then moves them into place.
    const isShownLater = hidden === "until-found" || role === "tabpanel" || role === "region" ||
      /^S:\w+$/.test(attributes.id ?? "");
    return !isShownLater && (hidden !== undefined || HIDING.test(style));
  };
}
