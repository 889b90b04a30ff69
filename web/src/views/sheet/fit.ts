/** Chooses how a page is set for the printer, by laying it out at its real size. */

/** In millimetres, just inside the margins of `print.css`. A script is never told which it is. */
const A4 = { width: 189.6, height: 276 };
const PAPERS = [A4, { width: 195.5, height: 258.5 }];

/** A hair over 8, because a browser rounds type down. */
const LEAST_POINTS = 8.02;
const STEP = 0.125;
const MOST_POINTS = 13;
/** Below this, margins and ornament give way before the type does. */
const COMFORTABLE_POINTS = 9.5;
/** The most that is used where there are several pages. */
const READING_POINTS = 11;
/** What the stacked layout must gain to be worth the loss of the page's design. */
const WORTH_STACKING = 0.5;

/** `sheet_tight.css` has the two that are not as on screen. */
type Layout = "roomy" | "compact" | "stacked";

interface Setting {
  layout: Layout;
  points: number;
  /** With lines and letters as close as can still be read. */
  squeezed?: boolean;
  /** Over several pages. */
  flows?: boolean;
}

function apply(paper: HTMLElement, setting: Setting): void {
  const { layout, points, squeezed = false, flows = false } = setting;
  paper.dataset.layout = layout;
  paper.toggleAttribute("data-squeezed", squeezed);
  paper.toggleAttribute("data-flows", flows);
  paper.style.setProperty("--type-size", `${points}pt`);
  paper.style.setProperty("--least-size", `${LEAST_POINTS}pt`);
}

/** What `read` finds with this setting, on each size of paper. */
function measure<Found>(
  paper: HTMLElement,
  setting: Setting,
  read: () => Found,
  papers = PAPERS,
): Found[] {
  apply(paper, setting);
  return papers.map(({ width, height }) => {
    paper.style.setProperty("--paper-width", `${width}mm`);
    paper.style.setProperty("--paper-height", `${height}mm`);
    return read();
  });
}

function isTooWide(element: Element): boolean {
  return element.scrollWidth > element.clientWidth + 1;
}

function wordsFit(paper: HTMLElement): boolean {
  return ![...paper.querySelectorAll(".sheet, p, li, h2, h3, .written")].some(isTooWide);
}

function fitsOnePage(paper: HTMLElement, setting: Setting, papers = PAPERS): boolean {
  const fits = (): boolean => paper.scrollHeight <= paper.clientHeight && wordsFit(paper);
  return measure(paper, setting, fits, papers).every(Boolean);
}

/** While it is measured, a page that flows is a row of columns, which break as pages do. */
function countPages(paper: HTMLElement, points: number): number {
  const count = (): number => Math.round(paper.scrollWidth / paper.clientWidth);
  return Math.max(...measure(paper, { layout: "stacked", points, flows: true }, count));
}

/** The largest size that passes, if any does. */
function largest(
  least: number,
  most: number,
  passes: (points: number) => boolean,
): number | undefined {
  if (!passes(least)) return undefined;
  let [low, high] = [0, Math.round((most - least) / STEP)];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (passes(least + middle * STEP)) low = middle;
    else high = middle - 1;
  }
  return least + low * STEP;
}

function bestOf(paper: HTMLElement, layout: Layout, least: number): Setting | undefined {
  const points = largest(least, MOST_POINTS, (points) => fitsOnePage(paper, { layout, points }));
  return points ? { layout, points } : undefined;
}

function squeezedOn(paper: HTMLElement, layout: Layout): Setting | undefined {
  const setting = { layout, points: LEAST_POINTS, squeezed: true };
  return fitsOnePage(paper, setting) ? setting : undefined;
}

function onOnePage(paper: HTMLElement): Setting | undefined {
  // Speech is set a fifth larger than the page's size, so it is comfortable at any.
  const isSpeech = paper.querySelector(".group .spoken") && !paper.querySelector(".detail");
  const roomy = bestOf(paper, "roomy", isSpeech ? LEAST_POINTS : COMFORTABLE_POINTS);
  if (roomy) return roomy;
  const compact = bestOf(paper, "compact", LEAST_POINTS);
  // Stacking gives the room of empty blocks to the others.
  const isRival = compact && !paper.querySelector('[data-empty="true"]');
  const toBeat = isRival ? compact.points + WORTH_STACKING : LEAST_POINTS;
  return (toBeat < MOST_POINTS && bestOf(paper, "stacked", toBeat)) || compact ||
    squeezedOn(paper, "compact") || squeezedOn(paper, "stacked");
}

/** A4 has more room than Letter, and `print.css` can tell when it is the one in use. */
function pointsOnA4(paper: HTMLElement, setting: Setting): number {
  const fits = (points: number): boolean => fitsOnePage(paper, { ...setting, points }, [A4]);
  return largest(setting.points, Math.max(setting.points, MOST_POINTS), fits) ?? setting.points;
}

function holdsWords(paper: HTMLElement, points: number): boolean {
  return measure(paper, { layout: "stacked", points }, () => wordsFit(paper)).every(Boolean);
}

function onPages(paper: HTMLElement, pages: number): Setting {
  const fits = (points: number): boolean =>
    countPages(paper, points) <= pages && holdsWords(paper, points);
  const points = largest(LEAST_POINTS, READING_POINTS, fits) ?? LEAST_POINTS;
  return { layout: "stacked", points, flows: true };
}

/** Sets the paper in the largest type that needs the fewest pages, and returns how many that is. */
export function fit(paper: HTMLElement): number {
  paper.toggleAttribute("data-measuring", true);
  // Only a word that is longer than a whole line is ever broken. Stacking gives it that line.
  paper.toggleAttribute("data-breaks-words", false);
  const breaksWords = paper.toggleAttribute("data-breaks-words", !holdsWords(paper, LEAST_POINTS));
  const single = breaksWords ? bestOf(paper, "stacked", LEAST_POINTS) : onOnePage(paper);
  const pages = single ? 1 : Math.max(2, countPages(paper, LEAST_POINTS));
  if (single) paper.style.setProperty("--a4-type-size", `${pointsOnA4(paper, single)}pt`);
  apply(paper, single ?? onPages(paper, pages));
  paper.toggleAttribute("data-measuring", false);
  return pages;
}
