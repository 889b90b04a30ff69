/**
 * What a page draws, glyph by glyph. pdf.js's own `getTextContent` will not do: it reorders
 * right-to-left text piece by piece, and leaves out a table's rules and a browser's drawn bullets.
 */
import { OPS } from "unpdf/pdfjs";

type Matrix = readonly number[];

/** In points, from the page's top left corner as it is shown. */
export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Glyph {
  text: string;
  /** Where it starts and its baseline, with the page turned until the glyph is upright. */
  x: number;
  y: number;
  width: number;
  size: number;
  /** Of its line, in whole degrees. */
  angle: number;
  font: string;
  isBold: boolean;
  /** Its id in a tagged PDF's structure. */
  mark?: number;
  /** Which of the page's spans it is in. A span may say what its glyphs stand for. */
  span?: number;
}

export interface Drawing {
  glyphs: Glyph[];
  /** Lines, and the edges of boxes. */
  rules: Box[];
  /** Shapes that are small enough to be bullets. */
  dots: Box[];
  spanCount: number;
}

export interface Font {
  name?: string;
  bold?: boolean;
  black?: boolean;
  vertical?: boolean;
  isType3Font?: boolean;
  fontMatrix?: Matrix;
  bbox?: Matrix;
}

/** A number moves the pen back. */
type Shown = number | { unicode: string; width: number; isSpace: boolean; vmetric?: Matrix };

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
const BOLD_NAME = /bold|black|heavy|demi|cmbx/i;
const FILL_AND_STROKE = 2;
const RULE_THICKNESS = 3;
const DOT_SIZE = 9;
/** More than any table has. A map or a chart may have any number. */
const MOST_SHAPES = 3000;
/** How many numbers follow each of pdf.js's path commands: move, line, two curves, close. */
const PATH_NUMBERS = [2, 2, 6, 4, 0];

function times(m: Matrix, n: Matrix): Matrix {
  return [
    m[0] * n[0] + m[2] * n[1],
    m[1] * n[0] + m[3] * n[1],
    m[0] * n[2] + m[2] * n[3],
    m[1] * n[2] + m[3] * n[3],
    m[0] * n[4] + m[2] * n[5] + m[4],
    m[1] * n[4] + m[3] * n[5] + m[5],
  ];
}

function moved(matrix: Matrix, x: number, y: number): Matrix {
  return times(matrix, [1, 0, 0, 1, x, y]);
}

export function boxOf(matrix: Matrix, [x1, y1, x2, y2]: Matrix): Box {
  const [from, to] = [moved(matrix, x1, y1), moved(matrix, x2, y2)];
  return {
    left: Math.min(from[4], to[4]),
    right: Math.max(from[4], to[4]),
    top: Math.min(from[5], to[5]),
    bottom: Math.max(from[5], to[5]),
  };
}

function addShape({ rules, dots }: Drawing, matrix: Matrix, path: Matrix, bounds: Matrix): void {
  if (rules.length + dots.length > MOST_SHAPES) return;
  const whole = boxOf(matrix, bounds);
  const [width, height] = [whole.right - whole.left, whole.bottom - whole.top];
  if (width < DOT_SIZE && height < DOT_SIZE) {
    if (width > 2 && Math.abs(width - height) < 1) dots.push(whole);
    return;
  }
  let [start, pen]: Matrix[] = [[0, 0], [0, 0]];
  for (let at = 0; at < path.length && rules.length < MOST_SHAPES;) {
    const count = PATH_NUMBERS[path[at]];
    const isMove = path[at] === 0;
    at += count + 1;
    const to = count === 0 ? start : [path[at - 2], path[at - 1]];
    if (isMove) start = to;
    else if (count <= 2) {
      const edge = boxOf(matrix, [...pen, ...to]);
      const sides = [edge.right - edge.left, edge.bottom - edge.top];
      if (Math.min(...sides) < RULE_THICKNESS && Math.max(...sides) > DOT_SIZE) rules.push(edge);
    }
    pen = to;
  }
}

