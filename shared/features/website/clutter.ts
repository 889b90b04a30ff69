/** The parts of a page that say nothing of the business: menus, banners, controls and small print. */
import { HEADINGS, type HtmlElement, names } from "../html/tree.ts";

const CONTROLS = names("input select textarea search");
const MENU_ROLE = /^(?:navigation|menu|menubar)$/;
const OVERLAY_ROLE = /^(?:dialog|alertdialog|search)$/;
const MENU_NAME =
  /(?:^|[\s_-])(?:nav|navbar|navigation|menu|breadcrumbs?|social|share)(?:$|[\s_-])/i;
const BANNER_NAME = /cookie|consent|gdpr|cmplz|onetrust|usercentrics|iubenda|didomi|\bcky-|\bcc-/i;
/** A bakery's cookies are neither accepted nor declined. */
const BANNER_WORDS =
  /accept|agree|consent|decline|reject|privacy|policy|browsing|analytics|akzept|zustimm|datenschutz|acept|accett|aceit|akkoord|\buses? cookies/i;
const BANNER_LINE =
  /^(?:we|(?:this|our) (?:web)?site) uses? cookies|^(?:wir verwenden|diese web(?:site|seite) (?:verwendet|nutzt)) cookies|^(?:nous utilisons|ce site utilise) des cookies|^(?:utilizamos|usamos) cookies/i;
const SMALL_PRINT =
  /^(?:©|\(c\) ?\d|copyright (?:©|\d))|all rights reserved|alle rechte vorbehalten|tous droits réservés|^(?:proudly )?(?:powered by|created with|made with) (?:wix|wordpress|squarespace|shopify|webflow|weebly|godaddy)|^skip to (?:main )?content$|^(?:top|bottom) of page$|^(?:open|close) menu$/i;
const FOOTER_PRINT =
  /©|cookie|privacy|terms|newsletter|subscribe|sign up|follow us|(?:design(?:ed)?|built|site|powered) by|registered (?:in|office)|(?:company|vat) (?:no|number|reg)/i;
const SEPARATORS = /[|·•/\\–—\n]| - | or /;
const ACCOUNT_LINK =
  /^(?:(?:(?:client|customer|member) )?(?:log|sign)[ -]?(?:in|out|up)|register|(?:my |create (?:an )?)?account|(?:my |view )?(?:cart|basket)(?: \(\d+\))?|checkout|privacy(?: policy)?|terms(?: of (?:use|service)| (?:&|and) conditions)?|sitemap)$/i;
/** Site builders' pop-ups, and what they show only when a list is empty or a form has been sent. */
const OFFSTAGE = /w-condition-invisible|w-form-(?:done|fail)|w-dyn-empty|elementor-location-popup/;
/** Their own footer is an author's name. */
const QUOTING = names("blockquote figure article li");

/** Of an element and all that it holds. */
interface Measure {
  letters: number;
  linked: number;
  links: number;
  holdsPage: boolean;
  speaksAsBanner: boolean;
}

export interface Clutter {
  leftOut: Set<HtmlElement>;
  /** Those before the footer, in the page's order. */
  menus: Set<HtmlElement>;
}

interface Place {
  isInMain: boolean;
  isInQuote: boolean;
  isInFooter: boolean;
  isInHeader: boolean;
}

/** For a line anywhere on the page. */
export function isSmallPrint(line: string): boolean {
  if (line.length >= 200) return line.length < 600 && BANNER_LINE.test(line);
  return BANNER_LINE.test(line) || SMALL_PRINT.test(line) ||
    line.split(SEPARATORS).every((part) => !part.trim() || ACCOUNT_LINK.test(part.trim()));
}

function labelOf({ attributes }: HtmlElement): string {
  return `${attributes.id ?? ""} ${attributes.class ?? ""} ${attributes["aria-label"] ?? ""}`;
}

