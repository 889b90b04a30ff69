/** A number as Excel shows it. */
import { format, getFormatDateInfo } from "numfmt";

/** Shown in the order of the reader's country, so spelled here in a way that none can mistake. */
const DATE = "d mmm yyyy";
const DAYS_FROM_1900_TO_1904 = 1462;
const EXCEL_DIGITS = 15;

/** The formats that a file names only by number: ECMA-376, part 1, 18.8.30. */
const BUILT_IN: Readonly<Record<number, string>> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  5: "$#,##0;($#,##0)",
  6: "$#,##0;($#,##0)",
  7: "$#,##0.00;($#,##0.00)",
  8: "$#,##0.00;($#,##0.00)",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  12: "# ?/?",
  13: "# ??/??",
  14: DATE,
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: `${DATE} h:mm`,
  32: "h:mm",
  33: "h:mm:ss",
  37: "#,##0;(#,##0)",
  38: "#,##0;(#,##0)",
  39: "#,##0.00;(#,##0.00)",
  40: "#,##0.00;(#,##0.00)",
  41: "#,##0;(#,##0)",
  42: "$#,##0;($#,##0)",
  43: "#,##0.00;(#,##0.00)",
  44: "$#,##0.00;($#,##0.00)",
  45: "mm:ss",
  46: "[h]:mm:ss",
  47: "mm:ss.0",
  48: "##0.0E+0",
};

function builtIn(id: number): string {
  const isEastAsianDate = id >= 27 && id <= 36 || id >= 50 && id <= 58;
  return BUILT_IN[id] ?? (isEastAsianDate ? DATE : "General");
}

export function shownNumber(value: number, code: string | number, countsFrom1904: boolean): string {
  const pattern = typeof code === "number" ? builtIn(code) : code;
  // Excel's own "General" rounds to the column's width, which would cut a phone number short.
  const plain = String(Number(value.toPrecision(EXCEL_DIGITS)));
  if (/^(?:general|@|)$/i.test(pattern)) return plain;
  try {
    const isDate = getFormatDateInfo(pattern).type.startsWith("date");
    const shown = format(
      pattern,
      countsFrom1904 && isDate ? value + DAYS_FROM_1900_TO_1904 : value,
    );
    // A minus that is shown only by colour would be lost.
    const sign = value < 0 && /[1-9]/.test(shown) && !/[-−(▲△]/.test(shown) ? "-" : "";
    return sign + shown.trim().replace(/\s+/g, " ");
  } catch {
    return plain;
  }
}