/** Follows the text operators of ISO 32000, section 9, as far as `mostGlyphs`. */
export function drawingOf(
  { fnArray, argsArray }: { fnArray: number[]; argsArray: unknown[] },
  viewport: { transform: Matrix; width: number; height: number },
  fontOf: (id: string) => Font,
  mostGlyphs: number,
): Drawing {
  const drawing: Drawing = { glyphs: [], rules: [], dots: [], spanCount: 0 };
  let state = {
    matrix: viewport.transform,
    fontId: "",
    size: 0,
    letterSpacing: 0,
    wordSpacing: 0,
    stretch: 1,
    leading: 0,
    rise: 0,
    mode: 0,
  };
  const saved: typeof state[] = [];
  const marks: Pick<Glyph, "mark" | "span">[] = [];
  let [lineStart, pen] = [IDENTITY, IDENTITY];

  function show(run: Shown[]): void {
    const font = fontOf(state.fontId);
    const { size, stretch } = state;
    const unit = (font.fontMatrix?.[0] ?? 0.001) * size;
    const [a, b, c, d] = times(state.matrix, pen).map((part) => part * Math.sign(size));
    const radians = font.vertical ? Math.atan2(-d, -c) : Math.atan2(b, a);
    const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
    const scale = Math.hypot(a, b);
    // A Type 3 font may keep its size in its own matrix.
    const em = font.isType3Font && Math.abs(size) <= 1 && font.bbox
      ? Math.abs((font.bbox[3] - font.bbox[1]) * (font.fontMatrix?.[3] ?? 0)) || 1
      : 1;
    const style = {
      size: Math.abs(size * em * (a * d - b * c)) / scale,
      angle: (Math.round(radians * 180 / Math.PI) + 360) % 360,
      font: state.fontId,
      isBold: !!(font.bold || font.black) || BOLD_NAME.test(font.name ?? "") ||
        state.mode === FILL_AND_STROKE,
      ...marks.at(-1),
    };
    const advance = (by: number): Matrix =>
      font.vertical ? moved(pen, 0, -by) : moved(pen, by * stretch, 0);
    for (const shown of run) {
      if (typeof shown === "number") {
        pen = advance((font.vertical ? shown : -shown) * size / 1000);
        continue;
      }
      const [x, y] = moved(times(state.matrix, pen), 0, state.rise).slice(4);
      const width = (font.vertical ? -(shown.vmetric?.[0] ?? -shown.width) : shown.width) * unit;
      const isOnPage = x > -style.size && x <= viewport.width && y >= 0 && y <= viewport.height;
      if (isOnPage && style.size > 0 && drawing.glyphs.length < mostGlyphs) {
        drawing.glyphs.push({
          text: shown.unicode,
          x: x * cos + y * sin,
          y: y * cos - x * sin,
          width: Math.abs((width + state.letterSpacing) * stretch) * scale,
          ...style,
        });
      }
      pen = advance(width + state.letterSpacing + (shown.isSpace ? state.wordSpacing : 0));
    }
  }

  const newLine = (x: number, y: number): Matrix => pen = lineStart = moved(lineStart, x, y);
  const transform = (by: Matrix): Matrix => state.matrix = times(state.matrix, by);
  const save = (): number => saved.push({ ...state });
  const restore = (): typeof state => state = saved.pop() ?? state;
  const setFont = (fontId: string, size: number): object => Object.assign(state, { fontId, size });
  const steps: Record<number, (...given: never[]) => unknown> = {
    [OPS.save]: save,
    [OPS.restore]: restore,
    [OPS.transform]: (...by: number[]) => transform(by),
    [OPS.paintFormXObjectBegin]: (by: Matrix | null) => [save(), transform(by ?? IDENTITY)],
    [OPS.paintFormXObjectEnd]: restore,
    [OPS.beginText]: () => pen = lineStart = IDENTITY,
    [OPS.setTextMatrix]: (matrix: Matrix) => pen = lineStart = matrix,
    [OPS.moveText]: newLine,
    [OPS.setLeadingMoveText]: (x: number, y: number) => [state.leading = -y, newLine(x, y)],
    [OPS.nextLine]: () => newLine(0, -state.leading),
    [OPS.setLeading]: (leading: number) => state.leading = leading,
    [OPS.setCharSpacing]: (spacing: number) => state.letterSpacing = spacing,
    [OPS.setWordSpacing]: (spacing: number) => state.wordSpacing = spacing,
    [OPS.setHScale]: (percent: number) => state.stretch = percent / 100,
    [OPS.setTextRise]: (rise: number) => state.rise = rise,
    [OPS.setTextRenderingMode]: (mode: number) => state.mode = mode,
    [OPS.setFont]: setFont,
    [OPS.setGState]: (settings: [string, [string, number]][]) =>
      settings.filter(([key]) => key === "Font").forEach(([, font]) => setFont(...font)),
    [OPS.showText]: show,
    [OPS.beginMarkedContent]: () => marks.push({ ...marks.at(-1) }),
    [OPS.beginMarkedContentProps]: (tag: string, id: unknown) =>
      marks.push({
        ...marks.at(-1),
        ...typeof id === "number" && { mark: id },
        ...tag === "Span" && { span: drawing.spanCount++ },
      }),
    [OPS.endMarkedContent]: () => marks.pop(),
    [OPS.constructPath]: (paint: number, [path]: (Matrix | null)[], bounds: Matrix | null) =>
      paint !== OPS.endPath && path && bounds && addShape(drawing, state.matrix, path, bounds),
  };
  fnArray.forEach((operator, at) => steps[operator]?.(...(argsArray[at] ?? []) as never[]));
  return drawing;
}
