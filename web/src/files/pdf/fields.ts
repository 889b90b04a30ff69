/** What was typed into a form, or onto the page. It is kept beside the page's own text. */
import { type Box, boxOf, type Glyph } from "./drawing.ts";
import type { Line } from "./lines.ts";

/** The part of pdf.js's annotation that is used. */
export interface Annotation {
  subtype: string;
  rect: number[];
  hidden?: boolean;
  password?: boolean;
  fieldName?: string;
  alternativeText?: string;
  fieldValue?: string | string[] | null;
  checkBox?: boolean;
  radioButton?: boolean;
  pushButton?: boolean;
  exportValue?: string;
  buttonValue?: string;
  options?: { exportValue: string; displayValue: string }[];
  contentsObj?: { str: string };
}

export interface Field extends Box {
  /** For one that has no label on the page. */
  name: string;
  value: string;
  isTickBox: boolean;
}

const [TICKED, UNTICKED] = ["☒", "☐"];
const TYPE_SIZE = 10;

function valueOf(annotation: Annotation): string {
  const { fieldValue, checkBox, radioButton, exportValue, buttonValue, options } = annotation;
  if (annotation.subtype === "FreeText") return annotation.contentsObj?.str ?? "";
  if (checkBox || radioButton) {
    const isOn = fieldValue !== "Off" && fieldValue === (checkBox ? exportValue : buttonValue);
    return fieldValue && isOn ? TICKED : UNTICKED;
  }
  return [fieldValue ?? []].flat()
    .map((value) => options?.find((option) => option.exportValue === value)?.displayValue ?? value)
    .join(", ");
}

export function fieldsOf(annotations: readonly Annotation[], view: readonly number[]): Field[] {
  return annotations.filter(({ subtype, hidden, password, pushButton }) =>
    (subtype === "Widget" || subtype === "FreeText") && !hidden && !password && !pushButton
  ).map((annotation) => ({
    ...boxOf(view, annotation.rect),
    name: annotation.alternativeText ||
      (annotation.fieldName?.split(".").at(-1) ?? "").replace(/\[\d+\]$/, "").replaceAll("_", " "),
    value: valueOf(annotation).replace(/\r\n?/g, "\n").trim(),
    isTickBox: !!(annotation.checkBox || annotation.radioButton),
  }));
}

/** Without the rows of underscores or dots that a form is filled in on. */
export function withoutBlanks(glyphs: readonly Glyph[]): Glyph[] {
  const marks = glyphs.map(({ text }) => /^[_.…]$/.test(text) ? text : " ").join("");
  const blanks = marks.replace(/_{2,}|[.…]{4,}/g, (blank) => "#".repeat(blank.length));
  return glyphs.filter((_, at) => blanks[at] !== "#");
}

/** How far a line is from a field, if it stands where the field's label could. */
function distance(field: Field, line: Line): number {
  const middle = line.y - line.size / 3;
  if (middle > field.top - 2 && middle < field.bottom + 2) {
    const [before, after] = [field.left - line.right, line.left - field.right];
    const near = (gap: number): number => Math.max(gap, 0) / 20 + (middle - field.top) / 50;
    // A tick box's label mostly follows it.
    if (field.isTickBox && after > -line.size && after < 3 * line.size) return near(after);
    const gap = line.isRightToLeft ? after : before;
    return gap < -line.size ? Infinity : near(gap) + (field.isTickBox ? 5 : 0);
  }
  const isOver = line.y <= field.top + 2 && field.top - line.y < 2.5 * line.size &&
    line.left < field.right && line.right > field.left;
  return isOver && !field.isTickBox ? 15 + field.top - line.y : Infinity;
}

/** Writes each value into its label's line. Returns new lines for those that have no label. */
export function fillIn(lines: readonly Line[], fields: readonly Field[]): Line[] {
  const pairs = fields.flatMap((field) =>
    lines.map((line) => ({ field, line, far: distance(field, line) }))
      .filter(({ far }) => far < Infinity)
  ).sort((a, b) => a.far - b.far);
  const labelled = new Set<Field>();
  for (const { field, line } of pairs) {
    if (labelled.has(field) || line.isFilledIn) continue;
    labelled.add(field);
    line.isFilledIn = true;
    line.isBold = false;
    if (field.isTickBox) line.text = `${field.value} ${line.text}`;
    else line.text = `${line.text.replace(/[\s*]*[:：]?[\s*]*$/, "")}: ${field.value}`.trim();
  }
  return fields.filter((field) => !labelled.has(field) && field.value && field.value !== UNTICKED)
    .map(({ name, value, left, right, top, isTickBox }, at) => ({
      text: isTickBox ? `${value} ${name}` : name ? `${name}: ${value}` : value,
      left,
      right,
      y: top + TYPE_SIZE,
      size: TYPE_SIZE,
      isBold: false,
      isRightToLeft: false,
      turn: Number.MAX_SAFE_INTEGER - fields.length + at,
      firstWord: 0,
      isFilledIn: true,
    }));
}