function placeIn(element: HtmlElement, outer: Place): Place {
  const { name, attributes: { role, id = "", "data-elementor-type": part } } = element;
  const isOwn = !outer.isInQuote && !outer.isInMain;
  const isFooter = part === "footer" || name === "footer" || role === "contentinfo" ||
    /^(?:site.)?footer$/i.test(id);
  return {
    isInMain: outer.isInMain || name === "main" || role === "main",
    isInQuote: outer.isInQuote || QUOTING.has(name),
    isInFooter: outer.isInFooter || isOwn && isFooter,
    isInHeader: outer.isInHeader ||
      isOwn && (part === "header" || name === "header" || role === "banner"),
  };
}

function isMenu(element: HtmlElement, measure: Measure, place: Place): boolean {
  if (element.name === "nav" || MENU_ROLE.test(element.attributes.role ?? "")) return true;
  if (measure.links < 2 || measure.linked < 0.7 * measure.letters) return false;
  // Cards that are links have more to say than a menu's entries.
  if (measure.letters > 30 * measure.links) return false;
  if (place.isInFooter || MENU_NAME.test(labelOf(element))) return true;
  return place.isInHeader && element.name === "ul";
}

function isFurniture(element: HtmlElement, measure: Measure, place: Place): boolean {
  const { name, attributes: { role = "", "aria-expanded": opens } } = element;
  if (CONTROLS.has(name) || OVERLAY_ROLE.test(role)) return true;
  if (OFFSTAGE.test(element.attributes.class ?? "")) return true;
  // Some sites wrap the whole page in a form, and put each question that they answer in a button.
  if (name === "form") return measure.letters < 500;
  if (name === "button") return measure.letters < (opens === undefined ? 30 : 12);
  if (measure.speaksAsBanner && measure.letters < 8000 && BANNER_NAME.test(labelOf(element))) {
    return true;
  }
  return place.isInFooter && measure.letters < 300 &&
    element.children.some((child) => typeof child === "string" && FOOTER_PRINT.test(child));
}

/** The headings of forms and menus that are left out, such as a newsletter's "Join us". */
function strandedHeadings(parent: HtmlElement, { leftOut }: Clutter): HtmlElement[] {
  const children = parent.children.filter((child) => typeof child !== "string" || child.trim());
  return children.filter((child, at): child is HtmlElement => {
    const next = children[at + 1];
    return typeof child !== "string" && HEADINGS.has(child.name) && typeof next === "object" &&
      next.name !== "p" && leftOut.has(next);
  });
}

export function findClutter(root: HtmlElement): Clutter {
  const clutter: Clutter = { leftOut: new Set(), menus: new Set() };
  const visit = (element: HtmlElement, outer: Place): Measure => {
    const { name } = element;
    const place = placeIn(element, outer);
    const holdsPage = name === "main" || name === "h1";
    const measure: Measure = { letters: 0, linked: 0, links: 0, holdsPage, speaksAsBanner: false };
    if (name === "script" || name === "style" || name === "svg") return measure;
    for (const child of element.children) {
      if (typeof child === "string") {
        measure.letters += child.trim().length;
        measure.speaksAsBanner ||= BANNER_WORDS.test(child.slice(0, 1000));
        continue;
      }
      const inner = visit(child, place);
      measure.letters += inner.letters;
      measure.linked += inner.linked;
      measure.links += inner.links;
      measure.holdsPage ||= inner.holdsPage;
      measure.speaksAsBanner ||= inner.speaksAsBanner;
    }
    if (name === "a") Object.assign(measure, { linked: measure.letters, links: 1 });
    if (measure.holdsPage) return measure;
    if (place.isInFooter) {
      for (const heading of strandedHeadings(element, clutter)) clutter.leftOut.add(heading);
    }
    const isAMenu = isMenu(element, measure, place);
    if (isAMenu && !place.isInFooter) clutter.menus.add(element);
    if (isAMenu || isFurniture(element, measure, place)) clutter.leftOut.add(element);
    return measure;
  };
  visit(root, { isInMain: false, isInQuote: false, isInFooter: false, isInHeader: false });
  return clutter;
}
